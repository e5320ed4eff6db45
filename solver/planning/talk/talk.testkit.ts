import { PRESETS, typicalProject } from '../../project/catalogue/presets';
import { checkProject } from '../../project/check';
import { Supplier } from '../automatic/supplier';
import { at } from '../design/design.testkit';
import { plan } from '../plan';
import { withRest } from '../rest';
import { Planned } from '../results';

/** Its receiver is on only while it listens, and it idles at little, so that the allocation decides its life. */
export const RADIO = {
  ...PRESETS.find(({ id }) => id === 'handheld'),
  source: undefined,
  rxAlwaysOn: undefined,
  rxCircuitW: 0.4,
  idleW: 0.002,
};

export const TALK = { bytes: 60, intervalS: 0.02, activity: 0.05 };

/** The radios a, b, c … at these metres east, of which all talk in the group g. */
export function squad(metres, changes = {}, group = {}) {
  const devices = metres.map((eastM, i) => ({ id: 'abcdefghij'[i], type: 'handheld', ...at(eastM) }));
  return checkProject({
    ...typicalProject(),
    propagation: { model: 'log-distance', exponent: 3.2 },
    deviceTypes: [RADIO],
    devices,
    groups: [{ id: 'g', name: 'Squad', members: devices.map(({ id }) => id), ...group }],
    flows: devices.map(({ id }) => ({ id, from: id, group: 'g', ...TALK })),
    ...changes,
  });
}

export function solved(stored, criteria = ['mpee']) {
  const project = new Supplier().supplyNow(stored);
  return new Planned(project, withRest(project, plan(project, criteria)));
}

/** Two or three groups of unlike radios with unlike charges, some through a repeater, beside flows to a base. */
export function mixedTeams(random) {
  const pick = (...values) => values[Math.floor(random() * values.length)];
  const types = [
    RADIO,
    { ...RADIO, id: 'small', maxPowerDbm: 27, amplifierEfficiency: 0.25, txCircuitW: 0.2, batteryMah: 900 },
    {
      ...RADIO,
      id: 'deaf',
      noiseFigureDb: 10,
      rxCircuitW: 0.9,
      rxAlwaysOn: pick(true, undefined),
      batteryMah: 9000,
    },
    { ...RADIO, id: 'base', mains: pick(true, undefined), gateway: true },
  ];
  const devices = [{ id: 'base', type: 'base', ...at(0) }];
  const flows = [];
  const groups = Array.from({ length: pick(2, 3) }, (_, g) => {
    const members = Array.from({ length: pick(2, 4, 6) }, (_, m) => {
      const id = `g${g}m${m}`;
      const place = at(300 * random() - 150, 300 * random());
      devices.push({ id, type: pick('handheld', 'small', 'deaf'), charge: 0.3 + 0.7 * random(), ...place });
      if (m === 0 || random() < 0.7)
        flows.push({ id, from: id, group: `g${g}`, ...TALK, activity: 0.3 * random() + 0.01 });
      if (random() < 0.4) flows.push({ id: `${id}-up`, from: id, bytes: 1000, intervalS: 1 });
      return id;
    });
    return { id: `g${g}`, members, repeater: pick(undefined, undefined, 'base') };
  });
  const base = squad([0, 1]);
  return checkProject({
    ...base,
    band: { ...base.band, bandwidthHz: 1e6, routing: 'automatic' },
    deviceTypes: types,
    devices,
    flows,
    groups,
  });
}

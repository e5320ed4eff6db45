import { RADIO, TALK } from '../../bench/teams';
import { typicalProject } from '../../project/catalogue/presets';
import { checkProject } from '../../project/check';
import { Supplier } from '../automatic/supplier';
import { at } from '../design/design.testkit';
import { plan } from '../plan';
import { withRest } from '../rest';
import { Planned } from '../results';

export { RADIO, TALK };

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

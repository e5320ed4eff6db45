import { describe, expect, it } from 'vitest';
import { energyRows, solarSentences } from '../presentation/device-energy';
import { planNotes } from '../presentation/notes';
import { planObject } from '../presentation/plan-json';
import { verdict } from '../presentation/verdict';
import { updateDeviceType } from '../project/edits/update';
import { example, line, relayed } from '../project/projects.testkit';
import { solarAdvice, solarSizes } from './advice/solar-sizes';
import { energyUsesW, USES } from './energy';
import { sensorPair } from './packet/sensors.testkit';
import { plan } from './plan';

const YEAR_S = 365.25 * 86_400;
const steadyOf = (project, criterion = 'mlt') => plan(project, [criterion]).results[0].solved.battery.steady;

describe.each([
  ['a shared band', line([0, 300], ['ab']), 'smartphone'],
  [
    'packet radios',
    sensorPair({ type: { radio: 'sx1262-lorawan', batteryMah: 3000, batteryVolts: 3.85 } }),
    'sensor',
  ],
])('a battery under %s', (_, project, type) => {
  it('gives its usable part, and loses a part of its rating each year', () => {
    const ideal = steadyOf(project, 'mpee');
    const real = steadyOf(
      updateDeviceType(project, type, { usable: 0.8, selfDischargePerYear: 0.1 }),
      'mpee',
    );
    const drawW = ideal.powerW[0] + 4158 / YEAR_S;
    expect(real.powerW[0] / drawW).toBeCloseTo(1, 12);
    expect(real.lifetimeS[0] / ((0.8 * 41_580) / drawW)).toBeCloseTo(1, 12);
  });

  it('promises people no more than its shelf life, and keeps the number for programs', () => {
    const lasting = updateDeviceType(project, type, { batteryMah: 1e8, shelfLifeYears: 10 });
    const planned = plan(lasting, ['mpee']);
    expect(verdict(lasting, planned)).toBe(
      'MPEE keeps the network up for over 10 years (shelf life) on this traffic.',
    );
    expect(energyRows(lasting, planned, planned.results[0].solved)[1][1]).toBe('over 10 years (shelf life)');
    expect(planObject(lasting, planned).results[0].battery.steady.firstEmptyS).toBeGreaterThan(100 * YEAR_S);
  });
});

it.each(['rescue-team', 'sensor-field', 'vineyard', 'solar-chain'])(
  'in %s, the uses add up to each draw',
  (name) => {
    const project = example(name);
    const planned = plan(project, ['mpee', 'mpo']);
    for (const { solved } of planned.results) {
      const usesW = energyUsesW(project, planned, solved);
      solved.battery.steady.powerW.forEach((watts, i) =>
        expect(USES.reduce((total, use) => total + usesW[use][i], 0) / watts).toBeCloseTo(1, 12),
      );
    }
  },
);

it('a sensor’s uses are those of a sum by hand', () => {
  // 33 bytes take 71.936 ms in SF7, and an acknowledgement 41.216 ms. At -9 dBm, 7 dB over the sensitivity, 18.1% of tries fail.
  const project = sensorPair({ link: { pathLossDb: 111, maxPowerDbm: -9, mode: 'sf7' } });
  const planned = plan(project, ['mlt']);
  const usesW = energyUsesW(project, planned, planned.results[0].solved);
  const failure = 1 - Math.exp(-(10 ** -0.7));
  const [sendingMc, listeningMc] = [0.071936 * 24, (0.02 + 0.041216) * 5.3];
  const wattsOf = (mC) => (3 * mC) / 1000 / 600;
  const expected = {
    sleep: 60e-6,
    waking: wattsOf(10),
    sending: wattsOf(sendingMc),
    listening: wattsOf(listeningMc),
    retries: wattsOf((sendingMc + listeningMc) * (failure + failure ** 2)),
    selfDischarge: (0.06 * 32_400) / YEAR_S,
  };
  for (const use of USES) expect(usesW[use][0] / expected[use], use).toBeCloseTo(1, 9);
});

describe('with solar panels', () => {
  const mesh = example('solar-chain');
  const [type] = mesh.deviceTypes;
  const resized = (changes) => updateDeviceType(mesh, type.id, changes);
  const sizesOf = (project) => {
    const planned = plan(project, ['mpee']);
    return solarSizes(project, planned, planned.results[0], project.deviceTypes[0]);
  };

  it('the sizes on offer get through the winter, and 1% less does not', () => {
    const [panel, battery] = sizesOf(mesh);
    expect([panel, battery].map(({ project }) => steadyOf(project, 'mpee').firstEmptyS)).toEqual([
      Infinity,
      Infinity,
    ]);
    for (const less of [
      { solar: { ...type.solar, peakW: 0.99 * panel.peakW } },
      { batteryMah: 0.99 * battery.batteryMah },
    ])
      expect(steadyOf(resized(less), 'mpee').firstEmptyS).toBeLessThan(YEAR_S);
  });

  it('where neither alone is enough, both are offered together', () => {
    const sizes = sizesOf(resized({ batteryMah: 20, solar: { ...type.solar, peakW: 0.01 } }));
    expect(sizes.map(({ kind }) => kind)).toEqual(['both']);
    expect(steadyOf(sizes[0].project, 'mpee').firstEmptyS).toBe(Infinity);
  });

  it('a small panel empties in the winter, on a date that is named', () => {
    const project = resized({ solar: { ...type.solar, peakW: 1 } });
    const planned = plan(project, ['mlt']);
    expect(verdict(project, planned)).toMatch(/Dune top empties first, on \d+ December 2027\.$/);
    expect(
      solarSentences(
        project,
        planned,
        planned.results[0].solved,
        solarAdvice(project, planned, planned.results[0].solved),
      ),
    ).toContainEqual(
      expect.stringMatching(
        /^Dune top: Its battery runs out on \d+ December 2027\. Without sun, a full battery lasts 2\d\.\d days/,
      ),
    );
  });

  it('the sizes say whether they count a dark spell', () => {
    const [without, withSpell] = [0, 10].map((darkDays) => {
      const project = { ...resized({}), climate: { ...resized({}).climate, darkDays } };
      const planned = plan(project, ['mlt']);
      const { solved } = planned.results[0];
      return solarSentences(project, planned, solved, solarAdvice(project, planned, solved)).at(-1);
    });
    expect(without).toContain('average weather. Dark weeks');
    expect(withSpell).toContain('average weather with a dark spell of 10 days.');
  });

  it('cells that cannot be charged, and a battery for less than a dark spell, are warned of', () => {
    const project = resized({
      cells: { id: 'alkaline-aa', series: 3, parallel: 1 },
      batteryMah: 300,
      solar: { ...type.solar, peakW: 20 },
    });
    expect(planNotes(project, plan(project, ['mlt']))).toEqual([
      'Solar RAK4631 has a solar panel, but its Alkaline AA cells cannot be charged.',
      expect.stringContaining('under 3 days without sun'),
    ]);
  });

  it('MLT on a shared band spares the battery that has no sun', () => {
    const base = relayed();
    const [node, gate] = base.deviceTypes;
    const withPanel = (peakW) => ({
      ...base,
      deviceTypes: [
        node,
        gate,
        { ...node, id: 'sunny', solar: { peakW, tiltDeg: 0, azimuthDeg: 0, efficiency: 1 } },
      ],
      devices: base.devices.map((device) => (device.id === 'b' ? { ...device, type: 'sunny' } : device)),
    });
    const [dark, sunny] = [0, 100].map((peakW) => steadyOf(withPanel(peakW)));
    expect([dark.firstEmpty, sunny.firstEmpty]).toEqual([1, 0]);
    expect(sunny.powerW[0]).toBeLessThan(dark.powerW[0]);
    expect(sunny.firstEmptyS).toBeGreaterThanOrEqual(steadyOf(withPanel(100), 'mpee').firstEmptyS);
  });
});

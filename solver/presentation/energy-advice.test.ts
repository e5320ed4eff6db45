import { expect, it } from 'vitest';
import { energyUsesW } from '../planning/energy';
import { plan } from '../planning/plan';
import { example, line, relayed, withValue } from '../project/projects.testkit';
import { energyAdvice } from './energy-advice';

function adviceFor(project, slot = 0, criterion = 'mpee') {
  const planned = plan(project, [criterion]);
  const { solved } = planned.results[0];
  return energyAdvice(project, planned, solved, energyUsesW(project, planned, solved), slot);
}

const panel = (peakW) => ({ peakW, tiltDeg: 30, azimuthDeg: 180, efficiency: 0.7 });
const cells = (id) => ({ id, series: 1, parallel: 1 });
const lora = example('vineyard');
const [sensor] = lora.deviceTypes.filter(({ mains }) => !mains);

/** A sends to b on mains, 100 m away. */
function pair(type, { intervalS = 3600, ...link } = {}) {
  const { devices } = line([0, 100], []);
  const plain = { ...sensor, cells: undefined, shelfLifeYears: undefined, selfDischargePerYear: undefined };
  return {
    ...lora,
    deviceTypes: [
      { ...plain, id: 'a', ...type },
      { ...plain, id: 'b', mains: true },
    ],
    devices: devices.map((device) => ({ ...device, type: device.id })),
    links: [{ id: 'ab', from: 'a', to: 'b', maxRounds: 3, ...link }],
    flows: [{ id: 'f', from: 'a', to: 'b', bytes: 20, intervalS }],
  };
}

it.each([
  ['no panel', {}, 'listen on a schedule, or add a solar panel.'],
  ['too small a panel', { solar: panel(0.01) }, 'or fit a larger panel.'],
  [
    'a panel that is enough',
    { solar: panel(20) },
    'of its energy. Its panel makes up for that over the year.',
  ],
  ['primary cells', { cells: cells('alkaline-aa') }, 'or fit rechargeable cells with a solar panel.'],
  [
    'primary cells and a small panel',
    { cells: cells('alkaline-aa'), solar: panel(0.01) },
    'cells that its panel can charge.',
  ],
  [
    'primary cells and a large panel',
    { cells: cells('alkaline-aa'), solar: panel(20) },
    'only with cells that can be charged.',
  ],
])('a node that always listens, with %s', (_name, type, words) => {
  expect(adviceFor(pair({ listen: 'always', ...type }))).toContain(words);
});

it('no node of the solar example that has a panel is told to add one', () => {
  const project = example('solar-chain');
  const hasPanel = ({ type }) => project.deviceTypes.find(({ id }) => id === type).solar;
  const advice = project.devices.flatMap((device, slot) =>
    hasPanel(device) ? adviceFor(project, slot) : [],
  );
  expect(advice.length).toBeGreaterThan(0);
  expect(advice.join()).not.toMatch(/add a|with a solar/);
});

it('a receiver on a shared band, which has no listening mode, is advised on its traffic', () => {
  const advice = adviceFor(line([0, 100], ['ab']), 1);
  expect(advice).toMatch(/^Listening.*send less to it/);
  expect(advice).not.toContain('on a schedule');
});

it('a shorter link is advised only for what it can still lessen', () => {
  const sender = (link) => adviceFor(pair({ idleW: 0, wakeMc: 0 }, { intervalS: 600, ...link }), 0, 'mlt');
  expect(sender({ pathLossDb: 60 })).toMatch(/^Sending.*life, send less\.$/);
  expect(sender({ pathLossDb: 130 })).toMatch(/shorten the link to allow .*less power/);
  const slowest = lora.radios[0].modes.reduce((a, b) => (b.sensitivityDbm < a.sensitivityDbm ? b : a));
  expect(sender({ pathLossDb: 60, mode: slowest.id })).toMatch(
    /send less, or let the planner choose the mode\.$/,
  );
  const band = withValue(relayed(), 'deviceTypes.0.minPowerDbm', 24.9);
  expect(adviceFor(band, 0, 'mpo')).toMatch(/^Sending.*life, send less\.$/);
  expect(adviceFor(relayed())).toMatch(/shorten the link to allow less power/);
});

it('nothing is advised on mains, or where the shelf life ends first', () => {
  expect(adviceFor(pair({}), 1)).toBeUndefined();
  expect(adviceFor(pair({ batteryMah: 1e5, shelfLifeYears: 2 }))).toMatch(/shelf life(?!.*longer life)/);
});

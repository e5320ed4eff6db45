import { describe, expect, it } from 'vitest';
import { centreOf } from '../../ground/terrain/grid';
import { usualCoverageOf } from '../../presentation/coverage';
import { idsOf } from '../../project/lookup';
import { destination } from '../../propagation/geodesy';
import { coverageJob } from '../coverage/job';
import { serversFor } from '../coverage/servers';
import { coverageOf } from '../coverage/sweep';
import { reachOf } from '../reach';
import { hearingOf, meshOver } from './hearing';
import { mesh } from './mesh.testkit';

function projectOf(node, preset = 'long-fast') {
  const base = mesh([[0, 0]], [], { preset });
  const [type] = base.deviceTypes;
  return {
    ...base,
    devices: [{ ...base.devices[0], ...node }],
    propagation: { ...base.propagation, fadeMarginDb: 4 },
    deviceTypes: [
      { ...type, antennaGainDbi: 2 },
      { ...type, id: 'mast', antennaGainDbi: 6, cableLossDb: 1 },
    ],
  };
}

/** What the simulation has to spare in the weaker direction, if a new node is put there. */
async function spareDb(project, { lat, lon }) {
  const devices = [...project.devices, { id: 'new', type: 'node', lat, lon }];
  const { forthDb, backDb } = hearingOf(await meshOver({ ...project, devices }), project.band.preset);
  return Math.min(forthDb[0] ?? -Infinity, backDb[0] ?? -Infinity);
}

describe.each([
  ['a usual node', projectOf({})],
  ['a weak node indoors under a fast preset', projectOf({ txPowerDbm: 5, lossDb: 7 }, 'short-fast')],
  ['a router on a mast', projectOf({ type: 'mast', role: 'router', heightM: 20 })],
])('a new node beside %s', (_name, project) => {
  const [node] = project.devices;
  const { distanceM } = reachOf(project, node);

  it('hears it and is heard up to its ring, and no farther', async () => {
    expect(await spareDb(project, destination(node, 30, 0.995 * distanceM))).toBeGreaterThan(0);
    expect(await spareDb(project, destination(node, 30, 1.005 * distanceM))).toBeLessThan(0);
  });

  it('has the margin that the coverage map gives', async () => {
    const [type] = project.deviceTypes;
    const job = coverageJob(project, type, serversFor(project, type, [node]), distanceM, distanceM / 5);
    const { marginsDb } = coverageOf(job);
    const cells = [...marginsDb.keys()].filter((cell) => marginsDb[cell] > 1 && marginsDb[cell] < 20);
    expect(cells.length).toBeGreaterThan(30);
    for (const cell of cells)
      expect(marginsDb[cell]).toBeCloseTo(await spareDb(project, centreOf(job.grid, cell)), 1);
  });
});

it('covers a new node only from those that are on and repeat', () => {
  const project = mesh(
    [
      [0, 0],
      [1, 0, { role: 'mute' }],
      [2, 0, { enabled: false }],
      [3, 0, { role: 'router' }],
    ],
    [],
  );
  expect(idsOf(usualCoverageOf(project).servers(project))).toEqual(['n0', 'n3']);
});

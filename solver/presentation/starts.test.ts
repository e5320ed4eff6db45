import { describe, expect, it } from 'vitest';
import { findRoutes } from '../planning/design/find-routes';
import { flooded } from '../planning/mesh/mesh.testkit';
import { plan } from '../planning/plan';
import { missedCount, standingsOf } from '../planning/requirements';
import { presetsOf } from '../project/catalogue/presets';
import { checkProject } from '../project/check';
import { addDevices, nextLinkSettings } from '../project/edits/add';
import {
  addFlowsFrom,
  chattersOf,
  nextAmount,
  sendersOf,
  setAmount,
  userFlows,
} from '../project/edits/flows';
import { updateSection } from '../project/edits/update';
import { flowName, idsOf } from '../project/lookup';
import { isMeshtastic, sharesBand } from '../project/schema';
import { destination } from '../propagation/geodesy';
import { titled } from '../project/new-project';
import { SURROUNDINGS } from './ground-fields';
import { settledAt, STARTS, withPicks } from './starts';
import { planWarnings } from './warnings';

const HERE = { lat: -41, lon: 174 };

async function warningsOf(empty) {
  const base = checkProject(settledAt(empty, HERE));
  const gateway = base.deviceTypes.find((type) => type.gateway);
  const places = [0, 120, 240].map((bearing) => destination(HERE, bearing, 120));
  const placed = addDevices(addDevices(base, places), [HERE], gateway);
  const sending = setAmount(placed, new Set(sendersOf(placed).map(({ id }) => id)), {});
  const { project } = await findRoutes(sending);
  const planned = plan(project, ['mlt']);
  // In whole subcarriers, MLT is rounded, and its gap is from the continuous optimum.
  if (project.band.subcarriers) expect(planned.results[0].solved.gap).toBeLessThan(1e-3);
  else expect(planned.results[0].status).toBe('optimal');
  return planWarnings(project, planned);
}

const ROUTED = STARTS.filter(({ project }) => !isMeshtastic(project));

it.each(ROUTED.filter(({ region }) => region))(
  '$name works without a warning, in every region and surroundings',
  async ({ project, region }) => {
    for (const { id } of region.options([project]))
      expect(await warningsOf(region.pick(id, project)), id).toEqual([]);
    for (const { id } of SURROUNDINGS.options([project.propagation]))
      expect(
        await warningsOf(updateSection(project, 'propagation', SURROUNDINGS.pick(id, project.propagation))),
        id,
      ).toEqual([]);
  },
);

it.each(ROUTED)('$name has requirements, which a small plan meets', ({ project: empty }) => {
  const base = settledAt(empty, HERE);
  const hub = base.deviceTypes.find((type) => type.gateway);
  const places = [0, 120, 240].map((bearing) => destination(HERE, bearing, 400));
  const placed = addDevices(addDevices(base, places), [HERE], hub);
  const [to, ...senders] = placed.devices.map(({ id }) => id).reverse();
  const project = checkProject({
    ...placed,
    links: senders.map((from) => ({ id: from, from, to, ...nextLinkSettings(placed) })),
    flows: senders.map((from) => ({ id: from, from, to, ...nextAmount(placed) })),
  });
  const planned = plan(project, ['mpee']);
  const standings = standingsOf(project, planned, planned.results[0].solved);
  expect(standings.life.count).toBeGreaterThan(2);
  expect(missedCount(standings)).toBe(0);
});

describe('the solar mesh', () => {
  const start = STARTS.find(({ project }) => isMeshtastic(project));
  function placed(picks) {
    const base = settledAt(withPicks(start, picks), HERE);
    const nodes = base.deviceTypes.reduce(
      (own, type, i) => addDevices(own, [destination(HERE, 120 * i, 400)], type),
      base,
    );
    return checkProject(addFlowsFrom(nodes, idsOf(chattersOf(nodes))));
  }

  it('meets its requirements with a node of each type, of which those with people chat', async () => {
    const project = placed({});
    expect(userFlows(project).map((flow) => flowName(project, flow))).toEqual([
      'Handheld 1 → Everyone',
      'Base 1 → Everyone',
    ]);
    const standings = standingsOf(project, plan(project, ['mpee']), await flooded(project, {}));
    expect([standings.life.count, standings.delivered.count, missedCount(standings)]).toEqual([1, 8, 0]);
  });

  it('has no warning in any region', () => {
    for (const { id } of start.region.options()) {
      const project = placed({ region: id });
      expect([project.band.region, planWarnings(project, plan(project, ['mpee']))]).toEqual([id, []]);
    }
  });
});

it('counts a receiver’s noise once, whatever the noise density holds of it', () => {
  const totals = STARTS.filter(({ project }) => sharesBand(project)).map(
    ({ project }) =>
      project.band.noiseDbmPerHz + presetsOf(project).types.find(({ id }) => id === 'handheld').noiseFigureDb,
  );
  expect(totals).toEqual([-168, -168, -168]);
});

it('turns panels to the equator', () => {
  const faces = (lat) => settledAt(STARTS[1].project, { lat, lon: 0 }).deviceTypes[0].solar.azimuthDeg;
  expect([faces(52), faces(-41)]).toEqual([180, 0]);
});

it('a project without a name of its own lends its report that of its file', () => {
  expect(titled(STARTS[0].project, 'Vineyard.D2D').name).toBe('Vineyard');
  expect(titled({ ...STARTS[0].project, name: 'North slope' }, 'Vineyard.d2d').name).toBe('North slope');
});

it.each([
  ['US', 'Solar relay mesh', 915e6],
  ['US', 'Rescue team', 790.5e6],
  ['790.5e6', 'Field sensors', 903.9e6],
  ['US915', 'Solar relay mesh', 915e6],
  ['EU868', 'Solar relay mesh', 869.525e6],
  ['IN865', 'Solar relay mesh', 866e6],
  ['EU433', 'Solar relay mesh', 433.5e6],
  ['EU_868', 'Rescue team', 700.5e6],
  ['KR', 'Field sensors', 922.1e6],
  ['AS923', 'Rescue team', 816.5e6],
  ['JP', 'Rescue team', 816.5e6],
  ['700.5e6', 'Solar relay mesh', 869.525e6],
  ['US', 'Phones', 2.4e9],
])('the region %s is kept under %s', (region, name, carrierHz) => {
  const start = STARTS.find((own) => own.name === name);
  const { band, propagation } = withPicks(start, { region, surroundings: 'forest' });
  expect([band.carrierHz, propagation.clutter]).toEqual([carrierHz, 'trees']);
});

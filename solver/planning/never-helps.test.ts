// Seeded random plans of both kinds of radio, under every model, on level ground and over hills. Many are overloaded.
import { expect, it } from 'vitest';
import { Elevation } from '../ground/terrain/elevation';
import { checkProject } from '../project/check';
import { accessOf } from '../project/schema';
import { CLUTTER_IDS } from '../propagation/clutter';
import { destination } from '../propagation/geodesy';
import { MODELS } from '../propagation/models';
import { seededRandom } from '../link-simulation/random';
import { at } from './design/design.testkit';
import { Gains } from './gains';
import { landOf } from './land';
import { plan } from './plan';
import { strainedPlan } from './plans.testkit';
import { sampleProfiles, withProfiles } from './profiles';

const hills = { name: 'Hills', bytes: 0, generated: { ...at(0), seed: 3 } };
const files = [Elevation.generated(hills.name, hills.generated)];
const PLANS = 150;
/** MLT may give up 1e-5 of its life, for a lower sum of all drains. */
const LIFE_TOLERANCE = 2e-5;

function chooser(seed) {
  const random = seededRandom(seed);
  return {
    random,
    pick: (...values) => values[Math.floor(random() * values.length)],
    between: (low, high) => low * (high / low) ** random(),
  };
}

/** Its antennas are strong enough that clutter and hills leave a good part of the plans feasible. */
async function placedPlan({ random, pick }) {
  const base = strainedPlan(random);
  const model = pick('delta-bullington', pick(...Object.keys(MODELS)));
  const terrain = pick(undefined, { files: [hills], diffraction: pick(true, true, false) });
  const project = checkProject({
    ...base,
    propagation: { ...base.propagation, model, clutter: pick(undefined, 'rural', 'trees'), terrain },
    band: { ...base.band, maxEirpDbm: undefined },
    deviceTypes: base.deviceTypes.map((type) => ({ ...type, antennaGainDbi: pick(6, 12, 18) })),
    devices: base.devices.map((device) => ({
      ...device,
      heightM: pick(1.5, 1.5, 4, 12, 30),
      clutter: pick(undefined, undefined, pick(...CLUTTER_IDS)),
    })),
  });
  return terrain ? withProfiles(project, await sampleProfiles(files, project)) : project;
}

/** Around a device, or somewhere between two. */
function withArea(project, { random, pick, between }) {
  const { devices, areas = [] } = project;
  const [from, to] = [pick(...devices), pick(...devices)];
  const part = pick(0, random());
  const centre = { lat: from.lat + part * (to.lat - from.lat), lon: from.lon + part * (to.lon - from.lon) };
  const radiusM = between(3, 3000);
  const ring = [0, 72, 144, 216, 288]
    .map((bearing) => destination(centre, bearing, radiusM * between(0.3, 1)))
    .map(({ lon, lat }) => [lon, lat]);
  const area = {
    id: `z${areas.length}`,
    kind: pick('wood', 'wood', 'building'),
    rings: [ring],
    heightM: pick(undefined, between(0.5, 60)),
    lossDb: pick(undefined, between(0.1, 60)),
  };
  return { ...project, areas: pick([...areas, area], [area, ...areas]) };
}

function withMoreTraffic(project, { pick, between }) {
  const flow = pick(...project.flows);
  const more = pick(
    [{ ...flow, intervalS: flow.intervalS / between(1.01, 10) }],
    [{ ...flow, bytes: Math.ceil(flow.bytes * between(1.01, 4)) }],
    [
      flow,
      {
        ...flow,
        id: `f${project.flows.length}`,
        bytes: pick(1, 12, 100),
        intervalS: flow.intervalS * between(1, 100),
      },
    ],
  );
  return { ...project, flows: project.flows.flatMap((own) => (own === flow ? more : own)) };
}

const pairsOf = ({ devices }) => devices.flatMap((_, a) => devices.slice(0, a).map((__, b) => [a, b]));
const landFor = (project) => (project.propagation.terrain ? landOf(project, files) : undefined);

it('a wood or a building never lowers a loss, and no loss is below the bound that a design prunes by', async () => {
  let raised = 0;
  for (let seed = 1; seed <= PLANS; seed++) {
    const choices = chooser(seed);
    let project = await placedPlan(choices);
    const [land, pairs] = [await landFor(project), pairsOf(project)];
    let beforeDb = pairs.map(() => -Infinity);
    for (let areas = 0; areas < 5; areas++, project = withArea(project, choices)) {
      const gains = new Gains(project, project.devices, land);
      const lossesDb = pairs.map(([a, b]) => gains.lossDb(a, b));
      const gainedDb = pairs.map(([a, b], k) => Math.max(beforeDb[k], gains.leastLossDb(a, b)) - lossesDb[k]);
      expect(Math.max(...gainedDb), `seed ${seed}`).toBeLessThan(1e-9);
      if (areas > 0 && lossesDb.some((lossDb, k) => lossDb > beforeDb[k] + 1)) raised++;
      beforeDb = lossesDb;
    }
  }
  expect(raised).toBeGreaterThan(PLANS);
});

/** An infeasible plan has no life. In whole subcarriers MLT is not exact, and its gap says how much longer the best life may be. */
function bestLife(project) {
  const { solved } = plan(project, ['mlt']).results[0];
  const lifeS = solved?.battery.steady.firstEmptyS ?? 0;
  const gap = solved && project.band.subcarriers ? solved.gap : 0;
  return { lifeS, mostS: (lifeS * (1 + LIFE_TOLERANCE)) / (1 - gap) };
}

// Each flow has one route. Where it has several of as many hops, the losses choose among them, and not the batteries.
it.each([
  ['a wood or a building', withArea],
  ['more traffic', withMoreTraffic],
])('%s never lengthens the best life', async (_, burdened) => {
  const seen = new Set();
  for (let seed = 1; seed <= PLANS; seed++) {
    const choices = chooser(seed);
    let project = await placedPlan(choices);
    let before = bestLife(project);
    for (let step = 0; step < 3; step++) {
      const after = bestLife((project = burdened(project, choices)));
      expect(after.lifeS, `seed ${seed}`).toBeLessThanOrEqual(before.mostS);
      const outcome = before.lifeS === 0 ? 'infeasible' : after.lifeS === 0 ? 'broken' : 'shorter';
      if (after.lifeS <= 0.99 * before.lifeS)
        seen
          .add(`${outcome} ${accessOf(project)}`)
          .add(`${outcome} ${project.propagation.terrain ? 'hills' : 'level'}`);
      before = after;
    }
  }
  // Each of the three outcomes came up with both kinds of radio, and both with and without terrain.
  expect(seen.size).toBe(12);
});

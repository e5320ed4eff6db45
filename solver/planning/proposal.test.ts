import { describe, expect, it } from 'vitest';
import { relayTypeOf } from '../presentation/design-fields';
import { planObject } from '../presentation/plan-json';
import { remedyLabel } from '../presentation/remedies';
import { updateDeviceType } from '../project/edits/update';
import { readProject, writeProject } from '../project/file';
import { getById } from '../project/lookup';
import { example } from '../project/projects.testkit';
import { isInside } from '../propagation/obstacles';
import { propose } from '../service/proposal';
import { seededRandom } from '../link-simulation/random';
import { findMends } from './advice/mends';
import { findRemedies } from './advice/remedies';
import { solarSizes } from './advice/solar-sizes';
import { onGround } from './on-ground';
import { plan } from './plan';
import { faultyPlan, strainedPlan } from './plans.testkit';
import { withRest } from './rest';
import { Work } from './work';

/** What `solve --json` says of a project that was saved and opened again. */
function solved(project, criterion) {
  const opened = readProject(writeProject(project));
  return planObject(opened, withRest(opened, plan(opened, [criterion])));
}
const cautionsOf = ({ links }) => [...new Set(links.flatMap(({ cautions }) => cautions ?? []))];
const isUnfit = (result) => cautionsOf(result).some((kind) => kind === 'busy' || kind === 'current');
const design = (project, task) => propose(project, task, [], new Work());
const seeds = (count) => Array.from({ length: count }, (_, seed) => seed);

describe('an applied proposal gives its promised figures', () => {
  it('for a remedy', async () => {
    const kinds = new Set();
    for (const seed of seeds(60))
      for (const remedy of await findRemedies(strainedPlan(seededRandom(seed)), ['mpee', 'mpo', 'mlt'])) {
        kinds.add(remedy.kind);
        const { shortfall, results } = solved(remedy.project, remedy.promised.criterion);
        expect([
          seed,
          shortfall,
          results[0].battery.steady.firstEmptyS,
          !isUnfit(results[0]) && !remedy.beyond,
        ]).toEqual([seed, undefined, remedy.promised.solved.battery.steady.firstEmptyS, remedy.works]);
      }
    expect([...kinds]).toEqual(
      expect.arrayContaining(['connect', 'detour', 'relay', 'slower', 'band', 'off']),
    );
  });

  it('for a mend', () => {
    let count = 0;
    for (const seed of seeds(150)) {
      const project = strainedPlan(seededRandom(seed));
      for (const { kind, links, after, project: mended } of findMends(project, plan(project, ['mpo']))) {
        const { shortfall, results } = solved(mended, 'mpo');
        expect(shortfall).toEqual(after.plan.shortfall);
        const left = results[0].links.filter(
          ({ id, cautions }) => links.includes(id) && cautions?.includes(kind),
        );
        expect([seed, left]).toEqual([seed, []]);
        count++;
      }
    }
    expect(count).toBeGreaterThan(20);
  });

  it.each(['routes', 'relays'])('for a design of %s', async (kind) => {
    let partial = 0;
    for (const seed of seeds(kind === 'routes' ? 80 : 24)) {
      const project = strainedPlan(seededRandom(seed));
      const type = getById(project.deviceTypes, 'relay');
      const { json, ...found } = await design(project, {
        kind,
        type,
        isQuick: true,
        maxHops: seed % 5 ? undefined : 2,
      });
      const { shortfall, rest, ...whole } = solved(found.project, 'mlt');
      const [result] = (rest ?? whole).results;
      const carried = result.flows.map(({ id }) => id);
      expect([seed, json.firstEmptyS, json.unreachable, json.cautions.toSorted(), json.feasible]).toEqual([
        seed,
        result.battery?.steady.firstEmptyS ?? null,
        project.flows.map(({ id }) => id).filter((id) => !carried.includes(id)),
        cautionsOf(result).sort(),
        !shortfall && carried.length === project.flows.length && !isUnfit(result),
      ]);
      for (const { cause, limits } of json.causes)
        if (cause === 'limits') expect([seed, limits]).not.toEqual([seed, []]);
      partial += Number(json.unreachable.length > 0);
    }
    expect(partial).toBeGreaterThan(2);
  });

  it.each(['mpee', 'mpo', 'mlt'])('for a solar size under %s', (criterion) => {
    const team = example('rescue-team');
    const solar = { peakW: 5, tiltDeg: 45, azimuthDeg: 180, efficiency: 0.7 };
    let count = 0;
    for (const { id } of team.deviceTypes.filter(({ mains }) => !mains)) {
      const project = updateDeviceType(team, id, { solar });
      const planned = plan(project, [criterion]);
      for (const size of solarSizes(project, planned, planned.results[0], getById(project.deviceTypes, id))) {
        const { devices } = solved(size.project, criterion).results[0].battery.steady;
        expect(devices.flatMap((device) => device.solar?.emptiesOn ?? [])).toEqual([]);
        count++;
      }
    }
    expect(count).toBeGreaterThan(1);
  });
});

describe('what real radios could not follow', () => {
  it('is a remedy on paper only, after those that work', async () => {
    const remedies = await findRemedies(faultyPlan('detour'), ['mpee', 'mgo', 'mlt']);
    const detour = remedies.find(({ kind }) => kind === 'detour');
    expect([remedies[0].works, detour.works]).toEqual([true, false]);
    expect(remedyLabel(detour)).toMatch(/Handheld 8 would have to send and receive for 128% of the time$/);
  });

  it.each([
    ['detour', 'busy', /128% of the time/],
    ['coin-cell', 'current', /supply 15 mA in pulses/],
  ])('is no feasible design of %s', async (name, caution, words) => {
    const { json, summary, problems } = await design(faultyPlan(name), { kind: 'routes' });
    expect(json).toMatchObject({ feasible: false, cautions: [caution] });
    expect([summary, problems[0]]).toEqual([
      expect.stringMatching(/^No routes were found/),
      expect.stringMatching(words),
    ]);
  });
});

it('a design names the limit that a flow would break, as the plan of its file does', async () => {
  const { json, problems, project } = await design(faultyPlan('dropped-flow'), { kind: 'routes' });
  expect(json.causes).toEqual([{ flow: 'fa', cause: 'limits', limits: ['duty'] }]);
  expect(problems[0]).toMatch(/^The duty cycle lets a device send for 1% of the time, but a needs 6.75%/);
  expect(solved(project, 'mlt').rest).toMatchObject({
    without: { flows: ['fa'] },
    results: [{ battery: { steady: { firstEmptyS: json.firstEmptyS } } }],
  });
});

it('a remedy and a placement both put their relay beside a forbidden area', async () => {
  const lake = faultyPlan('no-relays-lake');
  const relaysFor = async (project) =>
    (await findRemedies(project, [])).flatMap((remedy) => remedy.project.devices.slice(lake.devices.length));
  const [free] = await relaysFor({ ...lake, areas: undefined });
  expect(isInside(lake.areas, free)).toBe(true);
  const placed = await design(lake, { kind: 'relays', type: getById(lake.deviceTypes, 'relay') });
  const beside = [...(await relaysFor(lake)), ...placed.project.devices.slice(lake.devices.length)];
  expect(beside.map((relay) => isInside(lake.areas, relay))).toEqual([false, false]);
});

it('over terrain, remedies raise masts, and take other ways where the ground is at hand', async () => {
  const hills = example('hill-farms');
  const [from, to] = ['Quarry', 'West mast'].map((name) => hills.devices.find((own) => own.name === name).id);
  const { project, files } = await onGround(
    {
      ...hills,
      links: [{ id: 'direct', from, to, ...hills.linkDefaults }],
      flows: [{ id: 'readings', from, bytes: 20, intervalS: 600 }],
    },
    [],
  );
  const remedies = await findRemedies(project, ['mpee'], { files });
  expect(remedies.map(({ kind }) => kind)).toEqual(expect.arrayContaining(['detour', 'mast']));
  for (const remedy of remedies) {
    const renewed = await onGround(
      { ...remedy.project, links: remedy.project.links.map(({ profile: _, ...link }) => link) },
      [],
    );
    expect(solved(renewed.project, 'mpee').results[0].objective).toBe(remedy.promised.solved.objective);
  }
  expect((await findRemedies(project, [])).map(({ kind }) => kind)).toEqual(['mast', 'antenna']);
});

it('relays are by default of a type that the plan’s radios can hear, and no other is placed', async () => {
  const mesh = example('solar-chain');
  expect(relayTypeOf(mesh, {}).radio).toBe(mesh.deviceTypes[0].radio);
  const type = relayTypeOf(mesh, { typeId: 'relay' });
  await expect(design(mesh, { kind: 'relays', type })).rejects.toThrow(
    'has no mode in common with any device',
  );
});

it('a design carries no fewer flows than the plan that it was given', async () => {
  const given = faultyPlan('locked-overload');
  const carried = (project) => solved(project, 'mlt').rest.results[0].flows.length;
  expect(carried((await design(given, { kind: 'routes' })).project)).toBeGreaterThanOrEqual(carried(given));
});

it('a choice of schemes does not leave a device without time', async () => {
  const { json, project } = await design(faultyPlan('busy-schemes'), { kind: 'schemes', criterion: 'mgo' });
  expect(json.after).toBeGreaterThan(json.before);
  expect([json.feasible, isUnfit(solved(project, 'mgo').results[0])]).toEqual([true, false]);
});

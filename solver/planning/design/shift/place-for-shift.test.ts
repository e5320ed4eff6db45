import { describe, expect, it } from 'vitest';
import { placeRelaysForShift, run } from '../../../api';
import { reportOf } from '../../../exchange/report/report.testkit';
import { describeShiftPlacing } from '../../../presentation/shift-placing';
import { PRESETS } from '../../../project/catalogue/presets';
import { checkProject } from '../../../project/check';
import { timedTrack } from '../../../project/edits/tracks';
import { getById } from '../../../project/lookup';
import { example, meters, withValue } from '../../../project/projects.testkit';
import { destination } from '../../../propagation/geodesy';
import { propose } from '../../../service/proposal';
import { RADIO, squad } from '../../talk/talk.testkit';
import { Work } from '../../work';
import { at } from '../design.testkit';
import { placeForShift } from './place-for-shift';

const HOUR_S = 3600;
const type = getById(PRESETS, 'relay');

/** The part of the shift for which each device is out of touch, by `run`. */
async function awayIn(project) {
  const { durationS, results } = await run(project, { criteria: ['mpee'] });
  return results[0].devices.map(
    ({ gaps }) => gaps.reduce((sum, [fromS, toS]) => sum + toS - fromS, 0) / durationS,
  );
}

/** Each walks from the base to one of `ends` in an hour, and reports to it. None relays, and each reaches 4.7 km. */
function walkers(...ends) {
  const base = squad([0, 1]);
  const devices = ends.map((end, i) => ({
    id: `w${i}`,
    type: 'handheld',
    ...at(0),
    track: [
      [0, at(0).lat, at(0).lon],
      [HOUR_S, end.lat, end.lon],
    ],
  }));
  return checkProject({
    ...base,
    deviceTypes: [{ ...RADIO, relays: false }, getById(PRESETS, 'gateway')],
    devices: [{ id: 'base', type: 'gateway', ...at(0) }, ...devices],
    flows: devices.map(({ id }) => ({ id, from: id, bytes: 2000, intervalS: 1 })),
    groups: undefined,
    operation: { durationS: HOUR_S, stepS: 120 },
  });
}

describe('Place Relays for a shift', () => {
  it.each([1, 0.7])(
    'finds as few as trying every choice of the sites does, for %d of the shift',
    async (inTouch) => {
      const project = withValue(walkers(at(12_000), at(-6000, 3000)), 'band.routing', 'automatic');
      const sites = [at(4500), at(9000), at(-3000, 1500), at(0, -4000), at(6000, 2500), at(-7000, -1000)];
      let fewest = Infinity;
      for (let mask = 0; mask < 2 ** sites.length; mask++) {
        const relays = sites.flatMap((site, i) =>
          mask & (1 << i) ? { id: `r${i}`, type: 'relay', ...site } : [],
        );
        if (relays.length >= fewest) continue;
        const away = await awayIn({
          ...project,
          deviceTypes: [...project.deviceTypes, type],
          devices: [...project.devices, ...relays],
        });
        if (Math.max(...away) <= 1 - inTouch + 1e-9) fewest = relays.length;
      }
      const placed = await placeRelaysForShift(project, { type: 'relay', sites, inTouch });
      expect(fewest).toBe(inTouch === 1 ? 3 : 1);
      expect(placed).toMatchObject({ feasible: true, added: fewest, atLeast: fewest, outOfTouch: [] });
      expect(placed.inTouch.after).toBeCloseTo(1 - Math.max(...(await awayIn(placed.project))), 12);
    },
  );

  it('makes the links automatic, and names those whom a given number leaves out', async () => {
    const asks = { type, count: 1 };
    const placing = await placeForShift(walkers(at(7000), at(-8000)), asks);
    const { summary, problems } = describeShiftPlacing(placing, asks);
    expect(summary).toMatch(
      /^With 1 new relay, 1 device is out of touch at times\. Relay 1 stands at .* switches to automatic links/,
    );
    expect(problems[0]).toMatch(/^In touch for too little of the shift: w0 for/);
  });

  it('gives a group that spreads out a repeater, which is no member of it', async () => {
    const still = squad(
      [0, 50, 100],
      { operation: { durationS: HOUR_S, stepS: 120 } },
      { members: undefined },
    );
    const project = withValue(still, 'devices.2.track', timedTrack([at(100), at(4000)], 3));
    const placed = await placeRelaysForShift(project, { type: 'relay' });
    expect(placed.inTouch.before).toBeLessThan(0.5);
    expect(placed.project.groups).toMatchObject([{ repeater: placed.relays[0], members: ['a', 'b', 'c'] }]);
    expect(await awayIn(placed.project)).toEqual([0, 0, 0, 0]);
  });

  it('takes a device of the plan as the repeater before it adds one, also where nothing moves', async () => {
    const still = squad([0, 50, 4000]);
    const project = {
      ...still,
      deviceTypes: [RADIO, type],
      devices: [...still.devices, { id: 'hut', type: 'relay', ...at(2000) }],
    };
    expect(await placeRelaysForShift(project, { type: 'relay' })).toMatchObject({
      feasible: true,
      added: 0,
      repeaters: [{ group: 'g', repeater: 'hut' }],
    });
  });

  it('leaves a plan alone that needs none, and says so where no site helps', async () => {
    const near = walkers(at(200));
    const automatic = withValue(near, 'band.routing', 'automatic');
    expect(await placeRelaysForShift(automatic, { type: 'relay' })).toMatchObject({
      feasible: true,
      added: 0,
      project: automatic,
    });
    const far = withValue(walkers(at(9000)), 'band.routing', 'automatic');
    expect(await placeRelaysForShift(far, { type: 'relay', sites: [at(-5000)] })).toMatchObject({
      feasible: false,
      added: 0,
      outOfTouch: ['w0'],
    });
  });

  it('places a gateway for a walker whom no relay can serve', async () => {
    const project = withValue(walkers(at(20_000)), 'band.routing', 'automatic');
    const deaf = { ...getById(PRESETS, 'gateway'), id: 'mast', relays: false };
    const placed = await placeRelaysForShift(
      { ...project, deviceTypes: [...project.deviceTypes, deaf] },
      { type: 'mast', sites: [at(-5000), at(8500), at(16_500)] },
    );
    expect(placed).toMatchObject({ feasible: true, added: 2 });
  });

  it('lets a group talk directly whose repeater runs empty', async () => {
    const still = squad([0, 50, 100], { operation: { durationS: HOUR_S } });
    const hut = { id: 'hut', type: 'relay', charge: 0.002, ...at(60) };
    const project = { ...still, deviceTypes: [RADIO, type], devices: [...still.devices, hut] };
    const placed = await placeRelaysForShift(withValue(project, 'groups.0.repeater', 'hut'), {
      type: 'relay',
    });
    expect(placed).toMatchObject({ feasible: true, added: 0, repeaters: [{ group: 'g', repeater: null }] });
  });

  it('gives the plan as it stands after a stop', async () => {
    const placing = await placeForShift(
      walkers(at(7000)),
      { type },
      [],
      new Work({ signal: { aborted: true } }),
    );
    expect([placing.relays, placing.isStopped, placing.after]).toEqual([[], true, placing.before]);
  });

  it.each([
    ['LoRaWAN', () => meters(3), 'relay'],
    ['a mesh', () => example('solar-mesh'), 'rak4631-solar'],
  ])('keeps a walker of %s in touch', async (_name, make, relay) => {
    const base = { ...make(), requirements: undefined, operation: { durationS: HOUR_S, stepS: 600 } };
    const walker = base.devices.at(-1);
    const walking = (metres) =>
      withValue(
        base,
        `devices.${base.devices.length - 1}.track`,
        timedTrack([walker, destination(walker, 0, metres)], metres / 3000),
      );
    let metres = 1000;
    while ((await awayIn(walking(metres))).at(-1) === 0) metres *= 1.3;
    const placed = await placeRelaysForShift(walking(metres), { type: relay });
    expect(placed).toMatchObject({ feasible: true, added: 1 });
    expect(Math.max(...(await awayIn(placed.project)))).toBe(0);
  });

  it('is the only design that judges the shift, and the others say so', async () => {
    const project = {
      ...withValue(walkers(at(7000)), 'band.routing', 'automatic'),
      requirements: { delivered: 0.9 },
    };
    const [routed, placed] = [
      await propose(project, { kind: 'routes' }, [], new Work()),
      await propose(project, { kind: 'relays', type }, [], new Work()),
    ];
    expect(routed.summary).toMatch(/^This is judged at the starting positions alone/);
    expect([routed, placed].map(({ rows }) => rows.find(([label]) => label === 'Requirements'))).toEqual([
      ['Requirements', 'met at the start', 'met at the start'],
      ['Requirements', 'missed by 1 flow', expect.stringMatching(/^met(?! at the start)/)],
    ]);
    const { lat, lon } = placed.stored.devices.at(-1);
    expect(reportOf(placed.project)).toMatch(
      new RegExp(`<h2>Relays</h2>.*Relay 1</td><td>${lat.toFixed(5)}, ${lon.toFixed(5)}`, 's'),
    );
  });

  it('mends the example with one relay', async () => {
    const project = withValue(example('hill-search'), 'operation.stepS', 600);
    const away = await awayIn(project);
    expect(project.devices.filter((_, i) => away[i] > 0).map(({ name }) => name.split(' ')[0])).toEqual(
      Array(6).fill('Charlie'),
    );
    expect(await placeRelaysForShift(project, { type: 'relay', inTouch: 1 })).toMatchObject({
      feasible: true,
      added: 1,
      missed: { life: [], delivered: [], delay: [] },
    });
  });
});

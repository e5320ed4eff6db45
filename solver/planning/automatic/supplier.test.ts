import { describe, expect, test } from 'vitest';
import { Elevation } from '../../ground/terrain/elevation';
import { asStored } from '../../project/automatic';
import { checkProject } from '../../project/check';
import { writeProject } from '../../project/file';
import { LIMITS } from '../../project/limits';
import { flowRoute } from '../flows';
import { buildNetwork } from '../network';
import { plan } from '../plan';
import { sampleProfiles, withProfiles } from '../profiles';
import { activeLinks, Planned } from '../results';
import { at, automatic, HERE, randomAutomatic } from './automatic.testkit';
import { Supplier } from './supplier';

const supplied = (project, extras?) => checkProject(new Supplier().supplyNow(checkProject(project), extras));

/** By flow id: the ids of its links. */
function routesOf(project) {
  const planned = new Planned(project, plan(project, []));
  const links = activeLinks(project, planned.plan);
  return Object.fromEntries(
    project.flows.map(({ id }) => [
      id,
      flowRoute(planned.plan.traffic, planned.flowSlot(id))?.map((k) => links[k].id),
    ]),
  );
}

/** With an exponent of 3 and the start's margin, a sensor reaches a gateway from some 5 km. */
const LEVEL = { propagation: { model: 'log-distance', exponent: 3, fadeMarginDb: 10 } };
const CHAIN = [
  ['g', 'gateway', 0],
  ['r', 'relay', 4000],
  ['near', 'sensor', 3900],
  ['far', 'sensor', 7500],
];
const chain = (flows, changes = {}) => automatic(CHAIN, flows, { ...LEVEL, ...changes });
const drawn = (from, to, own = {}) => ({ id: 'mine', from, to, maxRounds: 3, ...own });

describe('a flow', () => {
  test('takes the fewest hops within reach, on links with the defaults and the ids of their ends', () => {
    const project = supplied(chain([['near'], ['far']]));
    expect(routesOf(project)).toEqual({ f1: ['near>g'], f2: ['far>r', 'r>g'] });
    expect(project.links[0]).toEqual({
      id: 'near>g',
      from: 'near',
      to: 'g',
      maxRounds: 3,
      maxLoss: 0.01,
      automatic: true,
    });
  });

  test('goes to the gateway with the least loss, which need not be the nearest', () => {
    const toward = (own) =>
      routesOf(
        supplied(
          automatic(
            [
              ['s', 'sensor', 0],
              ['a', 'gateway', 1000, 0, own],
              ['b', 'gateway', -1500],
            ],
            [['s']],
            LEVEL,
          ),
        ),
      ).f1;
    // 30 log10(1.5) is 5.28 dB.
    expect(toward({ lossDb: 5.2 })).toEqual(['s>a']);
    expect(toward({ lossDb: 5.4 })).toEqual(['s>b']);
    expect(toward({ enabled: false })).toEqual(['s>b']);
  });

  test('takes a drawn link in place of the supplied one, with its measured loss', () => {
    expect(
      routesOf(supplied(chain([['far']], { links: [drawn('far', 'g', { pathLossDb: 120 })] }))).f1,
    ).toEqual(['mine']);
    expect(
      routesOf(supplied(chain([['near']], { links: [drawn('near', 'g', { pathLossDb: 170 })] }))).f1,
    ).toEqual(['near>r', 'r>g']);
  });

  test('goes around a link that is switched off', () => {
    expect(
      routesOf(supplied(chain([['near']], { links: [drawn('near', 'g', { enabled: false })] }))).f1,
    ).toEqual(['near>r', 'r>g']);
  });

  test('has the loss that was measured the other way', () => {
    const project = supplied(
      chain([['g', { to: 'far' }]], { links: [drawn('far', 'g', { pathLossDb: 120 })] }),
    );
    expect(project.links[1]).toMatchObject({ id: 'g>far', pathLossDb: 120 });
  });

  test('keeps the user’s Via, even out of reach, and a design’s only while it works', () => {
    expect(routesOf(supplied(chain([['near', { via: ['r'] }]]))).f1).toEqual(['near>r', 'r>g']);
    const direct = supplied(chain([['far', { via: [] }]]));
    expect(plan(direct, []).shortfall.outOfReach).toMatchObject([{ id: 'far>g' }]);
    expect(routesOf(supplied(chain([['near', { via: ['r'], locked: false }]]))).f1).toEqual([
      'near>r',
      'r>g',
    ]);
    expect(routesOf(supplied(chain([['far', { via: [], locked: false }]]))).f1).toEqual(['far>r', 'r>g']);
  });

  test('has no route beyond all reach, and names the hop that comes closest with what a link there would lack', () => {
    const project = automatic([...CHAIN, ['lost', 'sensor', 12_000]], [['near'], ['lost']], LEVEL);
    const { flows, links } = supplied(project);
    expect(links.map(({ id }) => id)).toEqual(['near>g']);
    expect(plan(supplied(project), []).shortfall).toMatchObject({ unrouted: ['f2'], outOfReach: [] });
    const [tried] = plan(supplied(project, { nearMisses: true }), []).shortfall.outOfReach;
    expect(tried.id).toBe('lost>r');
    expect(flows[1].supplied.gap).toEqual({
      from: 'lost',
      to: 'r',
      lackingDb: expect.closeTo(tried.lackingDb, 9),
    });
  });

  test('that is too fast for a hop does not take the link of a slower one', () => {
    const flows = [
      ['h', { bytes: 100, intervalS: 1 }],
      ['h', { bytes: 1e5, intervalS: 1 }],
    ];
    const project = supplied(
      automatic(
        [
          ['h', 'handheld', 3000],
          ['g', 'gateway', 0],
        ],
        flows,
        {},
        'Rescue team',
      ),
    );
    expect(routesOf(project)).toEqual({ f1: ['h>g'], f2: undefined });
  });
});

test('a supplied id never repeats that of another link', () => {
  const project = supplied(chain([['near']], { links: [drawn('g', 'near', { id: 'near>g' })] }));
  expect(project.links.map(({ id }) => id)).toEqual(['near>g', 'near>g+']);
});

test('nothing that was supplied is stored', () => {
  const project = chain([['near'], ['far', { via: [], locked: false }], ['r', { to: 'far' }]]);
  expect(asStored(supplied(project))).toEqual(project);
  expect(writeProject(supplied(project))).toEqual(writeProject(project));
});

/** The loss of a drawn link that carries `flow` alone, from `plan()`. Infinity if it is out of reach. */
async function hopLossDb(project, flow, from, to, files) {
  const [own, back] = [
    [from, to],
    [to, from],
  ].map(([a, b]) => project.links.find((link) => link.from === a && link.to === b));
  if (own?.enabled === false) return Infinity;
  const link = own ?? {
    id: 'l',
    from,
    to,
    ...project.linkDefaults,
    pathLossDb: back?.pathLossDb,
    extraLossDb: back?.extraLossDb,
  };
  let alone = { ...project, links: [link], flows: [{ ...flow, from, to }] };
  if (files.length > 0) alone = withProfiles(alone, await sampleProfiles(files, alone));
  return plan(alone, []).marginDb[0] >= 0 ? -buildNetwork(alone).gainDb[0] : Infinity;
}

/** By trying every hop, one hop more at a time. */
async function bestRoute(project, flow, files) {
  const on = project.devices.filter(({ enabled }) => enabled !== false);
  const typeOf = (id) =>
    project.deviceTypes.find((type) => type.id === project.devices.find((device) => device.id === id).type);
  let ways = on.some(({ id }) => id === flow.from) ? [{ stops: [flow.from], lossDb: 0 }] : [];
  const seen = new Set([flow.from]);
  while (ways.length > 0) {
    const next = [];
    for (const { id } of on.filter((device) => !seen.has(device.id))) {
      const tries = [];
      for (const { stops, lossDb } of ways)
        tries.push({
          stops: [...stops, id],
          lossDb: lossDb + (await hopLossDb(project, flow, stops.at(-1), id, files)),
        });
      next.push(
        ...tries
          .filter(({ lossDb }) => lossDb < Infinity)
          .sort((a, b) => a.lossDb - b.lossDb)
          .slice(0, 1),
      );
    }
    for (const { stops } of next) seen.add(stops.at(-1));
    const [arrived] = next
      .filter(({ stops }) => (flow.to ? stops.at(-1) === flow.to : typeOf(stops.at(-1)).gateway))
      .sort((a, b) => a.lossDb - b.lossDb);
    if (arrived) return arrived.stops;
    ways = next.filter(({ stops }) => typeOf(stops.at(-1)).relays !== false);
  }
  return undefined;
}

const HILLS = { ...HERE, seed: 3 };

test('every route is the one that trying all hops finds, on level ground and over hills', async () => {
  const lengths = new Set();
  for (let seed = 0; seed < Number(process.env.D2D_FUZZ ?? 1) * 40; seed++) {
    const level = randomAutomatic(seed, 10);
    const files = seed % 10 < 2 ? [Elevation.generated('hills', HILLS)] : [];
    const terrain = files[0] && { files: [{ name: 'hills', bytes: 0, generated: HILLS }] };
    let given = { ...level, propagation: { ...level.propagation, terrain } };
    if (terrain) given = withProfiles(given, await sampleProfiles(files, given));
    const project = checkProject(await new Supplier().supply(checkProject(given), files));
    const routes = routesOf(project);
    for (const flow of given.flows) {
      const links = routes[flow.id]?.map((id) => project.links.find((link) => link.id === id));
      const expected = await bestRoute(given, flow, files);
      lengths.add(expected?.length);
      if (expected) expect([flow.from, ...links.map(({ to }) => to)], `seed ${seed}`).toEqual(expected);
      else if (links)
        expect(
          links.some(({ automatic }) => !automatic),
          `seed ${seed}`,
        ).toBe(true);
    }
    const { idle } = plan(project, []);
    expect(project.links.filter(({ automatic }, k) => automatic && idle.slots[k] >= 0)).toEqual([]);
  }
  expect([...lengths]).toEqual(expect.arrayContaining([undefined, 2, 3, 4]));
});

test('after any drag, the links are those of a fresh start, and the same list where none has changed', () => {
  for (let seed = 0; seed < 10; seed++) {
    const supplier = new Supplier();
    let project = randomAutomatic(seed, 20);
    for (let move = 0; move < 12; move++) {
      const devices = project.devices.with(move % 5, {
        ...project.devices[move % 5],
        ...at(700 * move, 300 * seed),
      });
      project = { ...project, devices };
      expect(supplier.supplyNow(project)).toEqual(new Supplier().supplyNow(project));
    }
    const [first, again] = [supplier.supplyNow(project), supplier.supplyNow({ ...project })];
    expect(again.links).toBe(first.links);
    expect(again.flows).toBe(first.flows);
  }
});

test('too many pairs are refused, with their number and the limit', () => {
  const relays = Array.from({ length: Math.sqrt(LIMITS.pairs) + 1 }, (_, i) => [`r${i}`, 'relay', i]);
  expect(() => supplied(automatic([['g', 'gateway', 0], ...relays], [['r0']]))).toThrow(
    /among 25,020,004 pairs of devices, and the limit is 25,000,000/,
  );
});

test('without the terrain that the plan stands on, no link is guessed', () => {
  const terrain = { files: [{ name: 'valley.tif', bytes: 1 }] };
  expect(() => supplied(chain([['near']], { propagation: { model: 'delta-bullington', terrain } }))).toThrow(
    /valley\.tif/,
  );
});

test('a plan whose flows can only take drawn links needs no terrain file', () => {
  const terrain = { files: [{ name: 'valley.tif', bytes: 1 }] };
  const project = chain([['near']], { propagation: { model: 'delta-bullington', terrain } });
  const links = [{ id: 'own', from: 'near', to: 'g', ...project.linkDefaults }];
  expect(supplied({ ...project, links }).links).toEqual(links);
});

import { describe, expect, it } from 'vitest';
import { seededRandom } from '../link-simulation/random';
import { describeShortfall } from '../presentation/shortfall';
import { RelaySeats } from '../routing/relay-seats';
import { Supplier } from './automatic/supplier';
import { failuresOf } from './failures';
import { at, flowsOf, lorawanPlan, row, solved } from './packet/lorawan.testkit';
import { withRest } from './rest';

const GATEWAY = ['g', 'gateway', 0, 0];
const US = { band: { region: 'US915' } };
const linked = (...pairs) =>
  pairs.map((pair) => ({
    id: pair,
    from: pair.split('>')[0],
    to: pair.split('>')[1],
    maxRounds: 1,
    maxLoss: 0.1,
  }));
const drawn = (...pairs) => ({ band: { routing: 'drawn' }, links: linked(...pairs) });
const told = (stored) => {
  const { project, shortfall } = solved(stored);
  const text = describeShortfall(project, shortfall);
  expect(text).not.toMatch(/Infinity|NaN|undefined|–/);
  return text;
};
const servedBy = (routes, relay) =>
  Object.values(routes).filter((stops) => stops?.split(' ')[1] === relay).length;

describe('chains of relays', () => {
  const devices = [GATEWAY, ['a', 'relay', 1000, 0], ['b', 'relay', 2000, 0], ['s', 'sensor', 3000, 0]];

  it('are routes only without the protocol', () => {
    const plain = lorawanPlan(devices, [['s']], {
      band: { protocol: undefined, routing: 'automatic', maxEirpDbm: 16 },
    });
    expect(solved(plain).routes.f1).toBe('s b a g');
    expect(solved(lorawanPlan(devices, [['s']])).routes.f1).toBeUndefined();
    expect(told(lorawanPlan(devices, [['s']]))).toMatch(/s → a, lacks .* no chains of relays/);
  });

  it.each([
    ['a Via', { via: ['b', 'a'] }, {}],
    ['drawn links', {}, drawn('s>b', 'b>a', 'a>g')],
  ])('are refused by name in %s', (_, flow, changes) => {
    const project = lorawanPlan(devices, [['s', flow]], changes);
    expect(solved(project).shortfall.breaches).toEqual([{ id: 'f1', rule: 'chain', device: 'b' }]);
    expect(told(project)).toContain('no chains of relays');
  });

  it('give way where a design laid them', () => {
    const near = [...devices, ['t', 'sensor', 2000, 10]];
    expect(solved(lorawanPlan(near, [['t', { via: ['b', 'a'], locked: false }]])).routes.f1).toBe('t a g');
  });

  it('include a relay that sends its own flow through another', () => {
    const near = [GATEWAY, ['a', 'relay', 300, 0], ['b', 'relay', 600, 0], ['s', 'sensor', 900, 0]];
    const project = lorawanPlan(near, [
      ['s', { via: ['b'] }],
      ['b', { via: ['a'] }],
    ]);
    expect(solved(project).routes).toEqual({ f1: 's b g', f2: undefined });
    expect(solved(project).shortfall.breaches[0].rule).toBe('chain');
  });
});

describe('a flow goes from a device to a gateway', () => {
  const devices = [GATEWAY, ['h', 'gateway', 900, 0], ['r', 'relay', 0, 300], ['s', 'sensor', 0, 600]];
  it.each([
    ['receiver', ['s', { to: 'r' }], 'only to a gateway, and r is not one'],
    ['sender', ['g', { to: 'h' }], 'g is a gateway that sends'],
    ['through', ['s', { via: ['g'], to: 'h' }], 'gateways do not relay'],
  ])('or else it breaks the rule "%s"', (rule, flow, words) => {
    for (const changes of [{}, drawn('s>r', 'g>h', 's>g')]) {
      const project = lorawanPlan(devices, [flow, ['s']], changes);
      const whole = solved(project, ['mpee']);
      expect(whole.shortfall.breaches.map((own) => [own.id, own.rule])).toEqual([['f1', rule]]);
      expect(told(project)).toContain(words);
      expect(withRest(whole.project, whole).rest.without.flows).toEqual(['f1']);
    }
  });

  it('and so does a link’s own traffic', () => {
    const own = (pair) =>
      lorawanPlan(devices, [], {
        links: [{ ...linked(pair)[0], offeredBps: 0.1 }],
        traffic: { messageBits: 160, messages: 1 },
      });
    expect(solved(own('s>g')).shortfall).toBeUndefined();
    for (const pair of ['s>r', 'g>s']) expect(told(own(pair))).toContain('cannot have traffic of its own');
  });
});

describe('a relay serves 16 devices', () => {
  const sensors = row('s', 20, 1900);

  it('and the rest are told that it is full', () => {
    const devices = [GATEWAY, ['r', 'relay', 1000, 0], ...sensors];
    for (const [flow, changes] of [
      [{}, {}],
      [{ via: ['r'] }, {}],
      [{}, drawn('r>g', ...sensors.map(([id]) => `${id}>r`))],
    ]) {
      const project = lorawanPlan(devices, flowsOf(devices, flow), changes);
      expect(solved(project).shortfall.unrouted).toEqual(['f17', 'f18', 'f19', 'f20']);
      expect(told(project)).toContain('at most 16 devices each, and r is full');
    }
  });

  it('however many flows each has', () => {
    const devices = [GATEWAY, ['r', 'relay', 1000, 0], ...sensors.slice(0, 16)];
    expect(
      solved(lorawanPlan(devices, [...flowsOf(devices), ...flowsOf(devices, { bytes: 8 })])).shortfall,
    ).toBeUndefined();
  });

  it('and keeps its seats for those with no other relay', () => {
    // All prefer a, and only the row in the south is too far from b.
    const devices = [
      GATEWAY,
      ['a', 'relay', 1000, 0],
      ['b', 'relay', 1000, 500],
      ...row('s', 16, 1700),
      ...row('t', 10, 1800, -600),
    ];
    const { routes, shortfall } = solved(lorawanPlan(devices, flowsOf(devices)));
    expect(shortfall).toBeUndefined();
    expect([servedBy(routes, 'a'), servedBy(routes, 'b')]).toEqual([16, 10]);
  });

  it('so another relay is a second path only for as many as it has seats', () => {
    const devices = [GATEWAY, ['a', 'relay', 1000, 0], ['b', 'relay', 1000, 300], ...sensors];
    const project = new Supplier().supplyNow(lorawanPlan(devices, flowsOf(devices)), { spares: true });
    const cuts = failuresOf(project).weakPoints.map(({ id, cutsOff }) => [id, cutsOff.length]);
    expect(cuts).toEqual([
      ['g', 20],
      ['a', 4],
      ['b', 4],
    ]);
  });

  it('and seats as many as trying every choice does', () => {
    for (let seed = 1; seed <= 200; seed++) {
      const random = seededRandom(seed);
      const claims = Array.from({ length: 7 }, (_, sender) => ({
        sender,
        relays: [10, 11, 12].filter(() => random() < 0.45),
      }));
      const most = ([first, ...others], taken = []) =>
        first
          ? Math.max(
              most(others, taken),
              ...first.relays
                .filter((relay) => taken.filter((own) => own === relay).length < 2)
                .map((relay) => 1 + most(others, [...taken, relay])),
            )
          : 0;
      const seats = new RelaySeats(2);
      for (const claim of claims) seats.take(claim);
      const relays = claims.flatMap((claim) => seats.relayOf(claim) ?? []);
      expect(relays.length, `seed ${seed}`).toBe(most(claims));
      for (const relay of relays) expect(relays.filter((own) => own === relay).length).toBeLessThan(3);
    }
  });
});

it('a chain over drawn links is no second path', () => {
  const devices = [
    GATEWAY,
    ['a', 'relay', 500, 0],
    ['b', 'relay', 500, 300],
    ['c', 'relay', 200, 300],
    ['s', 'sensor', 900, 0],
  ];
  const project = lorawanPlan(devices, [['s']], drawn('s>a', 'a>g', 's>b', 'b>c', 'c>g'));
  expect(failuresOf(project).weakPoints.map(({ id }) => id)).toEqual(['g', 'a']);
});

describe('the length of a message', () => {
  it('grows by 19 bytes at a relay, which may then not reach', () => {
    const devices = [GATEWAY, ['r', 'relay', 1000, 0], ['s', 'sensor', 2000, 0]];
    const sending = (bytes, own) => lorawanPlan(devices, [['s', { bytes, ...own }]]);
    // Europe's DR0 to DR2 carry 51 bytes.
    expect(solved(sending(32)).routes.f1).toBe('s r g');
    expect(told(sending(33))).toMatch(/r → g, lacks .* at most 32 bytes/);
    expect(told(sending(224, { via: ['r'] }))).toContain(
      'the longest that r can forward in EU868 has 223 bytes',
    );
  });

  it('bars DR0 in the United States from 12 bytes on', () => {
    const devices = [GATEWAY, ['s', 'sensor', 1200, 0]];
    expect(solved(lorawanPlan(devices, [['s', { bytes: 11 }]], US)).shortfall).toBeUndefined();
    for (const links of [[], linked('s>g')])
      expect(told(lorawanPlan(devices, [['s', { bytes: 12 }]], { ...US, links }))).toContain(
        'at most 11 bytes',
      );
    expect(told(lorawanPlan([GATEWAY, ['s', 'sensor', 1300, 0]], [['s']], US))).not.toContain('bytes');
  });

  it('may be too much for every data rate, which costs no other flow', () => {
    const project = lorawanPlan(
      [GATEWAY, ['s', 'sensor', 100, 0]],
      [
        ['s', { bytes: 243 }],
        ['s', { bytes: 242 }],
      ],
    );
    expect(solved(project).routes).toEqual({ f1: undefined, f2: 's g' });
    expect(told(project)).toContain(
      'never splits a message, and the longest that s can send in EU868 has 242 bytes',
    );
  });
});

it.each([
  ['data rate', (radio) => ({ modes: radio.modes.filter(({ lora }) => lora.spreadingFactor > 10) })],
  ['power index', () => ({ powers: [{ dbm: -5, mA: 10 }] })],
])('a radio without a %s of the region is named as the cause', (words, changesOf) => {
  for (const links of [[], linked('s>g')]) {
    const project = lorawanPlan([GATEWAY, ['s', 'sensor', 100, 0]], [['s']], { ...US, links });
    const [radio] = project.radios;
    expect(told({ ...project, radios: [{ ...radio, ...changesOf(radio) }] })).toContain(words);
  }
});

it('routes that follow a drag equal fresh ones', () => {
  let relayed = 0;
  for (let seed = 1; seed <= 4; seed++) {
    const random = seededRandom(seed);
    const devices = [
      GATEWAY,
      ['h', 'gateway', 0, 900],
      ...[1, 2, 3].map((i) => [`r${i}`, 'relay', 700 + 400 * random(), 600 * random()]),
      ...Array.from({ length: 70 }, (_, i) => [`s${i}`, 'sensor', 900 + 1100 * random(), 900 * random()]),
    ];
    let project = lorawanPlan(
      devices,
      flowsOf(devices).map(([id]) => [id, { bytes: random() < 0.8 ? 20 : 40 }]),
    );
    const supplier = new Supplier();
    for (let step = 0; step < 8; step++) {
      const moved = Math.floor(8 * random());
      const place = at(1500 * random(), 900 * random());
      project = {
        ...project,
        devices: project.devices.map((own, i) => (i === moved ? { ...own, ...place } : own)),
      };
      expect(supplier.supplyNow(project)).toEqual(new Supplier().supplyNow(project));
      const { routes } = solved(project);
      relayed += ['r1', 'r2', 'r3'].filter((relay) => servedBy(routes, relay) === 16).length;
    }
  }
  expect(relayed).toBeGreaterThan(5);
});

import fc from 'fast-check';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { findRemedies } from '../../planning/advice/remedies';
import { plan } from '../../planning/plan';
import { verdict } from '../../presentation/verdict';
import { getById } from '../../project/lookup';
import { line, relayed, withValue } from '../../project/projects.testkit';
import { paperNetwork } from '../../project/random-deployment';
import { seededRandom } from '../../link-simulation/random';
import { imported } from '../../tables/import/import.testkit';
import { CODECS } from './codecs';

const write = (extension, project) =>
  CODECS[extension].write({ project, plan: plan(project, ['mpee', 'mgo']), criterion: 'mpee' });

const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined });
const number = (min, max) => fc.double({ min, max, noNaN: true }).map((value) => value || 0);
const text = fc.oneof(
  fc.constantFrom(
    '=1+1',
    '<b>',
    "'=x",
    '-5',
    '@a',
    'NA',
    '007',
    'a,"b";\tc',
    'two\nlines',
    'Zürich 🗼',
    ']]>',
    '&amp;',
    'gateway',
  ),
  fc.string({ minLength: 1 }).map((name) => name.trim() || 'x'),
);
const device = fc.record({
  name: maybe(text),
  type: fc.constantFrom('node', 'gate'),
  lat: number(-90, 90),
  lon: number(-180, 180),
  heightM: maybe(number(0, 50)),
  charge: maybe(number(0, 1)),
  enabled: maybe(fc.boolean()),
});
const link = fc.record({
  name: maybe(text),
  from: fc.nat(3),
  hop: fc.integer({ min: 1, max: 3 }),
  scheme: fc.constantFrom('qpsk-fast-fading', 'own'),
  maxRounds: fc.constantFrom(1, 2),
  minGoodputBps: maybe(number(1, 1e6)),
  maxLoss: maybe(number(1e-12, 1)),
  offeredBps: maybe(number(0, 1e6)),
  weight: maybe(number(0.1, 9)),
  pathLossDb: maybe(number(60, 120)),
  extraLossDb: maybe(number(-9, 9)),
  maxPowerDbm: maybe(number(-9, 30)),
  enabled: maybe(fc.boolean()),
  propagation: maybe(fc.constant({ model: 'p1411-street', environment: 'urban' })),
});
const flow = fc.record({
  name: maybe(text),
  stops: fc.shuffledSubarray([0, 1, 2, 3], { minLength: 2 }),
  isPinned: fc.boolean(),
  hasEnd: fc.boolean(),
  bytes: number(0.125, 1e4),
  intervalS: number(0.001, 1e9),
  enabled: maybe(fc.boolean()),
});
const anyProject = fc
  .tuple(
    fc.uniqueArray(text, { minLength: 4, maxLength: 4 }),
    fc.array(device, { minLength: 4, maxLength: 4 }),
    fc.array(link, { maxLength: 5 }),
    maybe(fc.array(flow, { minLength: 1, maxLength: 3 })),
  )
  .map(([ids, devices, links, flows]) =>
    JSON.parse(
      JSON.stringify({
        ...relayed(),
        schemes: [
          ...relayed().schemes,
          { id: 'own', bitsPerSymbol: 4, codeRate: 0.75, g: [1e4, 3.5], d: [3, 6] },
        ],
        devices: devices.map((entry, i) => ({ id: ids[i], ...entry })),
        links: links.map(({ from, hop, ...entry }, k) => ({
          id: `k${k}`,
          from: ids[from],
          to: ids[(from + hop) % 4],
          ...entry,
        })),
        flows: flows?.map(({ stops, isPinned, hasEnd, ...entry }, f) => ({
          id: `f${f}`,
          from: ids[stops[0]],
          to: hasEnd ? ids[stops.at(-1)] : undefined,
          via: isPinned ? stops.slice(1, -1).map((i) => ids[i]) : undefined,
          ...entry,
        })),
      }),
    ),
  );

describe.each(['csv', 'xlsx', 'geojson', 'kml'])('%s', (extension) => {
  it('gives the same devices, links and flows when it is imported again', async () => {
    const definitions = ({ devices, links, deviceTypes, schemes }) => [
      devices.map(({ type }) => getById(deviceTypes, type)),
      links.map(({ scheme }) => getById(schemes, scheme)),
    ];
    const property = fc.asyncProperty(anyProject, async (project) => {
      const { project: back, reasons } = await imported(await write(extension, project));
      expect({ devices: back.devices, links: back.links, flows: back.flows, reasons }).toEqual({
        devices: project.devices,
        links: project.links,
        flows: project.flows,
        reasons: [],
      });
      expect(definitions(back)).toEqual(definitions(project));
    });
    await fc.assert(property, { seed: 17, numRuns: 60 });
  });
});

describe('results', () => {
  const features = async (project) => JSON.parse(strFromU8(await write('geojson', project))).features;

  it('give a flow its route, and the loss and delay of its hops together', async () => {
    const all = await features(relayed());
    const [ab, bc, far] = ['ab', 'bc', 'far'].map(
      (id) => all.find(({ properties }) => properties.id === id).properties,
    );
    expect(far).toMatchObject({ 'path.route': 'a → b → c', 'path.hops': 2 });
    expect(far['mgo.loss']).toBeCloseTo(1 - (1 - ab['mgo.loss']) * (1 - bc['mgo.loss']), 12);
    expect(far['mgo.delayS']).toBeCloseTo(8000 / ab['mgo.goodputBps'] + 8000 / bc['mgo.goodputBps'], 12);
    expect(all.at(-2).geometry.coordinates).toEqual(relayed().devices.map(({ lon, lat }) => [lon, lat]));
  });

  it('tell idle links from those that are off', async () => {
    const links = (await features(relayed())).slice(3, 7).map(({ properties }) => properties);
    expect(
      links.map((link) => [link['path.state'], link['path.loadBps'], link['path.distanceM']?.toFixed(0)]),
    ).toEqual([
      ['active', 4000, '300'],
      ['idle', undefined, '300'],
      ['off', undefined, undefined],
      ['active', 6000, '300'],
    ]);
    const colours = [...strFromU8(await write('kml', relayed())).matchAll(/<LineStyle><color>(\w+)/g)];
    expect(new Set(colours.slice(0, 3).map(([, colour]) => colour)).size).toBe(3);
  });
});

describe('a name stays text', () => {
  const project = withValue(
    withValue(
      line([0, 300], ['ab'], {
        name: '<b>',
        flows: [{ id: 'f', from: 'a', to: 'b', bytes: 1, intervalS: 1 }],
      }),
      'devices.0.name',
      '=1+1',
    ),
    'devices.1.name',
    '<b>',
  );

  it('in CSV, beside numbers that stay numbers', async () => {
    expect(strFromU8(await write('csv', withValue(project, 'devices.0.lat', -0.001)))).toContain(
      `device,a,"'=1+1",-0.001,`,
    );
  });

  it('in a workbook', async () => {
    const xml = Object.values(unzipSync(await write('xlsx', project)))
      .map((part) => strFromU8(part))
      .join();
    expect([xml.includes('=1+1</t>'), xml.includes('<f>'), xml.includes('&lt;b&gt;')]).toEqual([
      true,
      false,
      true,
    ]);
  });

  it.each(['kml', 'html'])('in %s', async (extension) => {
    const markup = strFromU8(await write(extension, project));
    expect(markup).toContain('=1+1 → &#60;b&#62;');
    expect(markup).not.toMatch(/<b>(?!\d)/);
  });
});

describe('the report', () => {
  it('has every part, and nothing to fetch or run', async () => {
    const html = strFromU8(
      await write('html', line([0, 700], ['ab'], { propagation: { model: 'p1411-below-rooftop' } })),
    );
    expect([...html.matchAll(/<h2>(.*?)<\/h2>/g)].map(([, title]) => title)).toEqual([
      'Weakest devices',
      'Weakest links',
      'Equipment',
      'Warnings',
      'Assumptions',
      'Contents of the appendices',
      'Appendix A: Criteria and scenarios',
      'Appendix B: Radio settings',
      'Appendix C: Link budgets',
      'Appendix D: Batteries',
      'Appendix E: All warnings and inputs',
    ]);
    expect(html).toMatch(/<h3>Steady[^]*<h3>Batch[^]*<h3>Drain[^]*<h3>Radio settings under MPEE/);
    for (const [, id] of html.matchAll(/href="#(\w+)"/g)) expect(html).toContain(`<section id="${id}">`);
    expect(html.match(/<svg/g)).toHaveLength(5);
    expect(html).toContain(
      'The length is outside the 5.00 m to 660 m for which P.1411-11 below rooftop is valid.',
    );
    expect(html).not.toMatch(/<script|https?:|NaN|undefined|Infinity/);
  });

  it('ranks the weakest devices and links, and numbers those devices on the map', async () => {
    const project = line([0, 900, 1000, 1500], ['ab', 'cd']);
    const html = strFromU8(
      await CODECS.html.write({ project, plan: plan(project, ['mpo']), criterion: 'mpo', appendices: [] }),
    );
    const { lifetimeS } = plan(project, ['mpo']).results[0].solved.battery.steady;
    const byLife = [...'abcd'].sort((p, q) => lifetimeS['abcd'.indexOf(p)] - lifetimeS['abcd'.indexOf(q)]);
    expect([...html.matchAll(/<td>\d<\/td><td>([a-d])</g)].map(([, name]) => name)).toEqual(byLife);
    expect(html).toMatch(/Weakest links[^]*a → b[^]*c → d[^]*<td>Smartphone<\/td><td>4</);
    expect(html.match(/class="weak"/g)).toHaveLength(4);
    expect(html).not.toContain('Appendix');
  });

  it('says how long the network lasts after a remedy, as the verdict then does', async () => {
    const project = line([0, 9000], ['ab']);
    const [{ project: mended }] = await findRemedies(project, ['mpee', 'mgo']);
    const [, life] = strFromU8(await write('html', project)).match(
      /Then the shortest battery life is ([^<]+) under M\w+\.</,
    );
    expect(verdict(mended, plan(mended, ['mpee', 'mgo']))).toMatch(
      new RegExp(`(for|traffic:) ${life.replace(/\s/g, ' ')}[ ,]`),
    );
  });

  it('lists the changes that meet missed requirements, or else says what stands in their way', async () => {
    const html = async (days) =>
      strFromU8(await write('html', { ...line([0, 300], ['ab']), requirements: { lifeS: days * 86_400 } }));
    const days = plan(line([0, 300], ['ab']), ['mlt']).results[0].solved.battery.steady.firstEmptyS / 86_400;
    expect(await html(1.9 * days)).toMatch(
      /Changes that meet the requirements[^]*<li>Cut the traffic of a → b by/,
    );
    expect(await html(100 * days)).toContain('No change was found that meets all the requirements.');
  });

  it('blames the equipment where many links lack far too much, and offers a client no megawatts', async () => {
    const base = paperNetwork(seededRandom(1), 60);
    const html = (fadeMarginDb) => write('html', withValue(base, 'propagation.fadeMarginDb', fadeMarginDb));
    expect(strFromU8(await html(60))).toMatch(
      /This equipment is far too weak(?![^]*makes the plan feasible)/,
    );
    expect(strFromU8(await html(25))).toMatch(/^(?![^]*too weak)[^]*makes the plan feasible/);
  });

  it('lists flows, and tells idle links from those that are off', async () => {
    const html = strFromU8(await write('html', relayed()));
    expect(html).toMatch(
      /a → any gateway<\/td><td>a → b → c<\/td><td>1 kB every 2 s<\/td><td>[^<]+%<\/td><td>[\d.]+ m?s</,
    );
    expect(html).toContain('1 link is idle, with no traffic and no minimum goodput: b → a.');
    expect(html).toContain('1 link is switched off');
    const withoutCharts = html.replace(/<figure><figcaption>.*?<\/figure>/gs, '');
    expect(new Set(withoutCharts.match(/stroke-dasharray="[^"]+"/g)).size).toBe(2);
    expect(html).toContain('<td>25.0 dBm, pooled</td><td>0.0 dBm</td>');
  });

  it('puts a mend beside its warning', async () => {
    const project = withValue(line([0, 300], ['ab']), 'links.0.minGoodputBps', 1);
    const html = strFromU8(
      await CODECS.html.write({ project, plan: plan(project, ['mpo']), criterion: 'mpo' }),
    );
    expect(html).toMatch(/<li>a → b: The channel is under 100 Hz[^<]*Fix: Give a → b a minimum goodput/);
  });

  it.each([
    [withValue(relayed(), 'links.0.enabled', false), '<td>a → any gateway</td><td>no route</td>'],
    [relayed({ flows: [] }), 'no link carries traffic yet'],
    [line([0, 9000], ['ab']), 'Any one of these makes the plan feasible'],
    [line([], []), 'nothing to solve'],
    [withValue(line([0, 0], ['ab']), 'deviceTypes.0.mains', true), 'No battery ever empties'],
  ])('holds up without results to show %#', async (project, words) => {
    const html = strFromU8(await write('html', project));
    expect(html).toContain(words);
    expect(html).not.toMatch(/NaN|undefined|Infinity/);
  });
});

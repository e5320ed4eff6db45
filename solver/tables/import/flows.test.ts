import { describe, expect, it } from 'vitest';
import { readTables } from '../../exchange/read-tables';
import { LIMITS } from '../../project/limits';
import { relayed } from '../../project/projects.testkit';
import { withEnds } from '../columns';
import { describeImport } from '../preview';
import { withRole } from '../table';
import { imported, importInto, outcomeOf } from './import.testkit';

const network = relayed({ flows: undefined });
const flowsOf = ({ project }) =>
  project.flows?.map(({ from, to = 'any', bytes, intervalS }) => `${from}>${to} ${bytes}/${intervalS}`);
const SITES = 'id,lat,lon\na,47.1,8.2\nb,47.101,8.2\n';

describe('a table of flows', () => {
  it.each([
    ['from,to,bytes,interval\na,c,40,600', 'a>c 40/600'],
    ['Source,Destination,Size (kB),Period (min)\na,c,1.5,10', 'a>c 1500/600'],
    ['From;To;Payload (B);Interval (h)\na;gateway;40;0,5', 'a>any 40/1800'],
    ['From;To;Size （B）;Interval （min）\na;c;1.500;0,5', 'a>c 1500/30'],
    ['From\tTo\tBytes\tInterval (min)\na\tc\t1,500\t0.5', 'a>c 1500/30'],
    ['from,to,payloadBytes,interval_ms\na,,40,250', 'a>any 40/0.25'],
    ['From,To,Message size (bits),Every\na,Any gateway,128,1 h 30 min', 'a>any 16/5400'],
    ['From,To,Size,Interval (min)\na,c,2 KiB,30 s', 'a>c 2048/30'],
    ['From,To,Size,Interval\n,,kB,min\na,c,2,5', 'a>c 2000/300'],
    ['from,to,bytes,interval\na,c,40,00:10:00', 'a>c 40/600'],
    ['from,to,traffic\na,c,40 B every 10 min', 'a>c 40/600'],
    ['from,to,traffic\na,c,16 kbit/s', 'a>c 2000/1'],
    ['From,To,Traffic (kB/h)\na,c,3', 'a>c 3000/3600'],
    ['From,Traffic (kbit/s)\na,16', 'a>any 2000/1'],
    ['Flow,From,To,Traffic (kbit/s)\nVoice,a,c,16', 'a>c 2000/1'],
    ['Sensor,Bytes per day\na,500', 'a>any 500/86400'],
  ])('is read from %j', async (text, flow) => {
    const outcome = await importInto(network, text);
    expect([flowsOf(outcome), outcome.links, outcome.reasons]).toEqual([[flow], 0, []]);
  });

  it('lists each bad row with its cause', async () => {
    const causes = {
      'z,c,40,60,': 'The site "z" is missing',
      ',c,40,60,': 'Its sender is missing',
      'a,a,40,60,': 'from a site to itself',
      'a,c,40,0,': 'interval: "0 seconds" is not a valid interval',
      'a,c,40,,': 'Its interval is missing',
      'a,c,lots,60,': 'bytes: "lots" is not a size',
      'a,c,2 GB,60,': 'bytes: "2 GB" must come to',
      'a,c,40,60,b > b': 'via: It passes "b" twice',
      'a,c,40,60,y': 'via: The site "y" is missing',
      [`a,c,40,60,${'b>'.repeat(LIMITS.hops)}`]: 'at most 1,000 hops',
      'b,c,1,1,': 'repeat of an existing flow',
    };
    const outcome = await importInto(
      network,
      ['from,to,bytes,interval,via', 'b,c,1,1,', ...Object.keys(causes)].join('\n'),
    );
    expect(outcome.reasons).toEqual(Object.values(causes).map((cause) => expect.stringContaining(cause)));
    expect(describeImport(outcome)).toBe('0 devices, 0 links and 1 flow; 11 rows skipped');
    expect(outcome.notes).toContain('file1: "interval" gives no unit, and was read as seconds.');
  });

  it.each(['b', 'a → b → c'])('is pinned by the route %s', async (via) => {
    const { project } = await importInto(network, `from,to,traffic,via\na,c,1 kbit/s,${via}`);
    expect(project.flows[0].via).toEqual(['b']);
  });

  it('means the site that is called Gateway, if there is one', async () => {
    const outcome = await imported(SITES.replace('b,', 'Gateway,'), 'from,to,traffic\na,Gateway,8 bit/s');
    expect(flowsOf(outcome)).toEqual(['a>Gateway 1/1']);
  });

  it('may follow sites and links in one sheet, whose links then carry nothing else', async () => {
    const outcome = await imported(`${SITES}\nfrom,to\na,b\n\nfrom,to,traffic\na,b,8 bit/s\n`);
    expect(flowsOf(outcome)).toEqual(['a>b 1/1']);
    expect(outcome.project.links).toEqual([
      { id: 'l1', from: 'a', to: 'b', scheme: 'qpsk-fast-fading', maxRounds: 3 },
    ]);
  });

  it('is refused beyond the limit', async () => {
    const flows = Array.from({ length: LIMITS.flows }, (_, i) => ({
      id: `${i}`,
      from: 'a',
      bytes: 1,
      intervalS: 1,
    }));
    await expect(importInto(relayed({ flows }), 'from,traffic\nb,1 kbit/s')).rejects.toThrow(
      'limit of 100,000 flows',
    );
  });
});

describe('two ends and a rate in the heading', () => {
  const rates = 'from,to,Traffic (kbit/s)\na,b,16';

  it('are links with that load, until the column is said to hold flows', async () => {
    const { project, notes } = await imported(SITES, rates);
    expect([project.links[0].offeredBps, project.flows]).toEqual([16_000, undefined]);
    expect(notes.join()).toContain('read as links');
    const [table] = await readTables({ name: 'rates', bytes: Buffer.from(rates) });
    expect(flowsOf(outcomeOf(network, [withRole(table, 2, 'traffic')]))).toEqual(['a>b 2000/1']);
  });

  it('are flows beside a table of links, or in a file of that name', async () => {
    expect(flowsOf(await imported(rates, SITES, 'from,to\na,b'))).toEqual(['a>b 2000/1']);
    const tables = await readTables({ name: 'flows.csv', bytes: Buffer.from(rates) });
    expect(flowsOf(outcomeOf(network, withEnds(tables)))).toEqual(['a>b 2000/1']);
  });
});

describe('a list of sites', () => {
  it('gives a flow for each that sends, and keeps a site whose traffic is bad', async () => {
    const outcome = await imported(
      'id,lat,lon,traffic,to\na,47.1,8.2,40 B every 10 min,d\nb,47.2,8.2,often,\nc,47.3,8.2,0,\nd,47.4,8.2,1 kbit/s,\ne,47.5,8.2,,',
    );
    expect([outcome.devices, flowsOf(outcome)]).toEqual([5, ['a>d 40/600', 'd>any 125/1']]);
    expect(outcome.leftOut).toEqual([expect.stringContaining('row 3: traffic: Say how much and how often')]);
    expect(outcome.warnings).toEqual([
      '1 flow ends at any gateway, but no device is a gateway.',
      'There are no links yet, so no flow has a route.',
    ]);
  });

  it.each([
    ['id,lat,lon,Traffic (kbit/s)\na,47.1,8.2,2', ['a>any 250/1']],
    ['id;lat;lon;Size;Interval\na;47,1;8,2;1.500 B;2,5 min', ['a>any 1500/150']],
    ['id,lat,lon,Traffic\na,47.1,8.2,1200', undefined],
    ['id,lat,lon,Interval (s)\na,47.1,8.2,60', undefined],
  ])('needs an amount with a unit: %j', async (text, flows) => {
    const outcome = await imported(text);
    expect([flowsOf(outcome), outcome.leftOut]).toEqual([flows, []]);
  });
});

it.each([
  ['Loss target (%)', '2', 0.02],
  ['Max loss', '0.5%', 0.005],
  ['Target packet loss', '0.001', 0.001],
  ['Max loss', '1', undefined],
  ['Max loss (dB)', '0.5', undefined],
  ['Packet loss', '3%', undefined],
])('a link’s loss target under %s, from %s, is %s', async (heading, cell, maxLoss) => {
  const { project } = await imported(SITES, `from,to,${heading}\na,b,${cell}`);
  expect(project.links.map((link) => link.maxLoss)).toEqual([maxLoss]);
});

it('links and flows beside a JSON list of nodes keep their fields', async () => {
  const outcome = await imported(
    JSON.stringify({
      nodes: ['a', 'b'].map((id, i) => ({ id, lat: 47.1, lon: 8.2 + i / 1000 })),
      links: [
        {
          source: 'a',
          source_name: 'b',
          target: 'b',
          name: 'Up',
          pathLossDb: 95,
          properties: { maxLoss: 0.01 },
        },
        { from: 'b', to: 'a', weight: 'heavy' },
      ],
      flows: [{ source: 'a', target: 'b', bytes: 40, intervalS: 60 }],
    }),
  );
  expect(outcome.project.links).toMatchObject([
    { from: 'a', to: 'b', name: 'Up', pathLossDb: 95, maxLoss: 0.01 },
    { from: 'b', to: 'a' },
  ]);
  expect([flowsOf(outcome), outcome.leftOut]).toEqual([
    ['a>b 40/60'],
    [expect.stringContaining('link 2: weight')],
  ]);
});

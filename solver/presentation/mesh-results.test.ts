import { describe, expect, it } from 'vitest';
import { runTables } from '../cli/run-tables';
import { reportHtml } from '../exchange/report/report';
import { solarSizes } from '../planning/advice/solar-sizes';
import { chain, flooded, mesh } from '../planning/mesh/mesh.testkit';
import { plan } from '../planning/plan';
import { resultUnder, solvedResults } from '../planning/results';
import { runPlan } from '../planning/run/run';
import { checkProject } from '../project/check';
import { comparedPresets } from '../project/mesh';
import { deviceDelivery, flowDelivery } from './delivery';
import { deliveryRows } from './delivery-figures';
import { farthestReaching } from './mesh-reach';
import { presetVerdict } from './mesh-verdict';
import { presetColumns, presetRows } from './preset-table';
import { whyFlowsMiss } from './simulation';
import { leadingCriterion, requirementsVerdict, verdict } from './verdict';

// LongFast carries 2.9 km, MediumFast 2.0 km and ShortFast 1.4 km. A message is sent every 600 s.
const LONG = 'preset:long-fast';
const played = (project, durationS = 120_000, presets = comparedPresets(project)) =>
  runPlan(project, plan(project, presets), { durationS });
const spaced = (km, count = 3) => Array.from({ length: count }, (_, i) => [km * i, 0]);
const requiring = (project, requirements) => ({ ...project, requirements });

/** By preset, and then by heading. */
function tableOf(project, planned) {
  const columns = presetColumns(project, planned);
  return Object.fromEntries(
    presetRows(project, planned, columns).map(([name, ...cells]) => [
      name.text,
      Object.fromEntries(cells.map((cell, i) => [columns[i].label, cell])),
    ]),
  );
}

describe('the best preset', () => {
  it('is the only one that reaches, where the nodes are far apart', async () => {
    const project = mesh(spaced(2.5), [{}], { preset: 'short-fast' });
    const planned = await played(project);
    const text = verdict(project, planned);
    expect(text).toMatch(/^LongFast does best, with a reach of 100% .*: all others reach less\./);
    expect(text).toContain('ShortFast gives a reach of 0%');
    expect(text).toContain('No node is within range of another.');
    expect(leadingCriterion(project, planned, LONG)).toBe('preset:short-fast');
    expect(Object.values(tableOf(project, planned)).map((row) => row.Reach.tone)).toEqual([
      undefined,
      undefined,
      'good',
    ]);
  });

  it('is the fastest, where all reach everyone', async () => {
    const project = mesh(spaced(0.3), [{}]);
    const planned = await played(project);
    expect(verdict(project, planned)).toMatch(/^ShortFast does best, .*: none reaches notably more/);
    expect(Object.values(tableOf(project, planned)).some((row) => row.Reach.tone)).toBe(false);
  });

  it('is not named before every preset has been simulated', async () => {
    const project = mesh(spaced(0.3), [{}]);
    const whole = await played(project);
    const results = whole.results.map((own, i) =>
      i ? own : { criterion: own.criterion, status: 'awaiting' },
    );
    const text = verdict(requiring(project, { delivered: 0.9 }), { ...whole, results });
    expect(text).toContain('The other presets have not been simulated yet.');
    expect(text).not.toMatch(/does best|and under/);
  });

  it('stands out only by more than the uncertainty of the difference', () => {
    const result = (reach, error) => ({
      solved: {
        run: {
          flows: {
            sent: [1e6],
            delivered: [1e6 * reach],
            lost: { weak: [0], collision: [0], busy: [0], queue: [0] },
          },
          mesh: { reachError: [error] },
        },
      },
    });
    // Two standard errors of 0.01 give the difference an uncertainty of 1.96 × 0.0141 = 0.0277.
    const results = [result(0.8, 0.01), result(0.773, 0.01), result(0.772, 0.01)];
    expect(farthestReaching(results)).toEqual(results.slice(0, 2));
  });
});

describe('the verdict on the requirements', () => {
  const far = mesh(spaced(2.5), [{}], { preset: 'short-fast' });

  it('judges the mesh’s own preset, and names those that would do', async () => {
    const project = requiring(far, { delivered: 0.9, delayS: 10 });
    const planned = await played(project);
    const { outcome, headline, details } = requirementsVerdict(project, planned);
    expect([outcome, headline]).toEqual(['missed', 'The mesh misses its requirements under ShortFast.']);
    expect(details[0]).toBe('It would meet them under LongFast.');
    expect(details[1]).toContain('The only flow reaches less than 90%: n0 → all reaches 0%');
    expect(details[2]).toContain('n0 → all never arrives');
    expect(requirementsVerdict(project, planned, 'steady', LONG).outcome).toBe('met');
    expect(Object.values(tableOf(project, planned)).map((row) => row.Requirements.text)).toEqual([
      '✕ 1 flow',
      '✕ 1 flow',
      'met',
    ]);
  });

  it('says so if no preset helps', async () => {
    const project = requiring(far, { lifeS: 365 * 86_400 });
    expect(requirementsVerdict(project, await played(project)).headline).toBe(
      'The mesh misses its requirements under ShortFast, and under both other presets.',
    );
  });

  it('is sure of a miss only after enough messages', async () => {
    // With no repeat, a message gets to one of the two others. After n messages, up to 1 - 0.05^(1/n) of them might get to both.
    const project = requiring(mesh(chain(3), [{}], { hopLimit: 0 }), { delivered: 0.55 });
    const [few, many] = [await played(project, 6000, [LONG]), await played(project, 120_000, [LONG])];
    expect(requirementsVerdict(project, few)).toMatchObject({
      outcome: 'unsure',
      headline:
        'The mesh misses its requirements under LongFast, but by less than the simulation’s uncertainty.',
    });
    expect(tableOf(project, few).LongFast.Requirements.text).toBe('⚠ 1 flow, narrowly');
    expect(requirementsVerdict(project, many).outcome).toBe('missed');
    expect(whyFlowsMiss(project, many, many.results[0].solved)).toMatch(
      /all of the lost messages are lost because no copy arrives.*hop limit/,
    );
  });

  it('tells a pass within the uncertainty from a sure one', async () => {
    // All messages arrive. Ten of them prove 74%, and 200 prove 98.5%.
    const project = requiring(mesh(chain(2), [{}]), { delivered: 0.9 });
    const cell = async (durationS) =>
      tableOf(project, await played(project, durationS, [LONG])).LongFast.Requirements.text;
    expect([await cell(6000), await cell(120_000)]).toEqual(['met, narrowly', 'met']);
  });

  it('calls nothing met that it could not judge', async () => {
    const project = requiring(mesh(chain(2), []), { delivered: 0.9 });
    const planned = await played(project);
    expect(requirementsVerdict(project, planned).outcome).toBe('unsure');
    expect(verdict(project, planned)).toContain('No node sends anything yet');
    expect(JSON.stringify(tableOf(project, planned))).not.toContain('NaN');
  });
});

it('ten messages that all arrive prove a reach of only 74%', async () => {
  const solved = await flooded(mesh(chain(2), [{}]), { durationS: 6000 });
  const { counts, interval } = flowDelivery(solved, 0);
  expect(counts.sent).toBe(10);
  expect(interval[0] ** 10).toBeCloseTo(0.05, 9);
});

it('a node that nobody hears is named, and its losses are told from the others’', async () => {
  const project = mesh([...chain(2), [50, 0, { name: 'Hut' }]], [{}, { from: 'n2' }]);
  const planned = await played(project);
  expect(verdict(project, planned)).toContain('Nobody is within range to hear Hut.');
  expect(tableOf(project, planned).LongFast['Worst reach']).toMatchObject({ text: '0%', node: 'Hut' });
  const of = (slot) => deviceDelivery(project, planned, resultUnder(planned, LONG).solved, slot);
  expect([of(0).part, of(1), of(2).part]).toEqual([0.5, undefined, 0]);
  expect(deliveryRows(of(0)).map(({ label }) => label)).toEqual([
    'Reach',
    '95% interval',
    'Lost: no copy arrived',
  ]);
});

it('channel use is marked against the firmware’s limits, and airtime against the duty cycle', async () => {
  // A packet of 56 B takes 0.68 s under LongFast, and 0.055 s under ShortFast. The second node only listens.
  const pair = (intervalS, band) =>
    mesh(
      [
        [0, 0],
        [0.3, 0, { role: 'mute' }],
      ],
      [{ intervalS }],
      band,
    );
  const row = async (project) => tableOf(project, await played(project, 7200));
  const [busy, full] = [await row(pair(2.2)), await row(pair(1.4))];
  expect(busy.LongFast['Channel use'].text).toMatch(/^⚠ 3[01]\./);
  expect(full.LongFast['Channel use'].text).toMatch(/^✕ 4[89]\./);
  expect([full.ShortFast['Channel use'].tone, full.LongFast['Most airtime'].tone]).toEqual([
    undefined,
    undefined,
  ]);
  const limited = pair(2.2, { dutyCycle: 0.1 });
  expect((await row(limited)).LongFast['Most airtime']).toMatchObject({ tone: 'bad', node: 'n0' });
  expect(verdict(limited, await played(limited, 7200))).toContain(
    'n0 sends about all that the duty cycle of 10% allows.',
  );
});

it('a mesh without figures says why', () => {
  const [project, empty] = [mesh(chain(2), [{}]), mesh([], [])];
  const planned = plan(project, [LONG]);
  expect(verdict(project, planned)).toBe('The mesh has no figures until it has been simulated.');
  expect(presetVerdict(project, planned, LONG, 'It is too large.')).toBe(
    'The mesh has no figures, because it could not be simulated. It is too large.',
  );
  expect(verdict(empty, plan(empty, [LONG]))).toBe(
    'There is nothing to simulate: the mesh has no nodes yet.',
  );
});

it('the panel that is offered is the least with which a new simulation gets through the year', async () => {
  const base = mesh(chain(2), [{ intervalS: 30 }]);
  const withPanel = (peakW) =>
    checkProject({
      ...base,
      deviceTypes: [
        { ...base.deviceTypes[0], solar: { peakW, tiltDeg: 0, azimuthDeg: 180, efficiency: 0.6 } },
      ],
    });
  const project = withPanel(0.01);
  const planned = await played(project, 6000, [LONG]);
  expect(verdict(project, planned)).toContain('2 nodes with panels run out');
  const { peakW } = solarSizes(project, planned, solvedResults(planned)[0], project.deviceTypes[0]).find(
    ({ kind }) => kind === 'panel',
  );
  const lasts = async (watts) =>
    (await flooded(withPanel(watts), { durationS: 6000 })).battery.steady.firstEmptyS === Infinity;
  expect([await lasts(peakW), await lasts(0.97 * peakW)]).toEqual([true, false]);
});

it('the terminal and the report have the same verdict and figures, and none of a link’s words', async () => {
  const project = requiring(
    mesh([...chain(3), [50, 0, { name: '<b>Hut' }]], [{}, { from: 'n3', to: 'n0' }]),
    { delivered: 0.9, delayS: 5 },
  );
  const planned = await played(project);
  const html = reportHtml({
    project,
    plan: planned,
    criterion: LONG,
    appendices: ['comparison', 'settings', 'flows', 'budgets', 'batteries'],
  });
  expect(html).not.toContain('<b>Hut');
  const results = html.replace(/<h2>Assumptions.*?<nav/s, '').replace(/<style>.*?<\/style>|<[^>]*>/gs, ' ');
  for (const text of [[...runTables(project, planned)].join(''), results]) {
    expect(text).toContain('The mesh misses its requirements under LongFast, and under both other presets.');
    expect(text).toMatch(/n0 +Client +14\.0 dBm +66\.7%/);
    expect(text).not.toMatch(/criteri|before collisions|\broutes?\b|margin|NaN|undefined|endless/i);
  }
});

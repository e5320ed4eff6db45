// Every place that names the first empty battery is held to the JSON, which is read here without the code that they share.
import { expect, it } from 'vitest';
import { geometryBuilder } from '../../renderer/map/geometry';
import { MARK, TONE } from '../../renderer/map/looks';
import { buildScene } from '../../renderer/map/scene';
import { deviceSheet } from '../../renderer/tables/sheets';
import { planTables } from '../cli/plan-tables';
import { deviceRecords } from '../exchange/formats/records';
import { reportHtml } from '../exchange/report/report';
import { plan } from '../planning/plan';
import { strainedPlan } from '../planning/plans.testkit';
import { withRest } from '../planning/rest';
import { Planned } from '../planning/results';
import { checkProject } from '../project/check';
import { seededRandom } from '../link-simulation/random';
import { formatDuration, formatPercent } from '../text/units';
import { comparisonRows } from './comparison';
import { planObject } from './plan-json';
import { workingPart } from './rest';
import { verdict } from './verdict';

const CRITERIA = ['mpee', 'mgo', 'mpo', 'mlt'];
const YEAR_S = 365.25 * 86_400;

/** With panels, shelf lives, twins, spare devices and batches that empty a battery, each in some of the plans. */
function variedPlan(random) {
  const pick = (...values) => values[Math.floor(random() * values.length)];
  const project = strainedPlan(random);
  const solar = pick(undefined, undefined, {
    peakW: pick(0.002, 0.02, 1),
    efficiency: 0.7,
    tiltDeg: 45,
    azimuthDeg: 180,
  });
  const shelfLifeYears = pick(undefined, undefined, 0.1, 2);
  const twin = random() < 0.3 && project.links.find(({ from, to }) => from === 's1' && to === 'g');
  const spare = { ...project.devices[1], id: 'spare', charge: pick(1, 0.01) };
  return checkProject({
    ...project,
    ...(project.traffic?.messages && { traffic: { ...project.traffic, messages: pick(1e5, 1e7, 1e9) } }),
    deviceTypes: project.deviceTypes.map((type) =>
      type.id === 'sensor' ? { ...type, solar, shelfLifeYears } : type,
    ),
    devices: [
      ...project.devices,
      ...(twin ? [{ ...project.devices[1], id: 'twin' }] : []),
      ...(random() < 0.2 ? [spare] : []),
    ],
    links: [...project.links, ...(twin ? [{ ...twin, id: 'twin-g', from: 'twin' }] : [])],
    flows: [...project.flows, ...(twin ? [{ ...project.flows[0], id: 'twin', from: 'twin' }] : [])],
  });
}

const leastOf = (rows, valueOf) => rows.reduce((a, b) => (valueOf(b) < valueOf(a) ? b : a));

function steadyFirst(project, { battery }) {
  const { shelfLifeYears = Infinity } = project.deviceTypes.find(({ id }) => id === 'sensor');
  const { id, lifetimeS } = leastOf(battery.steady.devices, (row) => row.lifetimeS ?? Infinity);
  const lifeS = lifetimeS ?? Infinity;
  if (lifeS > shelfLifeYears * YEAR_S) return { kind: 'shelved', text: `over ${shelfLifeYears} years` };
  return lifeS < Infinity ? { kind: 'empty', id, text: formatDuration(lifeS) } : { kind: 'endless' };
}

/** Until the first battery is empty, only links that have sent their batch stop. So each device's time is found by bisection. */
function sendingFirst({ fleet }, { links }, result, scenario) {
  const { links: sent, devices } = result.battery[scenario];
  const endS = Math.max(...sent.map(({ timeS }) => timeS));
  const usedJ = (i, atS) =>
    sent.reduce(
      (joules, { timeS }, k) =>
        joules +
        Math.min(atS, timeS) *
          ((fleet.sender[k] === i) * links.senderW[k] + (fleet.receiver[k] === i) * links.receiverW[k]),
      fleet.idleW[i] * atS,
    );
  const emptyS = (i) => {
    const isEmpty = (atS) => usedJ(i, atS) >= (1 - 1e-11) * fleet.energyJ[i];
    if (!isEmpty(endS)) return Infinity;
    let [low, high] = [0, endS];
    for (let step = 0; step < 70; step++)
      [low, high] = isEmpty((low + high) / 2) ? [low, (low + high) / 2] : [(low + high) / 2, high];
    return high;
  };
  const timesS = devices.map((_, i) => emptyS(i));
  const firstS = Math.min(...timesS);
  if (firstS < Infinity) {
    const ids = devices.filter((_, i) => timesS[i] <= (1 + 1e-9) * firstS).map(({ id }) => id);
    return { kind: 'empty', ids, text: formatDuration(firstS) };
  }
  const { id, remaining } = leastOf(devices, (row) => row.remaining);
  return { kind: 'lowest', id, text: formatPercent(remaining) };
}

const textOf = (html) =>
  html
    .replace(/<\/t[dh]>/g, '|')
    .replace(/<\/(p|tr|h\d)>/g, '\n')
    .replace(/<[^>]+>/g, '');

function checkScenario(whole, criterion, scenario, expected) {
  const part = workingPart(whole);
  const { project } = whole;
  const column = CRITERIA.indexOf(criterion);
  const scene = buildScene(project, geometryBuilder()(project), whole, criterion, 'marginDb', {}, scenario);
  const marked = project.devices.filter((_, at) => scene.mark[at] === MARK.firstEmpty).map(({ id }) => id);
  const [row] = comparisonRows(
    part.project,
    part.plan,
    (figure) => figure.isOfFirstEmpty && figure.scenario === scenario,
  );
  const said = verdict(part.project, part.plan, scenario, criterion);
  const name = criterion.toUpperCase();
  if (!expected.id && !expected.ids) {
    expect(marked).toEqual([]);
    expect(row.texts[column]).toContain(expected.text ?? 'endless');
    expect(row.devices?.[column] ?? 'none').toBe('none');
    expect(said).not.toMatch(new RegExp(`Under ${name},|\\. \\w+ empties first`));
    return;
  }
  expect(marked).toHaveLength(1);
  const [id] = marked;
  expect(expected.ids ?? [expected.id]).toContain(id);
  const at = project.devices.findIndex((device) => device.id === id);
  expect(scene.deviceLabel(at).join('|')).toContain(`|${expected.text}`);
  expect(row.devices[column]).toBe(id);
  const isBatchEmpty = scenario === 'batch' && expected.kind === 'empty';
  expect(row.texts[column]).toBe(isBatchEmpty ? formatPercent(0) : expected.text);

  const label = { steady: 'Battery life', batch: 'Charge after batch', drain: 'Battery life (drain)' }[
    scenario
  ];
  const cells = deviceSheet(project, whole, criterion, scenario).columns.find((own) => own.label === label);
  expect(cells.text(project.devices[at]).split(', ')[0]).toBe(row.texts[column]);
  const values = project.devices.map((device) => cells.value(device) ?? Infinity);
  expect(values[at]).toBe(Math.min(...values));

  const fate = expected.kind === 'lowest' ? 'has the least left,' : 'empties first, after';
  if (said.includes('. Under ')) expect(said).toContain(`Under ${name}, ${id} ${fate} ${expected.text}`);
  else {
    // Without a criterion of its own, the sentence is about those that the verdict opens with, and about their one life.
    expect(said.split(' keep')[0]).toContain(name);
    expect(said).toMatch(new RegExp(`(: |for )${expected.text}(,|\\.| on)`));
    expect(said).toContain(`. ${id} empties first`);
  }
}

function checkFiles({ project, plan: planned }, criterion, expected) {
  const handover = { project, plan: planned, criterion };
  const report = textOf(reportHtml({ ...handover, appendices: ['comparison'] }));
  const terminal = [...planTables(project, planned)].join('');
  const cellOf = (text, label, parting) =>
    text
      .split('\n')
      .find((line) => line.startsWith(label))
      ?.split(parting)[1 + CRITERIA.indexOf(criterion)];
  for (const [text, parting] of [
    [report, '|'],
    [terminal, /\s{2,}/],
  ]) {
    expect(cellOf(text, 'First battery empty', parting)).toContain(expected.text ?? 'endless');
    if (expected.id) expect(cellOf(text, '… which device', parting)).toBe(expected.id);
    expect(text.includes('These figures are of the rest')).toBe(planned.shortfall !== undefined);
  }
  if (!expected.id) return;
  expect(report).toContain(
    `With the radios set for ${criterion.toUpperCase()}, ${expected.id} empties first, after ${expected.text}`,
  );
  const weakest = report
    .split('Weakest devices')[1]
    .split('\n')
    .map((line) => line.split('|'));
  const listed = weakest.find(
    (cells) => /^\d+$/.test(cells[0]) && /^\d/.test(cells[4]) && cells[1] === expected.id,
  );
  expect(listed[4].split(', ')[0]).toBe(expected.text);
  const before = weakest.filter((cells) => Number(cells[0] || NaN) < Number(listed[0]));
  for (const cells of before) expect(cells[4]).toBe('traffic left out');

  const key = `${criterion}${planned.shortfall ? '.rest' : ''}.lifetimeS`;
  const records = deviceRecords(handover).filter((record) => typeof record[key] === 'number');
  const record = leastOf(records, (own) => own[key]);
  expect([record.id, formatDuration(record[key])]).toEqual([expected.id, expected.text]);
}

/** What does not work looks as it did without the rest, and no sender whose flow is left out passes for sound. */
function checkLeftOut(whole, { shortfall, rest }) {
  const { project } = whole;
  const scene = buildScene(project, geometryBuilder()(project), whole, 'mpee', 'marginDb');
  const linkIds = (tone) => project.links.filter((_, at) => scene.tone[at] === tone).map(({ id }) => id);
  expect(linkIds(TONE.outOfReach)).toEqual(shortfall.outOfReach.map(({ id }) => id));
  const working = rest.results[0].links.map(({ id }) => id);
  expect(project.links.filter((_, at) => scene.tone[at] < TONE.unsolved).map(({ id }) => id)).toEqual(
    working,
  );
  const life = deviceSheet(project, whole, 'mpee').columns.find(({ label }) => label === 'Battery life');
  for (const { id, from } of project.flows.filter((flow) => rest.without.flows.includes(flow.id))) {
    const at = project.devices.findIndex((device) => device.id === from);
    expect(scene.deviceLabel(at).join('|')).toContain(
      shortfall.unrouted?.includes(id) ? 'no route' : 'left out',
    );
    expect(life.text(project.devices[at])).toContain('left out');
  }
}

it(
  'verdict, tables, map, report, exports and JSON name the same device and life',
  { timeout: 120_000 },
  () => {
    const random = seededRandom(25);
    const met = new Set();
    for (let trial = 0; trial < 60; trial++) {
      const project = variedPlan(random);
      const whole = new Planned(project, withRest(project, plan(project, CRITERIA)));
      const json = planObject(project, whole.plan);
      const { results } = json.rest ?? json;
      if (!results[0].battery) continue;
      if (json.rest) checkLeftOut(whole, json);
      const { plan: solvedPlan } = whole.rest ?? whole;
      results.forEach((result, i) => {
        const steady = steadyFirst(project, result);
        checkScenario(whole, result.criterion, 'steady', steady);
        // One report of each plan keeps the test quick.
        if (i === trial % CRITERIA.length) checkFiles(whole, result.criterion, steady);
        met
          .add(`${project.band.access ?? 'shared'} ${json.rest ? 'rest' : 'whole'}`)
          .add(`steady ${steady.kind}`);
        for (const scenario of result.battery.batch ? ['batch', 'drain'] : []) {
          const sending = sendingFirst(solvedPlan, solvedPlan.results[i].solved, result, scenario);
          checkScenario(whole, result.criterion, scenario, sending);
          met.add(`${scenario} ${sending.kind}`);
        }
      });
    }
    expect([...met].sort()).toEqual([
      'batch empty',
      'batch lowest',
      'drain empty',
      'packet rest',
      'packet whole',
      'shared rest',
      'shared whole',
      'steady empty',
      'steady endless',
      'steady shelved',
    ]);
  },
);

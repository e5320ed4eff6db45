import { chargeAfter } from '../../battery/fleet';
import type { Scenario } from '../../battery/outcomes';
import { sendingChargeAt } from '../../battery/sending';
import type { Climate } from '../../battery/solar';
import { steadyChargeAt } from '../../battery/steady';
import {
  activeDevices,
  activeLinks,
  type Plan,
  type SolvedResult,
  solvedResults,
} from '../../planning/results';
import { linkName, nameOf } from '../../project/lookup';
import type { Project } from '../../project/schema';
import { DAY_S, formatCount, formatMessages, LARGE_WORDS } from '../../text/units';
import { least, PLAN_FIGURES, sendingOf } from '../figures';
import { firstEmpty } from '../first-empty';
import { believableLivesS, believableValue, formatLife, leftOutRemark } from '../shelf-life';
import { lowestCharges } from '../weakest';
import { compared, type Compared, percentAxis, timeAxis } from './series';
import { calendarAxis, type ChargePoint, lowestByDay } from './solar-curves';
import type { CategoryChart, LineChart } from './spec';

/** Beyond these counts a chart summarises, since nobody can read more bars. */
const MOST_DEVICES = 24;
const MOST_LINKS = 24;
const CURVE_POINTS = 40;
const YEAR_S = 365 * DAY_S;
/** Of a chart of the seasons. */
const MOST_YEARS = 20;

const finite = (value: number): number | null => (Number.isFinite(value) ? value : null);
const largestFinite = (values: Iterable<number>): number => {
  let largest = 0;
  for (const value of values) if (value > largest && value < Infinity) largest = value;
  return largest;
};

/** How long each device works: until it is empty under `steady`, and otherwise until its last link stops. */
function deviceLivesS({ fleet }: Plan, solved: SolvedResult, scenario: Scenario): Float64Array {
  if (scenario === 'steady') return believableLivesS({ fleet }, solved);
  const lives = new Float64Array(fleet.idleW.length);
  const sentS = sendingOf(solved, scenario).timeS;
  fleet.members?.device.forEach(
    (i, m) => (lives[i] = Math.max(lives[i], sentS[fleet.members?.link[m] ?? 0])),
  );
  sentS.forEach((timeS, k) => {
    lives[fleet.sender[k]] = Math.max(lives[fleet.sender[k]], timeS);
    lives[fleet.receiver[k]] = Math.max(lives[fleet.receiver[k]], timeS);
  });
  return lives;
}

/** The slots of the devices that run on a battery, and have a link or are the first to empty. Every node of a mesh takes part. */
function batterySlots(plan: Plan, scenario: Scenario): number[] {
  const { fleet } = plan;
  const linked = new Uint8Array(fleet.energyJ.length).fill(
    Number(plan.results.some(({ solved }) => solved?.run?.mesh)),
  );
  for (let k = 0; k < fleet.sender.length; k++) linked[fleet.sender[k]] = linked[fleet.receiver[k]] = 1;
  for (const i of fleet.members?.device ?? []) linked[i] = 1;
  if (scenario !== 'drain')
    for (const { solved } of solvedResults(plan)) {
      const { slot } = firstEmpty(plan, solved, scenario);
      if (slot >= 0) linked[slot] = 1;
    }
  const slots: number[] = [];
  for (let i = 0; i < linked.length; i++) if (linked[i] && fleet.energyJ[i] < Infinity) slots.push(i);
  return slots;
}

/** With all on mains, charts of lives, charges and messages would be empty. */
export const hasBatteries = ({ fleet }: Plan): boolean => least(fleet.energyJ) < Infinity;

const QUANTILES = [
  { name: 'Lowest', at: 0 },
  { name: '5%', at: 0.05 },
  { name: '25%', at: 0.25 },
  { name: 'Median', at: 0.5 },
  { name: '75%', at: 0.75 },
  { name: '95%', at: 0.95 },
];

export function deviceChart(project: Project, plan: Plan, scenario: Scenario): CategoryChart {
  const slots = batterySlots(plan, scenario);
  const summarised = slots.length > MOST_DEVICES;
  const devices = activeDevices(project, plan);
  const results = compared(plan);
  const pick = (all: Float64Array): number[] => {
    const values = Float64Array.from(slots, (i) => all[i]);
    if (!summarised) return [...values];
    values.sort();
    return QUANTILES.map(({ at }) => values[Math.round(at * (values.length - 1))]);
  };
  const frame = (subject: string, aside = ''): Omit<CategoryChart, 'value' | 'series'> => ({
    kind: 'columns',
    title: `${subject}${summarised ? `, over ${formatCount(slots.length)} devices` : ' per device'}${aside}`,
    category: summarised ? 'Percentile of the devices' : 'Device',
    categoryValues: summarised ? QUANTILES.map(({ at }) => 100 * at) : undefined,
    categories: summarised ? QUANTILES.map(({ name }) => name) : slots.map((i) => nameOf(devices[i])),
    deviceIds: summarised ? undefined : slots.map((i) => devices[i].id),
  });
  const charges = (subject: string, of: (solved: SolvedResult) => Float64Array): CategoryChart => ({
    ...frame(subject),
    value: percentAxis(subject),
    series: results.map(({ solved, ...style }) => ({
      ...style,
      values: pick(of(solved)).map((part) => 100 * part),
    })),
  });
  if (scenario === 'batch') return charges('Charge left', (solved) => sendingOf(solved, 'batch').remaining);
  // Where the sun keeps them all going, their lives tell nothing apart.
  const isSunny = ({ solved }: Compared): boolean => {
    const lowest = lowestCharges(plan, solved);
    return slots.every((i) => lowest[i] > 0);
  };
  if (scenario === 'steady' && plan.fleet.solar && results.every(isSunny))
    return charges('Lowest charge', (solved) => lowestCharges(plan, solved));

  const columns = results.map(({ solved, ...style }) => {
    const livesS = pick(deviceLivesS(plan, solved, scenario));
    return { style, livesS, uncutS: scenario === 'steady' ? pick(solved.battery.steady.lifetimeS) : livesS };
  });
  const shown = columns.flatMap(({ livesS }) => livesS);
  const longestS = largestFinite(shown);
  const subject = scenario === 'steady' ? 'Battery life' : 'Time spent sending';
  const time = timeAxis(subject, longestS);
  const logarithmic = longestS > 50 * Math.min(...shown.filter((seconds) => seconds > 0));
  const isShelved = columns.some(({ livesS, uncutS }) => uncutS.some((lifeS, i) => lifeS > livesS[i]));
  // A gap would look like a battery that is empty at once.
  const endlessS = plan.fleet.solar && scenario === 'steady' && longestS > 0 ? 1.2 * longestS : Infinity;
  return {
    ...frame(subject, isShelved ? ', up to shelf life' : ''),
    value: { ...time, logarithmic },
    series: columns.map(({ style, livesS, uncutS }) => ({
      ...style,
      values: livesS.map((lifeS) => finite(Math.min(lifeS, endlessS) / time.seconds)),
      texts: livesS.map((lifeS, i) => formatLife(uncutS[i], lifeS)),
      goesOn: livesS.map((lifeS, i) => uncutS[i] > Math.min(lifeS, endlessS)),
    })),
  };
}

type Curve = Omit<Compared, 'solved'> & { readonly points: readonly ChargePoint[] };

function curveChart(title: string, quantity: string, curves: readonly Curve[], climate?: Climate): LineChart {
  const spanS = largestFinite(curves.map(({ points }) => points.at(-1)?.timeS ?? 0));
  const { seconds, ...x } =
    climate && spanS > 62 * DAY_S
      ? { ...calendarAxis(climate, Math.ceil(spanS / DAY_S)), seconds: DAY_S }
      : { ...timeAxis('Time', spanS), min: 0 };
  return {
    kind: 'lines',
    title,
    x,
    y: percentAxis(quantity),
    series: curves.map(({ points, ...style }) => ({
      ...style,
      points: points.map(({ timeS, charge }) => ({ x: timeS / seconds, y: 100 * charge })),
    })),
  };
}

/** Until the first of `slots` is empty. If none is in sight, for the whole years that it takes to reach the lowest charge. */
function seasonCurves(plan: Plan, climate: Climate, slots: readonly number[]): Curve[] {
  const { fleet } = plan;
  const results = compared(plan);
  const firstOf = (livesS?: Float64Array): number =>
    slots.reduce((first, i) => Math.min(first, livesS?.[i] ?? Infinity), Infinity);
  const mostS = Math.min(MOST_YEARS * YEAR_S, firstOf(fleet.shelfLifeS));
  const among = new Set(slots);
  const spansS = results.map(({ solved }) => {
    const { lifetimeS, solar = [] } = solved.battery.steady;
    if (firstOf(lifetimeS) <= mostS) return firstOf(lifetimeS);
    const lowestS = solar.map(({ lowestS }, p) =>
      among.has(fleet.solar?.panels[p].device ?? -1) ? lowestS : 0,
    );
    const years = Math.ceil(largestFinite(lowestS.filter((timeS) => timeS <= mostS)) / YEAR_S);
    return Math.min(mostS, Math.max(1, years) * YEAR_S);
  });
  const curveOf = lowestByDay(fleet, climate, slots);
  return results.map(({ solved, ...style }) => ({
    ...style,
    points: curveOf(solved.battery.steady, Math.max(...spansS)),
  }));
}

/** The lowest battery over time, or that of the device at `deviceAt` in the project. */
export function chargeChart(project: Project, plan: Plan, scenario: Scenario, deviceAt?: number): LineChart {
  const { fleet } = plan;
  const chosen = plan.deviceSlots[deviceAt ?? -1] ?? -1;
  const slot = fleet.energyJ[chosen] < Infinity ? chosen : -1;
  const remark = leftOutRemark(plan, slot);
  const own =
    deviceAt !== undefined && slot >= 0
      ? `Charge of ${nameOf(project.devices[deviceAt])}${remark ? `, ${remark}` : ''}`
      : undefined;
  if (scenario === 'steady' && fleet.solar?.panels.some(({ device }) => slot < 0 || device === slot)) {
    const slots = own ? [slot] : [...fleet.energyJ.keys()].filter((i) => fleet.energyJ[i] < Infinity);
    const { climate } = fleet.solar;
    return curveChart(
      own ? `${own}, daily minimum` : 'Lowest charge, day by day',
      own ? 'Lowest charge of the day' : 'Lowest charge',
      seasonCurves(plan, climate, slots),
      climate,
    );
  }

  const ofChosen = (livesS: Float64Array): number => (slot < 0 ? least(livesS) : livesS[slot]);
  const endOf = (solved: SolvedResult): number =>
    scenario === 'steady' ? ofChosen(believableLivesS(plan, solved)) : sendingOf(solved, scenario).endS;
  const chargeAt = (solved: SolvedResult, timeS: number): number => {
    const { battery, links } = solved;
    if (scenario === 'steady' && slot >= 0)
      return chargeAfter(fleet, slot, battery.steady.powerW[slot] * timeS);
    const charges =
      scenario === 'steady'
        ? steadyChargeAt(fleet, battery.steady, timeS)
        : sendingChargeAt(fleet, links, sendingOf(solved, scenario).timeS, timeS);
    if (slot >= 0) return charges[slot];
    let lowest = 1;
    for (let i = 0; i < charges.length; i++) if (charges[i] < lowest) lowest = charges[i];
    return lowest;
  };
  const results = compared(plan);
  const spanS = largestFinite(results.map(({ solved }) => endOf(solved))) || DAY_S;
  const curves = results.map(({ solved, ...style }) => {
    const endS = finite(endOf(solved)) ?? spanS;
    // The curve bends, and reaches zero, only where a link stops.
    const stops =
      scenario === 'steady' ? new Float64Array(0) : sendingOf(solved, scenario).timeS.slice().sort();
    const bends = stops.filter((_, k) => k % Math.ceil(stops.length / CURVE_POINTS) === 0);
    const even = Array.from({ length: CURVE_POINTS + 1 }, (_, i) => endS * (i / CURVE_POINTS));
    const points: ChargePoint[] = [];
    for (const timeS of Float64Array.from([...even, ...bends]).sort()) {
      if (timeS > endS || points.at(-1)?.charge === 0) break;
      points.push({ timeS, charge: chargeAt(solved, timeS) });
    }
    return { ...style, points };
  });
  const isShelved =
    scenario === 'steady' &&
    results.some(({ solved }) => endOf(solved) < ofChosen(solved.battery.steady.lifetimeS));
  return curveChart(
    isShelved ? `${own ?? 'Lowest charge'}, to shelf life` : (own ?? 'Lowest charge over time'),
    own ? 'Charge' : 'Lowest charge',
    curves,
  );
}

/** The lowest of the batteries that have panels, through the year. One without a panel would end the curve within days. */
export function panelChart(plan: Plan): LineChart | undefined {
  const { solar } = plan.fleet;
  const slots = solar?.panels.map(({ device }) => device) ?? [];
  return (
    solar &&
    curveChart(
      'Lowest charge with a panel',
      'Lowest charge',
      seasonCurves(plan, solar.climate, slots),
      solar.climate,
    )
  );
}

export function messagesChart(plan: Plan, scenario: Scenario): CategoryChart {
  const figure = PLAN_FIGURES[`${scenario}Messages`];
  const results = compared(plan);
  const counts = results.map(({ solved }) => believableValue(figure, solved, plan));
  const power = Math.min(LARGE_WORDS.length - 1, Math.floor(Math.log10(largestFinite(counts) || 1) / 3));
  const word = LARGE_WORDS[power];
  const unit = word ? 1000 ** power : 1;
  return {
    kind: 'rows',
    title: word ? `${word[0].toUpperCase()}${word.slice(1)}s of messages` : 'Messages delivered',
    category: 'Criterion',
    categories: results.map(({ name }) => name),
    value: {
      quantity: scenario === 'steady' ? 'Messages until the first battery is empty' : figure.label,
      unit: word ? `${word}s` : undefined,
      min: 0,
      format: (value) => formatMessages(value * unit),
    },
    series: [
      {
        name: figure.label,
        colour: results.map(({ colour }) => colour),
        values: counts.map((count) => finite(count / unit)),
      },
    ],
  };
}

export function bandChart(project: Project, plan: Plan): CategoryChart {
  const results = compared(plan);
  const links = activeLinks(project, plan);
  const colour = results.map((result) => result.colour);
  const chart = {
    kind: 'rows',
    category: 'Criterion',
    categories: results.map(({ name }) => name),
    value: percentAxis('Share of the band'),
  } as const;
  if (links.length <= MOST_LINKS) {
    const series = links.map((link, k) => ({
      name: linkName(project, link),
      linkId: link.id,
      colour,
      values: results.map(({ solved }) => 100 * solved.links.share[k]),
    }));
    return { ...chart, title: 'Split of the band, by link', series };
  }
  const sorted = results.map(({ solved }) => solved.links.share.slice().sort().reverse());
  const series = Array.from({ length: 10 }, (_, tenth) => {
    const [first, last] = [tenth, tenth + 1].map((edge) => Math.round((edge * links.length) / 10));
    return {
      name: `Links ${formatCount(first + 1)} to ${formatCount(last)} by share`,
      colour,
      values: sorted.map((shares) => 100 * shares.subarray(first, last).reduce((a, b) => a + b, 0)),
    };
  });
  return { ...chart, title: 'Split of the band, in ten groups of links', series };
}

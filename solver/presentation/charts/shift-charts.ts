// The charts of a shift: who is cut off when, and how the batteries drain.
import type { CriterionId } from '../../allocation/criteria';
import { activeDevices, type Plan, solvedResults } from '../../planning/results';
import { chargesAt, type Gap, secondsIn } from '../../planning/shift/results';
import { nameOf } from '../../project/lookup';
import type { Project } from '../../project/schema';
import { stepStartS } from '../../project/tracks';
import { formatCount } from '../../text/units';
import { least } from '../figures';
import { batterySlots, formatElapsed, inBundles, shiftOf } from '../shift-figures';
import { compared, percentAxis, timeAxis } from './series';
import type { Axis, CategoryChart, LineChart, LineSeries } from './spec';

/** More could not be told apart. */
const [MOST_ROWS, MOST_COLUMNS, MOST_POINTS] = [9, 24, 120];

export const AWAY_COLOUR = '#cc3311';
const STATES = [
  { key: 'away', name: 'Out of touch', colour: AWAY_COLOUR, marker: 'circle' },
  { key: 'empty', name: 'Battery empty', colour: '#7c8591', marker: 'square' },
] as const;

function shiftAxis(plan: Plan): Axis & { readonly seconds: number } {
  const { durationS } = shiftOf(solvedResults(plan)[0].solved);
  const axis = timeAxis('Time into the shift', durationS);
  return { ...axis, min: 0, max: durationS / axis.seconds };
}

/** A row for each device that is ever out of touch or empty. Nothing, if none is. */
export function touchChart(project: Project, plan: Plan, criterion: CriterionId): LineChart | undefined {
  const results = solvedResults(plan);
  const { devices, durationS } = shiftOf(
    (results.find((own) => own.criterion === criterion) ?? results[0]).solved,
  );
  const each = activeDevices(project, plan)
    .map((device, i) => {
      const empty: Gap[] = devices.emptyAtS[i] < durationS ? [[devices.emptyAtS[i], durationS]] : [];
      return {
        device,
        away: devices.gaps[i],
        empty,
        totalS: secondsIn([...devices.gaps[i], ...empty]),
      };
    })
    .filter(({ totalS }) => totalS > 0);
  const all = inBundles(project, each, ({ away, empty }) => [away, empty]);
  if (all.length === 0) return undefined;
  const longest = new Set([...all].sort((a, b) => b.totalS - a.totalS).slice(0, MOST_ROWS));
  const rows = all.filter((row) => longest.has(row));
  const { seconds, ...x } = shiftAxis(plan);
  const levelOf = (row: number): number => rows.length - row - 0.5;
  const series = STATES.map(({ key, ...look }): LineSeries => ({
    ...look,
    style: 'bars',
    points: rows.flatMap((row, at) =>
      row[key].flatMap(([fromS, toS]) => {
        const text = `${row.name}, from ${formatElapsed(fromS)} to ${formatElapsed(toS)}`;
        // A short gap is drawn wide enough to be seen.
        const drawnS = Math.min(durationS, Math.max(toS, fromS + durationS / 150));
        return [Math.min(fromS, drawnS - durationS / 150), drawnS, drawnS].map((timeS, end) => ({
          x: timeS / seconds,
          y: end < 2 ? levelOf(at) : null,
          text,
        }));
      }),
    ),
  }));
  const spans = rows.flatMap((row) =>
    STATES.flatMap(({ key, name }) => row[key].map((gap) => [row.name, name, ...gap])),
  );
  return {
    kind: 'lines',
    title: `Who is cut off when${all.length > rows.length ? `: ${rows.length} of ${formatCount(all.length)}` : ''}`,
    selection:
      all.length > rows.length
        ? `The ${rows.length} of ${formatCount(all.length)} that are cut off longest`
        : undefined,
    x,
    y: {
      quantity: 'Device',
      title: '',
      min: 0,
      max: rows.length,
      ticks: rows.map(({ name }, at) => ({ value: levelOf(at), text: name })).reverse(),
      format: () => '',
    },
    series: series.filter(({ points }) => points.length > 0),
    cells: [['Device', 'State', 'From (s)', 'To (s)'], ...spans],
  };
}

/** That of the device at position `at` in the project, or else the lowest of all. */
export function drainChart(project: Project, plan: Plan, at = -1): LineChart {
  const slot = plan.deviceSlots[at] ?? -1;
  const isOwn = slot >= 0 && plan.fleet.energyJ[slot] < Infinity;
  const { seconds, ...x } = shiftAxis(plan);
  return {
    kind: 'lines',
    title: isOwn ? `Charge of ${nameOf(project.devices[at])}` : 'Lowest charge',
    x,
    y: percentAxis(isOwn ? 'Charge' : 'Lowest charge'),
    series: compared(plan).map(({ solved, ...style }) => {
      const shift = shiftOf(solved);
      const count = Math.min(shift.steps, MOST_POINTS);
      const points = Array.from({ length: count + 1 }, (_, i) => {
        const step = Math.round((i * shift.steps) / count);
        const charges = chargesAt(shift, step);
        return { x: stepStartS(shift, step) / seconds, y: 100 * (isOwn ? charges[slot] : least(charges)) };
      });
      return { ...style, points };
    }),
  };
}

export function leftChart(project: Project, plan: Plan): CategoryChart {
  const [devices, results, all] = [activeDevices(project, plan), compared(plan), batterySlots(plan)];
  const lowest = (i: number): number =>
    Math.min(...results.map(({ solved }) => chargesAt(shiftOf(solved))[i]));
  const kept = new Set([...all].sort((a, b) => lowest(a) - lowest(b)).slice(0, MOST_COLUMNS));
  const slots = all.filter((i) => kept.has(i));
  return {
    kind: 'columns',
    title: `Charge left at the end${all.length > slots.length ? `: the lowest ${slots.length}` : ''}`,
    selection:
      all.length > slots.length
        ? `The ${slots.length} lowest of ${formatCount(all.length)} batteries`
        : undefined,
    category: 'Device',
    categories: slots.map((i) => nameOf(devices[i])),
    deviceIds: slots.map((i) => devices[i].id),
    value: percentAxis('Charge left'),
    series: results.map(({ solved, ...style }) => ({
      ...style,
      values: slots.map((i) => 100 * chargesAt(shiftOf(solved))[i]),
    })),
  };
}

// The colours and words of a coverage map, for the window, its pictures and the terminal.
import { chanceOf } from '../planning/chance';
import type { Coverage } from '../planning/coverage/coverage';
import { type CoverageJob, rangesOf } from '../planning/coverage/job';
import { carriedType } from '../planning/measurements';
import { newNodeType } from '../planning/mesh/budget';
import { deviceName, gatewaysOf, getById, isOn, nameOf } from '../project/lookup';
import { roleOf } from '../project/mesh';
import { DEFAULTS, type Device, type DeviceType, isMeshtastic, type Project } from '../project/schema';
import { normalQuantile } from '../propagation/normal';
import { formatDb, formatChance, formatDistance, formatNumber, formatPercent, listSome } from '../text/units';
import { PATH_FIGURES } from './figures';
import { describeRange } from './reach';

/** What is mapped, unless the user picks a type or the devices to be reached. */
interface UsualCoverage {
  readonly label: string;
  readonly explanation?: string;
  /** Why there are no `servers`. */
  readonly lack: string;
  type(project: Project): DeviceType | undefined;
  servers(project: Project): Device[];
}

const TO_GATEWAYS: UsualCoverage = {
  label: 'to gateways',
  lack: 'No device is a gateway.',
  type: carriedType,
  servers: gatewaysOf,
};

const TO_MESH: UsualCoverage = {
  label: 'to any node',
  explanation:
    'A new node is covered where it and a node that repeats hear each other, under the mesh’s preset.',
  lack: 'No node repeats.',
  type: newNodeType,
  servers: ({ devices }) => devices.filter((device) => isOn(device) && roleOf(device) !== 'mute'),
};

export const usualCoverageOf = (project: Project): UsualCoverage =>
  isMeshtastic(project) ? TO_MESH : TO_GATEWAYS;

export interface Key {
  readonly colour: string;
  /** Short, for a row of keys. */
  readonly label: string;
  /** For a legend that is read without the program. */
  readonly meaning: string;
}

export interface Colouring {
  /** What the colours show. */
  readonly name: string;
  readonly keys: readonly Key[];
  /** What a cell without a colour means. */
  readonly clear: string;
  /** A position in `keys`, or -1 for a cell that stays clear. */
  keyOf(cell: number): number;
}

/** ColorBrewer's yellow to green, which the links' own ramp lacks; and Paul Tol's light colours. */
const GREENS = ['#ffffcc', '#d9f0a3', '#addd8e', '#78c679', '#31a354'];
const APART = ['#77aadd', '#ee8866', '#eedd88', '#ffaabb', '#44bb99', '#bbcc33', '#99ddff', '#aaaa00'];
/** Of 255. */
export const OPACITY = 140;
const UNMAPPED = 'or not mapped';
const NOT_COVERED = `Not covered, ${UNMAPPED}`;

/** Each of `steps` starts at its margin in `fromDb`, and is a number of `unit`. */
function stepped(
  { marginsDb }: Coverage,
  fromDb: readonly number[],
  labels: readonly string[],
  steps: readonly number[],
  unit: string,
): Omit<Colouring, 'name'> {
  return {
    keys: steps.map((step, i) => ({
      colour: GREENS[i],
      label: labels[i],
      meaning: i + 1 < steps.length ? `${step} to ${steps[i + 1]}${unit}` : `${step}${unit} or more`,
    })),
    clear: `Below ${steps[0]}${unit}, ${UNMAPPED}`,
    keyOf(cell) {
      let key = -1;
      while (key + 1 < fromDb.length && marginsDb[cell] >= fromDb[key + 1]) key++;
      return key;
    },
  };
}

const MARGINS_DB = [0, 5, 10, 20, 30];
const PERCENTS = [50, 70, 90, 95, 99];

export const COVERAGE_VIEWS = {
  margin: {
    name: 'Margin',
    colouring: (coverage) => ({
      name: 'Link margin, after the fade margin',
      ...stepped(coverage, MARGINS_DB, ['0 dB', '5', '10', '20', '30+'], MARGINS_DB, ' dB'),
    }),
  },
  chance: {
    name: 'Chance of working',
    colouring(
      coverage,
      { propagation: { spreadDb = DEFAULTS.spreadDb, fadeMarginDb = DEFAULTS.fadeMarginDb } },
    ) {
      const fromDb = PERCENTS.map((percent) => spreadDb * normalQuantile(percent / 100) - fadeMarginDb);
      const labels = PERCENTS.map((percent) => `${percent}%`);
      return { name: 'Chance of working', ...stepped(coverage, fromDb, labels, PERCENTS, '%') };
    },
  },
  server: {
    name: 'Served by',
    colouring: ({ job, marginsDb, best }, { devices }) => ({
      name: job.joins ? 'The end with the weaker hop' : 'Served by',
      keys: APART.slice(0, job.servers.length).map((colour, i) => {
        const own = job.servers.filter((_, at) => at % APART.length === i);
        const [label, meaning] = [1, 3].map((most) =>
          listSome(own, ({ id }) => nameOf(getById(devices, id)), most),
        );
        return { colour, label, meaning };
      }),
      clear: NOT_COVERED,
      keyOf: (cell) => (marginsDb[cell] >= 0 ? best[cell] % APART.length : -1),
    }),
  },
  overlap: {
    name: 'Overlap',
    colouring: (coverage) => ({
      name: 'Overlap',
      keys: [
        {
          colour: GREENS[2],
          label: 'One',
          meaning: coverage.job.joins ? 'A relay here joins the two' : 'Served by one device',
        },
        { colour: '#5e3c99', label: 'Two or more', meaning: 'Served by two or more devices' },
      ],
      clear: NOT_COVERED,
      keyOf: (cell) => (coverage.marginsDb[cell] >= 0 ? Number(coverage.isShared(cell)) : -1),
    }),
  },
} satisfies Record<string, { name: string; colouring(coverage: Coverage, project: Project): Colouring }>;

export type CoverageView = keyof typeof COVERAGE_VIEWS;

/** Red, green, blue and opacity, for each key. */
export function paletteOf({ keys }: Colouring): number[][] {
  return keys.map(({ colour }) => [
    ...[1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16)),
    OPACITY,
  ]);
}

export function formatArea(squareM: number): string {
  return squareM >= 1e6 ? `${formatNumber(squareM / 1e6)} km²` : `${formatNumber(squareM / 1e4)} ha`;
}

/** A map is said to end at the model's range if its radius is this much of that. */
const NEARLY = 0.97;

function rangeNote(job: CoverageJob, beyondRangeM2: number): string | false {
  const ranges = rangesOf(job).sort((a, b) => a.distanceM - b.distanceM);
  const [least, most] = [ranges[0], ranges[ranges.length - 1]];
  const { settings } = job.scenery;
  if (beyondRangeM2 > 0) {
    const isAlike = formatDistance(least.distanceM) === formatDistance(most.distanceM);
    return `Do not rely on ${formatArea(beyondRangeM2)} of that, which lies beyond ${isAlike ? '' : 'the range of its serving device, such as '}${describeRange(settings, least)}.`;
  }
  return (
    job.radiusM >= NEARLY * most.distanceM &&
    job.radiusM <= most.distanceM &&
    `The map ends at ${describeRange(settings, most)}.`
  );
}

export function describeCoverage(coverage: Coverage, type: DeviceType): string {
  const { wholeM2, coveredM2, twiceM2, unknownM2, beyondRangeM2 } = coverage.covered();
  const { servers, radiusM, joins, lossDb } = coverage.job;
  const device = `${nameOf(type)}${lossDb > 0 ? ` with ${formatDb(lossDb)} of site loss` : ''}`;
  const lead = !joins
    ? `A ${device} is covered on ${formatArea(coveredM2)}, which is ${formatPercent(coveredM2 / (wholeM2 - unknownM2) || 0)} of ${unknownM2 > 0 ? 'the area with elevation data' : 'the area'} within ${formatDistance(radiusM)}.`
    : coveredM2 > 0
      ? `One ${device} joins the two from ${formatArea(coveredM2)} of the area.`
      : `There is no place within ${formatDistance(radiusM)} of both from which one ${device} joins the two.`;
  return [
    lead,
    rangeNote(coverage.job, beyondRangeM2),
    !joins && servers.length > 1 && `Two or more devices serve ${formatArea(twiceM2)}.`,
    !joins && unknownM2 > 0 && `There is no elevation data for ${formatArea(unknownM2)}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

export function describeCell(
  { job, marginsDb, best }: Coverage,
  project: Project,
  cell: number,
): string | undefined {
  const marginDb = marginsDb[cell];
  if (!Number.isFinite(marginDb)) return undefined;
  const server = deviceName(project, job.servers[best[cell]].id);
  return `${PATH_FIGURES.marginDb.format(marginDb)} to ${server}, ${formatChance(chanceOf(project, marginDb))} chance`;
}

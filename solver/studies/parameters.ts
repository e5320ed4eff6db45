import { buildNetwork } from '../planning/network';
import { endOf, powerLimitDbm } from '../planning/packet/ends';
import type { Figure } from '../presentation/figures';
import { MOST_NB_TRANS } from '../project/catalogue/lorawan';
import { updateSection } from '../project/edits/update';
import { RANGES } from '../project/limits';
import { flowBps, getById, isOn, ownBps } from '../project/lookup';
import { DEFAULT_LINK } from '../project/new-project';
import { isLorawan, type Link, type Project, sharesBand } from '../project/schema';
import { InputError } from '../text/input-error';
import type { Range } from '../text/range';
import { formatDb, formatHertz, formatNumber, formatRate, plural } from '../text/units';

/** Something that a sweep varies over the whole plan. */
export interface Parameter extends Omit<Figure, 'explanation'> {
  readonly range: Range;
  /** Its points are spread by ratio, not by difference. */
  readonly logarithmic?: boolean;
  /** Why packet radios do not have it, if so. */
  readonly needsBand?: string;
  usual(project: Project): [from: number, to: number];
  set(project: Project, value: number): Project;
  /** What a reader has to know of a sweep over these values. */
  caveat?(project: Project, values: readonly number[]): string | false;
}

function withLinks(project: Project, changesFor: (link: Link, at: number) => Partial<Link>): Project {
  return { ...project, links: project.links.map((link, at) => ({ ...link, ...changesFor(link, at) })) };
}

const around = (value: number, factor: number, { min, max }: Range): [number, number] => [
  Math.max(min, value / factor),
  Math.min(max, value * factor),
];

/** A scheme is fitted for only so many rounds. */
const roundsOf = (project: Project, { scheme }: Link): number =>
  sharesBand(project)
    ? getById(project.schemes, scheme as string).g.length
    : isLorawan(project)
      ? MOST_NB_TRANS
      : RANGES.maxRounds.max;

const mostRounds = (project: Project): number =>
  project.links.reduce((most, link) => Math.max(most, roundsOf(project, link)), 1);

/** For packet radios, the last 20 dB up to the highest step that the band allows any type. */
function usualPowers(project: Project): [number, number] {
  if (sharesBand(project)) return [10, 35];
  const senders = project.deviceTypes.filter(({ gateway }) => !gateway || !isLorawan(project));
  const tops = senders.map((type) =>
    Math.min(
      powerLimitDbm(project, type, Infinity),
      ...endOf(project, type)
        .radio.powers.slice(-1)
        .map(({ dbm }) => dbm),
    ),
  );
  const top = Math.floor(Math.max(0, ...tops));
  return [top - 20, top];
}

/** Around the first minimum. Without any, upwards from the heaviest traffic, below which a minimum changes little. */
function usualGoodputs({ links, flows = [] }: Project): [number, number] {
  const heaviestBps = [...links.map(ownBps), ...flows.map(flowBps)].reduce((a, b) => Math.max(a, b), 0);
  const middleBps =
    links.find(({ minGoodputBps }) => minGoodputBps)?.minGoodputBps ??
    (Number((16 * heaviestBps).toPrecision(2)) || DEFAULT_LINK.minGoodputBps);
  return around(middleBps, 16, RANGES.minGoodputBps);
}

function withGoodput(project: Project, minGoodputBps: number): Project {
  const lacksMinimum = (link: Link): boolean => link.minGoodputBps === undefined;
  const idle = project.links.some(lacksMinimum) ? buildNetwork(project).layout.idle.slots : undefined;
  return withLinks(project, (link, at) => {
    // A new minimum must not wake an idle link, nor count as traffic of the link's own.
    if (idle && lacksMinimum(link)) return idle[at] >= 0 ? {} : { minGoodputBps, offeredBps: ownBps(link) };
    // More offered traffic than the minimum would set the minimum in its place.
    return { minGoodputBps, offeredBps: link.offeredBps && Math.min(link.offeredBps, minGoodputBps) };
  });
}

export const PARAMETERS = {
  power: {
    label: 'Maximum power',
    unit: 'dBm',
    format: (dbm) => formatDb(dbm, 'dBm'),
    range: RANGES.maxPowerDbm,
    usual: usualPowers,
    set: (project, maxPowerDbm) => ({
      ...withLinks(project, (link) => (link.maxPowerDbm === undefined ? {} : { maxPowerDbm })),
      deviceTypes: project.deviceTypes.map((type) => ({
        ...type,
        maxPowerDbm,
        minPowerDbm: type.minPowerDbm === undefined ? undefined : Math.min(type.minPowerDbm, maxPowerDbm),
      })),
    }),
    caveat: ({ deviceTypes, devices }, values) =>
      devices.some(
        ({ type }) => (getById(deviceTypes, type).minPowerDbm ?? -Infinity) > Math.min(...values),
      ) && 'Where the maximum is below a type’s minimum power, the minimum is lowered to match it.',
  },
  goodput: {
    label: 'Minimum goodput',
    unit: 'bit/s',
    format: formatRate,
    range: RANGES.minGoodputBps,
    logarithmic: true,
    usual: usualGoodputs,
    set: withGoodput,
    caveat: ({ links, flows }) =>
      (flows?.some(isOn) || links.some(({ minGoodputBps }) => minGoodputBps === undefined)) &&
      'Idle links stay idle. The others carry their flows in any case, so a minimum below their traffic changes nothing.',
  },
  bandwidth: {
    label: 'Bandwidth',
    unit: 'Hz',
    format: formatHertz,
    range: RANGES.bandwidthHz,
    logarithmic: true,
    needsBand: 'Only a shared band has a bandwidth to vary',
    usual: ({ band: { bandwidthHz = 1 } }) => around(bandwidthHz, 16, RANGES.bandwidthHz),
    set: (project, bandwidthHz) => updateSection(project, 'band', { bandwidthHz }),
  },
  rounds: {
    label: 'HARQ rounds',
    format: String,
    range: RANGES.maxRounds,
    usual: (project) => [1, sharesBand(project) ? mostRounds(project) : 8],
    set: (project, rounds) =>
      withLinks(project, (link) => ({ maxRounds: Math.min(rounds, roundsOf(project, link)) })),
    caveat: (project, values) =>
      Math.max(...values) > mostRounds(project) &&
      `${isLorawan(project) ? `NbTrans is ${MOST_NB_TRANS}` : `The schemes are fitted for ${plural(mostRounds(project), 'round')}`} at most, so the rows for more rounds repeat that result.`,
  },
  traffic: {
    label: 'Traffic of the flows',
    unit: 'times',
    format: (factor) => `${formatNumber(factor)} ×`,
    range: { min: 1e-6, max: 1e6 },
    logarithmic: true,
    usual: () => [0.1, 10],
    set(project, factor) {
      if (!project.flows?.some(isOn))
        throw new InputError('There is no traffic to vary: this sweep needs a project with flows.');
      return {
        ...project,
        flows: project.flows.map((flow) => ({ ...flow, intervalS: flow.intervalS / factor })),
      };
    },
    caveat: ({ links }) => links.some((link) => ownBps(link) > 0) && 'The links’ own traffic stays as it is.',
  },
} satisfies Record<string, Parameter>;

export const PARAMETER_IDS = Object.keys(PARAMETERS) as (keyof typeof PARAMETERS)[];

/** `points` values from one end to the other; every whole number, where only those are allowed. */
export function spread(
  { range, logarithmic }: Parameter,
  from: number,
  to: number,
  points: number,
): number[] {
  const count = range.whole ? Math.abs(to - from) + 1 : points;
  const at = (part: number): number => (logarithmic ? from * (to / from) ** part : from + (to - from) * part);
  return [
    ...new Set(
      Array.from({ length: count }, (_, i) => Number(at(i / Math.max(1, count - 1)).toPrecision(10))),
    ),
  ];
}

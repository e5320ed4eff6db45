import { acronym, type CriterionId } from '../../solver/allocation/criteria';
import type { Scenario } from '../../solver/battery/outcomes';
import type { WeakPoint } from '../../solver/planning/failures';
import type { Planned, SolvedResult } from '../../solver/planning/results';
import { WARNING } from '../../solver/planning/warnings';
import { modeName, viewOf } from '../../solver/presentation/access';
import { drawnShares } from '../../solver/presentation/link-settings';
import { mapBatteries } from '../../solver/presentation/map-batteries';
import { type MapFigure, type MapFigureId, mapFigures } from '../../solver/presentation/map-figures';
import { LEFT_OUT, LEFT_OUT_WORDS, type WorkingPart, workingPart } from '../../solver/presentation/rest';
import { getById, indexById, isOn, nameOf } from '../../solver/project/lookup';
import type { Project } from '../../solver/project/schema';
import { formatCount, formatLackingDb, formatRate } from '../../solver/text/units';
import type { Geometry } from './geometry';

/** A link's tone is a step of the colour ramp, from 0, or one of these. */
export const TONES = 24;
export const TONE = {
  unsolved: TONES,
  off: TONES + 1,
  idle: TONES + 2,
  leftOut: TONES + 3,
  outOfReach: TONES + 4,
} as const;

export const MARK = { battery: 0, mains: 1, off: 2, firstEmpty: 3, leftOut: 4 } as const;

/** What the map shows of a project, apart from where it is looking. Columns go by position in the project. */
export interface Scene {
  readonly project: Project;
  readonly geometry: Geometry;
  readonly tone: Uint8Array;
  readonly widthPx: Float32Array;
  /** By link: 1 if it carries a warning. */
  readonly warned: Uint8Array;
  readonly mark: Uint8Array;
  /** The positions of the devices with a flow that has no route. */
  readonly stranded: ReadonlySet<number>;
  /** The positions of the devices that stand out: relays that are proposed, and those whose loss would cut others off. */
  readonly ringed: ReadonlyMap<number, 'new' | 'weak'>;
  /** By device: what is left of its battery, as `GAUGE_WORDS` says. NaN without results. */
  readonly charge: Float32Array;
  readonly scenario: Scenario;
  /** The figures are those of an infeasible plan's rest. This says what they leave out. */
  readonly leftOut?: string;
  /** The figures at the ends of the colour ramp. They are one and the same where the links do not differ. */
  readonly range?: readonly [worst: number, best: number];
  /** The fullest wording first. */
  linkLabels(at: number): string[];
  deviceLabel(at: number): [name: string, ...remarks: string[]];
}

/** The length of a message is the plan's affair, and is told once. */
const OWN_WARNINGS = ~WARNING.packet;

/** Each names devices by id. */
export interface Remarks {
  readonly relays?: readonly string[];
  readonly stranded?: readonly string[];
  readonly weak?: readonly WeakPoint[];
}

function strandedIn(planned: Planned | undefined): string[] {
  const unrouted = planned?.plan.shortfall?.unrouted ?? [];
  return unrouted.map((id) => getById(planned?.project.flows ?? [], id).from);
}

/** Over the links that are in reach. */
function rangeOf({ ease, format }: MapFigure, values: Float64Array, marginDb: Float64Array): Scene['range'] {
  let [low, high] = [Infinity, -Infinity];
  for (let k = 0; k < values.length; k++) {
    if (marginDb[k] < 0) continue;
    low = Math.min(low, values[k]);
    high = Math.max(high, values[k]);
  }
  if (low > high) return undefined;
  return format(low) === format(high) ? [low, low] : ease(low) < ease(high) ? [low, high] : [high, low];
}

/** What both halves of a scene are made from. */
interface Shown {
  readonly project: Project;
  /** It says what is idle, out of reach or without a route. */
  readonly whole: Planned | undefined;
  /** Its working part, which has the figures, and to which `slots` and `solved` belong. */
  readonly planned: WorkingPart | undefined;
  readonly criterion: CriterionId;
  readonly scenario: Scenario;
  readonly slots: ReturnType<Planned['slotsFor']> | undefined;
  readonly solved: SolvedResult | undefined;
}

function linksOf(
  { project, whole, planned, criterion, slots, solved }: Shown,
  geometry: Geometry,
  figureId: MapFigureId,
): Pick<Scene, 'tone' | 'widthPx' | 'warned' | 'range' | 'linkLabels'> {
  const { devices, links } = project;
  const wholeSlots = planned === whole ? slots : whole?.slotsFor(project);
  const wholeSlot = (at: number): number => wholeSlots?.linkSlots[at] ?? -1;
  const lackingDb = (at: number): number => -(whole?.plan.marginDb[wholeSlot(at)] ?? 0);
  const warningBits = planned?.warningBits(criterion);
  const figure = mapFigures(project)[figureId];
  const values = planned && figure.values(planned.plan, solved);
  const shares = solved && drawnShares(solved);
  const range = planned && values && rangeOf(figure, values, planned.plan.marginDb);
  const [worst, best] = (range ?? [1, 1]).map(figure.ease);
  // An equal share is drawn this wide; thinner where there are many.
  const usualPx = Math.max(1.2, Math.min(4, 24 / Math.sqrt(links.length)));

  const tone = new Uint8Array(links.length).fill(TONE.unsolved);
  const warned = new Uint8Array(links.length);
  const widthPx = new Float32Array(links.length).fill(Math.min(2, usualPx));
  for (let at = 0; at < links.length; at++) {
    const k = slots?.linkSlots[at] ?? -1;
    const idle = wholeSlot(at) < 0 && whole ? whole.idleSlot(links[at].id) : -1;
    const bits =
      idle >= 0
        ? whole?.plan.idle.warningBits[idle]
        : k < 0
          ? whole?.plan.warningBits[wholeSlot(at)]
          : warningBits?.[k];
    warned[at] = Number(((bits ?? 0) & OWN_WARNINGS) !== 0);
    if (!isOn(links[at]) || !isOn(devices[geometry.from[at]]) || !isOn(devices[geometry.to[at]])) {
      tone[at] = TONE.off;
    } else if (idle >= 0) {
      tone[at] = TONE.idle;
      widthPx[at] = 1;
    } else if (lackingDb(at) > 0) {
      tone[at] = TONE.outOfReach;
    } else if (k < 0 && wholeSlot(at) >= 0) {
      tone[at] = TONE.leftOut;
    } else if (k >= 0 && values && range) {
      tone[at] =
        best > worst
          ? Math.round(((TONES - 1) * (figure.ease(values[k]) - worst)) / (best - worst))
          : TONES - 1;
      if (shares)
        widthPx[at] =
          Math.round(2 * Math.min(3 * usualPx, 1 + (usualPx - 1) * shares(k) * values.length)) / 2;
    }
  }

  /** What stands before the figure where there is room: on a shared band the load beside the margin, and a packet radio's mode beside its power. */
  const leadOf = (at: number, k: number): string | undefined => {
    const loadBps = planned?.plan.fleet.offeredBps[k];
    if (figureId === 'marginDb')
      return loadBps && viewOf(project).marginFollowsLoad ? formatRate(loadBps) : undefined;
    return planned && solved?.packets && figureId === 'txPowerW'
      ? modeName(planned.project, getById(planned.project.links, links[at].id), solved, k)
      : undefined;
  };
  return {
    tone,
    widthPx,
    warned,
    range,
    linkLabels(at) {
      const k = slots?.linkSlots[at] ?? -1;
      if (tone[at] === TONE.outOfReach) return [`✕ lacks ${formatLackingDb(lackingDb(at))}`];
      if (tone[at] === TONE.leftOut) return [`${warned[at] ? '⚠ ' : ''}${LEFT_OUT_WORDS}`];
      if (tone[at] === TONE.idle) return [warned[at] ? '⚠ idle' : 'idle'];
      const text = values && tone[at] < TONES ? figure.format(values[k]) : '';
      if (warned[at]) return [`${(warningBits?.[k] ?? 0) & WARNING.stale ? '⚠ stale' : '⚠'} ${text}`.trim()];
      const lead = text && leadOf(at, k);
      return lead ? [`${lead} · ${text}`, text] : text ? [text] : [];
    },
  };
}

function devicesOf(
  { project, whole, planned, criterion, scenario, slots, solved }: Shown,
  { relays = [], weak = [], ...remarks }: Remarks,
): Pick<Scene, 'mark' | 'stranded' | 'ringed' | 'charge' | 'deviceLabel'> {
  const { devices } = project;
  const batteries = planned && solved && mapBatteries(planned.plan, solved, scenario);
  const onMains = project.deviceTypes.some(({ mains }) => mains);
  const mark = new Uint8Array(devices.length);
  const charge = new Float32Array(devices.length);
  for (let at = 0; at < devices.length; at++) {
    const i = slots?.deviceSlots[at] ?? -1;
    charge[at] = batteries?.charge(i) ?? NaN;
    if (!isOn(devices[at])) mark[at] = MARK.off;
    else if (onMains && getById(project.deviceTypes, devices[at].type).mains) mark[at] = MARK.mains;
    else if (i >= 0 && i === batteries?.first) mark[at] = MARK.firstEmpty;
    else if (planned?.plan.leftOut?.devices[i] === LEFT_OUT.all) mark[at] = MARK.leftOut;
  }

  const placed = <Value>(entries: [id: string, Value][]): Map<number, Value> => {
    const index = indexById(devices);
    return new Map(
      entries.flatMap(([id, value]) => (index.has(id) ? [[index.get(id) as number, value]] : [])),
    );
  };
  const stranded = new Set(placed((remarks.stranded ?? strandedIn(whole)).map((id) => [id, id])).keys());
  const cuts = placed(weak.map(({ id, cutsOff }) => [id, cutsOff.length]));
  const ringed = new Map([
    ...placed(relays.map((id) => [id, 'new' as const])),
    ...[...cuts.keys()].map((at) => [at, 'weak'] as const),
  ]);
  return {
    mark,
    stranded,
    ringed,
    charge,
    deviceLabel(at) {
      const name = nameOf(devices[at]);
      const fault = stranded.has(at)
        ? ['✕ no route']
        : cuts.has(at)
          ? [`cuts off ${formatCount(cuts.get(at) as number)}`]
          : [];
      const own = batteries?.remarks(slots?.deviceSlots[at] ?? -1) ?? [];
      // The verdict may speak of another criterion too.
      if (mark[at] === MARK.firstEmpty) return [name, ...fault, ...own, `under ${acronym(criterion)}`];
      if (fault.length > 0) return [name, ...fault];
      if (mark[at] === MARK.off) return [name, 'off'];
      return mark[at] === MARK.mains ? [name, 'mains'] : [name, ...own];
    },
  };
}

/** Positions come from `project`. Figures come from `whole`, which may be a moment behind it. */
export function buildScene(
  project: Project,
  geometry: Geometry,
  whole: Planned | undefined,
  criterion: CriterionId,
  figureId: MapFigureId,
  remarks: Remarks = {},
  scenario: Scenario = 'steady',
): Scene {
  const planned = whole && workingPart(whole);
  const [slots, solved] = [planned?.slotsFor(project), planned?.under(criterion)?.solved];
  const shown = { project, whole, planned, criterion, scenario, slots, solved };
  return {
    project,
    geometry,
    scenario,
    leftOut: planned?.plan.leftOut?.sentence,
    ...linksOf(shown, geometry, figureId),
    ...devicesOf(shown, remarks),
  };
}

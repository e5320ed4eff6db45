import type { CriterionId } from '../../solver/allocation/criteria';
import type { Scenario } from '../../solver/battery/outcomes';
import type { Planned, SolvedResult } from '../../solver/planning/results';
import { WARNING } from '../../solver/planning/warnings';
import { modeName, viewOf } from '../../solver/presentation/access';
import { drawnShares } from '../../solver/presentation/link-settings';
import { type MapFigure, type MapFigureId, mapFigureOf } from '../../solver/presentation/map-figures';
import { type ShownGroup, shownGroups } from '../../solver/presentation/map-teams';
import { LEFT_OUT_WORDS, type WorkingPart, workingPart } from '../../solver/presentation/rest';
import { getById, isOn } from '../../solver/project/lookup';
import type { Project } from '../../solver/project/schema';
import { formatLackingDb, formatRate } from '../../solver/text/units';
import type { Geometry } from './geometry';
import { TONE, TONES } from './looks';
import { devicesOf, type Remarks, type SceneDevices } from './scene-devices';
import { type Dots, dotsOf, type LinkTones } from './scene-dots';
import type { SceneMesh } from './scene-mesh';

/** What the map shows of a project, apart from where it is looking. Columns go by position in the project. */
export interface Scene extends SceneDevices {
  readonly project: Project;
  readonly geometry: Geometry;
  readonly tone: Uint8Array;
  readonly widthPx: Float32Array;
  /** By link: 1 if it carries a warning. */
  readonly warned: Uint8Array;
  readonly dots: Dots;
  readonly groups: readonly ShownGroup[];
  /** From `withMesh`. */
  readonly mesh?: SceneMesh;
  readonly scenario: Scenario;
  /** The figures are those of an infeasible plan's rest. This says what they leave out. */
  readonly leftOut?: string;
  /** The figures are not those of a simulation. */
  readonly isBeforeCollisions: boolean;
  /** What the tones of the links show. */
  readonly figure: MapFigure;
  /** The figures at the ends of the colour ramp. They are one and the same where the links do not differ. */
  readonly range?: readonly [worst: number, best: number];
  /** The fullest wording first. */
  linkLabels(at: number): string[];
}

/** The length of a message is the plan's affair, and is told once. */
const OWN_WARNINGS = ~WARNING.packet;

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

/** What all parts of a scene are made from. */
export interface Shown {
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
): LinkTones & Pick<Scene, 'widthPx' | 'warned' | 'figure' | 'range' | 'linkLabels'> {
  const { devices, links } = project;
  const wholeSlots = planned === whole ? slots : whole?.slotsFor(project);
  const wholeSlot = (at: number): number => wholeSlots?.linkSlots[at] ?? -1;
  const lackingDb = (at: number): number => -(whole?.plan.marginDb[wholeSlot(at)] ?? 0);
  const warningBits = planned?.warningBits(criterion);
  const figure = mapFigureOf(project, figureId);
  const values = planned && figure.values(planned.plan, solved);
  const shares = solved && drawnShares(solved);
  const range = planned && values && rangeOf(figure, values, planned.plan.marginDb);
  const [worst, best] = (range ?? [1, 1]).map(figure.ease);
  const slotTone = values && range && new Uint8Array(values.length).fill(TONES - 1);
  for (let k = 0; values && slotTone && best > worst && k < values.length; k++)
    slotTone[k] = Math.round((TONES - 1) * Math.max(0, (figure.ease(values[k]) - worst) / (best - worst)));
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
    } else if (k >= 0 && values && slotTone) {
      tone[at] = slotTone[k];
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
    slotTone,
    widthPx,
    warned,
    figure,
    range,
    linkLabels(at) {
      const k = slots?.linkSlots[at] ?? -1;
      if (tone[at] === TONE.outOfReach)
        return [lackingDb(at) < Infinity ? `✕ lacks ${formatLackingDb(lackingDb(at))}` : '✕ not allowed'];
      if (tone[at] === TONE.leftOut) return [`${warned[at] ? '⚠ ' : ''}${LEFT_OUT_WORDS}`];
      if (tone[at] === TONE.idle) return [warned[at] ? '⚠ idle' : 'idle'];
      const text = values && tone[at] < TONES ? figure.format(values[k]) : '';
      if (warned[at]) return [`${(warningBits?.[k] ?? 0) & WARNING.stale ? '⚠ stale' : '⚠'} ${text}`.trim()];
      const lead = text && leadOf(at, k);
      return lead ? [`${lead} · ${text}`, text] : text ? [text] : [];
    },
  };
}

/**
 * Positions come from `project`. Figures come from `whole`, which may be a moment behind it.
 * With `dotsShowLife`, a crowd is coloured by its batteries, and otherwise by the links' figure.
 */
export function buildScene(
  project: Project,
  geometry: Geometry,
  whole: Planned | undefined,
  criterion: CriterionId,
  figureId: MapFigureId,
  remarks: Remarks = {},
  scenario: Scenario = 'steady',
  dotsShowLife = true,
): Scene {
  const planned = whole && workingPart(whole);
  const [slots, solved] = [planned?.slotsFor(project), planned?.under(criterion)?.solved];
  const shown = { project, whole, planned, criterion, scenario, slots, solved };
  const [links, devices] = [linksOf(shown, geometry, figureId), devicesOf(shown, remarks)];
  return {
    project,
    geometry,
    groups: shownGroups(project),
    scenario,
    leftOut: planned?.plan.leftOut?.sentence,
    isBeforeCollisions: !solved?.run,
    ...links,
    ...devices,
    dots: dotsOf(shown, geometry, links, devices, dotsShowLife),
  };
}

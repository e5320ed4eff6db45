// The table that sets a mesh's presets side by side, for the window, the terminal and the report. It has a row for each preset.
import { acronym } from '../allocation/criteria';
import { hasRequirements, standingsOf } from '../planning/requirements';
import { type Plan, type SolvedCriterion, solvedResults } from '../planning/results';
import { bandLimits } from '../project/band-limits';
import { BUSY_CHANNEL, FULL_CHANNEL } from '../project/catalogue/meshtastic';
import type { Project } from '../project/schema';
import { formatLimit, formatPercent } from '../text/units';
import { isNarrowPass } from './close-calls';
import type { DeviceFigure } from './device-figures';
import type { PlanFigure, Words } from './figures';
import { firstEmpty, nameInSlot } from './first-empty';
import { MESH_FIGURES, NODE_FIGURES } from './mesh-figures';
import { farthestReaching, slotOfMost } from './mesh-reach';
import { missingInShort, outcomeInShort } from './requirements-verdict';
import { planFigureText, withoutRemark } from './shelf-life';
import { lowestCharges } from './weakest';

export type Tone = 'good' | 'warn' | 'bad';

export interface PresetCell {
  /** It begins with a mark if it is beyond a limit, so that colour need not tell. */
  readonly text: string;
  readonly tone?: Tone;
  /** The name of the node that the figure is about. */
  readonly node?: string;
}

export interface PresetColumn extends Words {
  /** What its figures are held against, or whose they are. */
  readonly note?: string;
  /** `plan` has the result. It may be an earlier one than the columns were made for. */
  cell(project: Project, plan: Plan, result: SolvedCriterion): PresetCell;
}

/** A node counts its airtime by the hour, so it drops packets in some hours before its mean has come up to the duty cycle. The bound is our own. */
const NEAR_DUTY = 0.9;

export const channelUseTone = (part: number): Tone | undefined =>
  part > FULL_CHANNEL ? 'bad' : part > BUSY_CHANNEL ? 'warn' : undefined;

export const airtimeTone = (project: Project, part: number): Tone | undefined =>
  part >= NEAR_DUTY * bandLimits(project).dutyCycle ? 'bad' : undefined;

export const withMark = (text: string, tone?: Tone): string =>
  tone === 'bad' ? `✕ ${text}` : tone === 'warn' ? `⚠ ${text}` : text;

interface Details {
  readonly note?: string;
  readonly nodeSlot?: (plan: Plan, result: SolvedCriterion) => number;
  readonly tone?: (value: number, project: Project, plan: Plan, result: SolvedCriterion) => Tone | undefined;
}

function figureColumn(figure: PlanFigure, { note, nodeSlot, tone: toneOf }: Details = {}): PresetColumn {
  return {
    label: figure.label,
    explanation: figure.explanation,
    note,
    cell(project, plan, result) {
      const tone = toneOf?.(figure.value(result.solved, plan), project, plan, result);
      const slot = nodeSlot?.(plan, result) ?? -1;
      return {
        text: withMark(withoutRemark(planFigureText(figure, result.solved, plan)), tone),
        tone,
        node: slot < 0 ? undefined : nameInSlot(project, plan, slot),
      };
    },
  };
}

const slotWithMost =
  ({ values }: DeviceFigure, sign: 1 | -1 = 1): Details['nodeSlot'] =>
  (_, { solved }) =>
    slotOfMost(values(solved), sign);

/** No preset stands out before all have been simulated, or if all are level. */
const reachTone: Details['tone'] = (_, __, plan, result) => {
  const farthest = farthestReaching(solvedResults(plan));
  const standsOut = plan.results.every(({ solved }) => solved) && farthest.length < plan.results.length;
  return standsOut && farthest.includes(result) ? 'good' : undefined;
};

const OUTCOME_TONES = { met: 'good', provisional: undefined, unsure: 'warn', missed: 'bad' } as const;

const REQUIREMENTS: PresetColumn = {
  label: 'Requirements',
  note: 'who misses',
  explanation:
    'The batteries and flows that miss a requirement. A narrow miss or pass is smaller than the simulation’s uncertainty.',
  cell(project, plan, result) {
    const { outcome, text } = outcomeInShort(project, plan, result);
    const standings = standingsOf(project, plan, result.solved);
    const missing = missingInShort(standings);
    const isNarrow = missing.length > 0 ? outcome === 'unsure' : isNarrowPass(result.solved, standings);
    const words = [...(missing.length > 0 ? missing : [text]), ...(isNarrow ? ['narrowly'] : [])];
    return { text: withMark(words.join(', '), OUTCOME_TONES[outcome]), tone: OUTCOME_TONES[outcome] };
  },
};

export const LOWEST_CHARGE: PresetColumn = {
  label: 'Lowest charge',
  note: 'with a panel',
  explanation: 'The lowest charge that any battery with a solar panel has in the course of the year.',
  cell(project, plan, { solved }) {
    const lowest = lowestCharges(plan, solved);
    const slot = slotOfMost(lowest, -1);
    if (slot < 0) return { text: '' };
    const tone = lowest[slot] > 0 ? undefined : 'bad';
    return {
      text: withMark(tone ? 'empty' : formatPercent(lowest[slot]), tone),
      tone,
      node: nameInSlot(project, plan, slot),
    };
  },
};

/** They are the same before and after the simulation. */
export function presetColumns(project: Project, { fleet }: Plan): PresetColumn[] {
  const { dutyCycle } = bandLimits(project);
  const { reach, worstReach, delayS, channelUse, onAir, unsent, firstEmptyS } = MESH_FIGURES;
  const hasBatteries = fleet.energyJ.some((joules) => joules < Infinity);
  return [
    hasRequirements(project) && REQUIREMENTS,
    figureColumn(reach, { note: 'all messages', tone: reachTone }),
    figureColumn(worstReach, { note: 'of a node', nodeSlot: slotWithMost(NODE_FIGURES.reach, -1) }),
    figureColumn(delayS, { note: 'mean' }),
    figureColumn(channelUse, {
      note: `limits ${formatLimit(BUSY_CHANNEL)}, ${formatLimit(FULL_CHANNEL)}`,
      nodeSlot: slotWithMost(NODE_FIGURES.channelUse),
      tone: channelUseTone,
    }),
    figureColumn(onAir, {
      note: dutyCycle < 1 ? `limit ${formatLimit(dutyCycle)}` : 'no limit',
      nodeSlot: slotWithMost(NODE_FIGURES.onAir),
      tone: (part, own) => airtimeTone(own, part),
    }),
    figureColumn(unsent, { note: 'messages' }),
    hasBatteries &&
      figureColumn(
        { ...firstEmptyS, label: 'First battery' },
        { note: 'empty after', nodeSlot: (plan, { solved }) => firstEmpty(plan, solved).slot },
      ),
    fleet.solar !== undefined && LOWEST_CHARGE,
  ].filter((column) => column !== false);
}

/** The cells of the presets that have figures, each row after its name. */
export function presetRows(project: Project, plan: Plan, columns: readonly PresetColumn[]): PresetCell[][] {
  return solvedResults(plan).map((result) => [
    { text: acronym(result.criterion) },
    ...columns.map(({ cell }) => cell(project, plan, result)),
  ]);
}

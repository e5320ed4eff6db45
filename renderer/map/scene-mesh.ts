import type { CriterionId } from '../../solver/allocation/criteria';
import type { Planned } from '../../solver/planning/results';
import {
  type Heard,
  type HearingLines,
  hearingLines,
  type Pair,
  pairRemark,
} from '../../solver/presentation/map-hearing';
import { type NodeColouring, type NodeScale, nodeScale } from '../../solver/presentation/map-nodes';
import type { Spread } from '../../solver/presentation/map-spread';
import { indexById } from '../../solver/project/lookup';
import { formatDb, formatDuration } from '../../solver/text/units';
import { DOT, hopTone, MARK, TONE, TONES } from './looks';
import type { Scene } from './scene';

/** A message on its way. Nodes go by their positions in the project. */
export interface SceneSpread {
  readonly sender: number;
  readonly arrows: readonly { readonly from: number; readonly to: number; readonly hop: number }[];
  readonly repeaters: readonly number[];
  /** It never gets to them. They are marked once all its hops are shown. */
  readonly missed: readonly number[];
  readonly sentence: string;
}

export interface SceneMesh {
  readonly lines?: HearingLines;
  /** What the tones of the nodes show, unless they show a message's hops. */
  readonly scale?: NodeScale;
  /** The selected node's position, and all its pairs. */
  readonly neighbours?: { readonly at: number; readonly pairs: readonly Pair[] };
  readonly spread?: SceneSpread;
}

export interface MeshChoices {
  readonly heard?: Heard;
  readonly colouring: NodeColouring;
  /** The id of the selected node, one of its messages, and how many hops of that are shown. */
  readonly focus?: string;
  readonly spread?: Spread;
  readonly hops?: number;
}

/** It also gives the nodes their `tone` and their `remarks`. */
function placedSpread(
  { project }: Scene,
  spread: Spread,
  hops: number,
  tone: Uint8Array,
  remarks: Map<number, string>,
): SceneSpread {
  const index = indexById(project.devices);
  const placed = (ids: readonly string[]): number[] => ids.flatMap((id) => index.get(id) ?? []);
  const steps = spread.steps.filter(({ hop }) => hop <= hops);
  const [sender] = placed([spread.flow.from]);
  const missed = hops < spread.hops ? [] : placed(spread.missed);
  tone[sender] = TONE.sender;
  const arrows = steps.flatMap((step) => {
    const [from, to] = [index.get(step.from), index.get(step.node)];
    if (to === undefined) return [];
    tone[to] = hopTone(step.hop);
    remarks.set(to, `hop ${step.hop}, ${formatDuration(step.delayS)}`);
    return from === undefined ? [] : { from, to, hop: step.hop };
  });
  const repeaters = placed(steps.flatMap(({ node, repeats }) => (repeats ? node : [])));
  return { sender, arrows, repeaters, missed, sentence: spread.describe(hops) };
}

/** `scene` as a mesh shows it. It was built from the same `planned` and `criterion`. */
export function withMesh(
  scene: Scene,
  planned: Planned | undefined,
  criterion: CriterionId,
  { heard, colouring, focus, spread: message, hops = message?.hops ?? 0 }: MeshChoices,
): Scene {
  const { project, mark } = scene;
  const [solved, slots] = [planned?.under(criterion)?.solved, planned?.slotsFor(project).deviceSlots];
  const lines = heard && hearingLines(project, heard);
  const scale = planned && solved && !message ? nodeScale(planned, solved, colouring) : undefined;
  const tone = mark.map((own, at) => {
    const place = scale?.places[slots?.[at] ?? -1] ?? NaN;
    if (own === MARK.off) return TONE.off;
    return message ? TONE.unreached : place >= 0 ? Math.round((TONES - 1) * place) : TONE.unsolved;
  });
  const remarks = new Map<number, string>();
  const spread = message && placedSpread(scene, message, hops, tone, remarks);
  const at = indexById(project.devices).get(focus ?? '') ?? -1;
  const pairs = message || at < 0 ? undefined : lines?.pairsOf(at);
  for (const pair of pairs ?? []) remarks.set(pair.from === at ? pair.to : pair.from, pairRemark(pair, at));
  const cutOff = lines?.cutOff ?? new Map<number, string>();
  return {
    ...scene,
    mesh: { lines, scale, spread, neighbours: pairs && { at, pairs } },
    // A message has marks of its own.
    ...(spread && {
      misses: new Uint8Array(mark.length),
      missed: { remarks: [], worst: [] },
      mark: mark.map((own) => (own === MARK.firstEmpty ? MARK.battery : own)),
    }),
    stranded: new Set(spread ? [] : cutOff.keys()),
    dots: { tone, shape: mark.map((_, i) => (cutOff.has(i) && !spread ? DOT.cutOff : DOT.plain)) },
    deviceLabel(i) {
      const remark = remarks.get(i);
      if (spread) return [scene.deviceLabel(i)[0], ...(remark ? [remark] : [])];
      const figure = remark ? [remark] : scale?.remark?.(slots?.[i] ?? -1);
      const [name, ...others] = scene.deviceLabel(i, figure);
      return [name, ...(cutOff.has(i) ? [`✕ ${cutOff.get(i)}`] : []), ...others];
    },
    linkLabels(k) {
      const { pathLossDb, extraLossDb } = project.links[k];
      if (pathLossDb !== undefined) return [`measured ${formatDb(pathLossDb)}`];
      return extraLossDb ? [`${formatDb(extraLossDb)} extra`] : [];
    },
  };
}

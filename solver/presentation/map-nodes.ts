// How a map shows the nodes of a mesh: the role by the shape, and a figure by the colour.
import type { Planned, SolvedResult } from '../planning/results';
import { BUSY_CHANNEL, FULL_CHANNEL } from '../project/catalogue/meshtastic';
import type { Role } from '../project/schema';
import { formatLimit } from '../text/units';
import { DEVICE_FIGURES, type DeviceFigure } from './device-figures';
import type { Words } from './figures';
import { lifeScale } from './map-lives';
import { NODE_FIGURES } from './mesh-figures';

const DISC = 'M-7 0a7 7 0 1 0 14 0a7 7 0 1 0 -14 0z';
const DIAMOND = 'M0 -10L10 0L0 10L-10 0z';

/** SVG paths within a square from -10 to 10. The `cut` is filled in the colour of the paper. */
export const ROLE_GLYPHS: Record<Role, { readonly outline: string; readonly cut?: string }> = {
  client: { outline: DISC },
  router: { outline: DIAMOND },
  'router-late': { outline: DIAMOND, cut: 'M0 -4.2L4.2 0L0 4.2L-4.2 0z' },
  mute: { outline: DISC, cut: 'M-4.6 -1.5h9.2v3h-9.2z' },
};

export const NODE_COLOURINGS = {
  reach: NODE_FIGURES.reach,
  channelUse: NODE_FIGURES.channelUse,
  life: DEVICE_FIGURES.lifetimeS,
} satisfies Record<string, DeviceFigure>;

export type NodeColouring = keyof typeof NODE_COLOURINGS;

export interface NodeScale extends Words {
  /** By device slot: from 0 for the worst to 1 for the best. NaN where the node has no such figure. */
  readonly places: ArrayLike<number>;
  /** What such a node is called. */
  readonly lacking: string;
  /** The figures that are written along the ramp. There is one only where the nodes do not differ. */
  readonly ticks: readonly (readonly [place: number, text: string])[];
  textAt(place: number): string;
  /** The line under a node's name, unless that is its battery's. */
  remark?(slot: number): string[];
}

/** A figure that is a part of the whole, from `worst` to `best`. */
function partScale(
  figure: DeviceFigure,
  solved: SolvedResult,
  worst: number,
  best: number,
  marks: readonly number[] = [],
): NodeScale {
  const { label, explanation, format } = figure;
  const values = figure.values(solved);
  const placeOf = (part: number): number => Math.max(0, Math.min(1, (part - worst) / (best - worst)));
  return {
    label,
    explanation,
    places: values.map(placeOf),
    lacking: 'Sends nothing',
    ticks: [worst, ...marks, best].map((part) => [placeOf(part), formatLimit(part)]),
    textAt: (place) => `${Math.round(100 * (worst + place * (best - worst)))}%`,
    remark: (slot) => (values[slot] >= 0 ? [format(values[slot])] : []),
  };
}

/** The scale of the reach starts at the highest of these that no node is below. Its thirds are round figures. */
const LEAST_REACHES = [0.7, 0.4, 0.1];

/** It is `undefined` for the life, where all nodes are on mains. */
export function nodeScale(
  { project, plan }: Pick<Planned, 'project' | 'plan'>,
  solved: SolvedResult,
  colouring: NodeColouring,
): NodeScale | undefined {
  const figure = NODE_COLOURINGS[colouring];
  if (colouring === 'reach') {
    const worst = LEAST_REACHES.find((least) => !figure.values(solved).some((part) => part < least));
    return partScale(figure, solved, worst ?? 0, 1);
  }
  if (colouring === 'channelUse') {
    const scale = partScale(figure, solved, FULL_CHANNEL, 0, [BUSY_CHANNEL]);
    return { ...scale, ticks: scale.ticks.map(([place, text]) => [place, place === 0 ? `${text}+` : text]) };
  }
  const life = lifeScale(project, plan, solved);
  if (!life) return undefined;
  const ends = life.textAt(0) === life.textAt(1) ? [1] : [0, 1];
  return { ...life, lacking: 'On mains', ticks: ends.map((place) => [place, life.textAt(place)]) };
}

// What the links on the map are coloured by, and labelled with.
import type { Plan, SolvedResult } from '../planning/results';
import { nameOf } from '../project/lookup';
import { type Project, sharesBand } from '../project/schema';
import { formatRate } from '../text/units';
import { MODE_FIGURE, viewOf } from './access';
import { lossOf, streamsOf } from './delivery';
import { DELIVERY } from './delivery-figures';
import { type Figure, LINK_FIGURE_IDS, type LinkFigureId } from './figures';

export type MapFigureId = 'marginDb' | 'loadBps' | 'mode' | 'delivery' | LinkFigureId;

export interface MapFigure extends Figure {
  /** By link slot. */
  values(plan: Plan, solved?: SolvedResult): Float64Array | undefined;
  /** Where a value lies along the ramp, on any scale. The higher, the better off the link. */
  ease(value: number): number;
}

/** Losses below this are all shown alike. */
const LEAST_LOSS = 9.9e-7;
const MORE_IS_BETTER: readonly LinkFigureId[] = ['goodputBps', 'bitsPerJoule'];

/** A mode's value is its place among all the radios' modes, from the most robust to the fastest. */
function modeFigure({ radios = [] }: Project): MapFigure {
  const modes = [
    ...new Map(radios.flatMap((radio) => radio.modes.map((mode) => [mode.id, mode]))).values(),
  ].sort((a, b) => a.sensitivityDbm - b.sensitivityDbm);
  return {
    ...MODE_FIGURE,
    format: (place) => (modes[place] ? nameOf(modes[place]) : ''),
    values(_plan, solved) {
      const places = solved?.packets?.modeIds.map((id) => modes.findIndex((mode) => mode.id === id));
      return places && new Float64Array(solved?.packets?.mode ?? []).map((own) => places[own]);
    },
    ease: (place) => place,
  };
}

/** A simulation of the usual length cannot tell smaller losses apart. */
const LEAST_COUNTED_LOSS = 1e-3;

const DELIVERY_FIGURE: MapFigure = {
  ...DELIVERY,
  explanation: 'The lowest delivery, from end to end, of the traffic that the device or the link sends.',
  values(plan, solved) {
    if (!solved) return undefined;
    const { links, start } = plan.traffic;
    const parts = new Float64Array(solved.links.loss.length).fill(Infinity);
    for (const stream of streamsOf(plan)) {
      const { list, slot } = stream;
      for (const k of list === 'flows' ? links.subarray(start[slot], start[slot + 1]) : [slot])
        parts[k] = Math.min(parts[k], 1 - lossOf(solved, stream));
    }
    // A link without traffic has only its own loss to go by.
    return parts.map((part, k) => (part < Infinity ? part : 1 - solved.links.loss[k]));
  },
  ease: (part) => -Math.log(Math.max(1 - part, LEAST_COUNTED_LOSS)),
};

/** Those that apply to the project's kind of radio. */
export function mapFigures(project: Project): Partial<Record<MapFigureId, MapFigure>> {
  const { pathFigures, linkFigures } = viewOf(project);
  const allocated = LINK_FIGURE_IDS.map((id): [LinkFigureId, MapFigure] => {
    const [sign, least] = [MORE_IS_BETTER.includes(id) ? 1 : -1, id === 'loss' ? LEAST_LOSS : 0];
    const ease = (value: number): number => sign * Math.log(Math.max(value, least));
    return [id, { ...linkFigures[id], values: (_plan, solved) => solved?.links[id], ease }];
  });
  return {
    marginDb: {
      ...pathFigures.marginDb,
      label: 'Margin at full power',
      values: ({ marginDb }) => marginDb,
      ease: (db) => db,
    },
    loadBps: {
      label: 'Load',
      explanation: 'The traffic that the link carries, on average.',
      format: formatRate,
      values: ({ fleet }) => fleet.offeredBps,
      ease: (bps) => -Math.log(Math.max(bps, 1e-9)),
    },
    ...(!sharesBand(project) && { delivery: DELIVERY_FIGURE, mode: modeFigure(project) }),
    ...(Object.fromEntries(allocated) as Record<LinkFigureId, MapFigure>),
  };
}

/** The margin takes the place of a figure that the project does not have. */
export function mapFigureOf(project: Project, id: MapFigureId): MapFigure {
  const figures = mapFigures(project);
  return figures[id] ?? (figures.marginDb as MapFigure);
}

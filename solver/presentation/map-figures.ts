// What the links on the map are coloured by, and labelled with.
import type { Plan, SolvedResult } from '../planning/results';
import type { Project } from '../project/schema';
import { formatRate } from '../text/units';
import { viewOf } from './access';
import { type Figure, LINK_FIGURE_IDS, type LinkFigureId } from './figures';

export type MapFigureId = 'marginDb' | 'loadBps' | LinkFigureId;

export interface MapFigure extends Figure {
  /** By link slot. */
  values(plan: Plan, solved?: SolvedResult): Float64Array | undefined;
  /** Where a value lies along the ramp, on any scale. The higher, the better off the link. */
  ease(value: number): number;
}

/** Losses below this are all shown alike. */
const LEAST_LOSS = 9.9e-7;
const MORE_IS_BETTER: readonly LinkFigureId[] = ['goodputBps', 'bitsPerJoule'];

export function mapFigures(project: Project): Record<MapFigureId, MapFigure> {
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
    ...(Object.fromEntries(allocated) as Record<LinkFigureId, MapFigure>),
  };
}

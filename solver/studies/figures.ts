import { sum } from '../allocation/problem';
import { viewOf } from '../presentation/access';
import { least, PLAN_FIGURES, type PlanFigure } from '../presentation/figures';
import type { Project } from '../project/schema';
import { formatEfficiency, formatNumber } from '../text/units';

const efficiency = { unit: 'bit/J', better: 'higher', format: formatEfficiency } as const;

/** What a sweep can plot: the figures of the comparison, and the paper's. */
export const STUDY_FIGURES = {
  ...PLAN_FIGURES,
  summedEfficiency: {
    ...efficiency,
    label: 'Summed efficiency',
    explanation: 'The paper’s SEE: the sum of the links’ bits per joule.',
    value: ({ links }) => sum(links.bitsPerJoule),
  },
  leastEfficiency: {
    ...efficiency,
    label: 'Lowest efficiency',
    explanation: 'The paper’s MEE: the bits per joule of the least efficient link.',
    value: ({ links }) => least(links.bitsPerJoule),
  },
  networkEfficiency: {
    ...efficiency,
    label: 'Network efficiency',
    explanation: 'The paper’s GEE: the total goodput divided by the total power consumed.',
    value: ({ links }) => sum(links.goodputBps) / sum(links.powerW),
  },
  meanRounds: {
    label: 'Mean rounds',
    explanation: 'The number of transmissions per packet, averaged over the links.',
    unit: '',
    format: formatNumber,
    value: ({ links }) => sum(links.meanRounds) / links.meanRounds.length,
  },
} satisfies Record<string, PlanFigure>;

export type StudyFigureId = keyof typeof STUDY_FIGURES;
export const STUDY_FIGURE_IDS = Object.keys(STUDY_FIGURES) as StudyFigureId[];

/** Those that the project's kind of radio has, in its words. */
export function studyFigures(project?: Project): Partial<Record<StudyFigureId, PlanFigure>> {
  if (!project) return STUDY_FIGURES;
  const { scenarios, planFigures } = viewOf(project);
  const entries = Object.entries<PlanFigure>({ ...STUDY_FIGURES, ...planFigures });
  return Object.fromEntries(entries.filter(([, { scenario = 'steady' }]) => scenarios.includes(scenario)));
}

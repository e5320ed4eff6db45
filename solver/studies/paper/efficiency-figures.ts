import { STUDY_FIGURES, type StudyFigureId } from '../figures';
import type { Study, StudyInput } from '../study';
import { type Sample, sweep } from '../sweep';

/** Figs. 3 to 6: one measure of efficiency against maximum power, under every criterion. */
export function efficiencyFigure(number: number, figure: StudyFigureId, caveat = ''): Study<Sample> {
  const fixed = ({ settings }: StudyInput): StudyInput => ({
    settings: { ...settings, parameter: 'power', from: 10, to: 40, points: 13, figure },
  });
  return {
    title: `Fig. ${number}`,
    description: `${STUDY_FIGURES[figure].label} against maximum power.${caveat}`,
    source: 'paper',
    count: (input, solvers) => sweep.count(fixed(input), solvers),
    sample: (input, index, solvers) => sweep.sample(fixed(input), index, solvers),
    report: (input, samples) => sweep.report(fixed(input), samples),
  };
}

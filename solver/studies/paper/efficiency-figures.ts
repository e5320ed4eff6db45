import type { StudyFigureId } from '../figures';
import type { Study, StudyInput } from '../study';
import { type Sample, sweep, sweepReport } from '../sweep';

export const MAXIMUM_POWER = 'Maximum transmit power Pmax';

/** Figs. 3 to 6: one measure of efficiency against maximum power, under every criterion. `plotted` names what stands in for it, if anything. */
export function efficiencyFigure(
  number: number,
  figure: StudyFigureId,
  acronym: string,
  meaning: string,
  plotted = acronym,
): Study<Sample> {
  const fixed = ({ settings }: StudyInput): StudyInput => ({
    settings: { ...settings, parameter: 'power', from: 10, to: 40, points: 13, figure },
  });
  const names = { figure: plotted, parameter: MAXIMUM_POWER, title: `${plotted} versus Pmax` };
  const root = plotted === acronym ? '' : ' Its eighth root is plotted, which is in bit/J.';
  return {
    title: `Fig. ${number}`,
    description: `${acronym}, ${meaning}, versus the maximum transmit power.${root}`,
    source: 'paper',
    count: (input, solvers) => sweep.count(fixed(input), solvers),
    sample: (input, index, solvers) => sweep.sample(fixed(input), index, solvers),
    report(input, samples) {
      const report = sweepReport(fixed(input), samples, names);
      return { ...report, notes: [`${acronym} is ${meaning}.`, ...report.notes] };
    },
  };
}

// The report's page on the shift. Its lists have bounds, so that it keeps to about a page.
import { acronym } from '../../allocation/criteria';
import { type Plan, resultUnder, type SolvedResult } from '../../planning/results';
import { shiftCharts } from '../../presentation/charts/plan-charts';
import { svgChart } from '../../presentation/charts/svg-chart';
import { underOnly } from '../../presentation/rest';
import { ABSENCE_HEADINGS, absenceRows, shiftOf } from '../../presentation/shift-figures';
import { shiftWarnings } from '../../presentation/shift-warnings';
import { requirementsVerdict, verdict } from '../../presentation/verdict';
import { asStored } from '../../project/automatic';
import { formatDuration, plural } from '../../text/units';
import type { Handover } from '../formats/format';
import { clipped, list, paragraph, type Part, section, table } from './html';
import { comparisonTable, criteriaKey } from './tables';

const MOST = { absences: 5, warnings: 2 };
const LETTERS = { verdict: 760, cell: 150, warning: 240 };

/** `map` is the report's map, which shows the tracks. */
export function shiftPage(handover: Handover & { readonly shift: Plan }, map: Part): string {
  const { shift: plan, criterion } = handover;
  const project = asStored(handover.project);
  const solved = resultUnder(plan, criterion)?.solved as SolvedResult;
  const { durationS, stepS } = shiftOf(solved);
  const isMissed = requirementsVerdict(project, plan, 'steady', criterion)?.outcome === 'missed';
  const charts = shiftCharts(project, plan, criterion);
  const absences = absenceRows(project, plan, solved);
  const [first, ...headings] = ABSENCE_HEADINGS;
  const warnings = shiftWarnings(project, underOnly(plan, criterion)).slice(0, MOST.warnings);
  return section(
    2,
    `The shift: ${formatDuration(durationS)}, planned afresh every ${formatDuration(stepS)}`,
    paragraph(
      clipped(verdict(project, plan, 'steady', criterion), LETTERS.verdict),
      isMissed ? 'verdict infeasible' : 'verdict',
    ),
    map,
    comparisonTable({ project, plan, criterion }, 'all'),
    charts.length > 0 && `<div class="charts">${charts.map(svgChart).join('')}</div>`,
    `<p class="legend">${criteriaKey(plan)}</p>`,
    absences.length > 0 &&
      table(
        [`${first} under ${acronym(criterion)}`, ...headings],
        absences.slice(0, MOST.absences).map((row) => row.map((cell) => clipped(cell, LETTERS.cell))),
        'words together absences',
      ),
    absences.length > MOST.absences &&
      paragraph(
        `${plural(absences.length - MOST.absences, 'other is', 'others are')} out of touch for no longer than these.`,
        'caption',
      ),
    warnings.length > 0 && list(warnings.map((text) => clipped(text, LETTERS.warning))),
  );
}

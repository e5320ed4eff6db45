// Which charts a plan has, for its report and for the command line.
import type { CriterionId } from '../../allocation/criteria';
import { activeLinks, type Plan, resultUnder, solvedResults } from '../../planning/results';
import { asStored } from '../../project/automatic';
import { type Project, sharesBand } from '../../project/schema';
import { viewOf } from '../access';
import { underOnly, withWorkingPart } from '../rest';
import { airChart } from './air-chart';
import {
  bandChart,
  chargeChart,
  deviceChart,
  hasBatteries,
  messagesChart,
  panelChart,
} from './battery-charts';
import { energyChart } from './energy-chart';
import { growthChart } from './growth-chart';
import { channelUseChart, reachChart } from './mesh-charts';
import { schemeChart } from './scheme-chart';
import { drainChart, leftChart, touchChart } from './shift-charts';
import type { ChartSpec } from './spec';

/** Those that compare the criteria on the offered traffic. */
export function comparisonCharts(project: Project, plan: Plan, criterion: CriterionId): ChartSpec[] {
  const others = {
    messages: () => (hasBatteries(plan) ? messagesChart(plan, 'steady') : []),
    band: () => bandChart(project, plan),
    energy: () => energyChart(project, plan, criterion),
    air: () => airChart(project, plan),
  } satisfies Record<string, () => unknown>;
  return [
    ...(hasBatteries(plan)
      ? [deviceChart(project, plan, 'steady'), chargeChart(project, plan, 'steady')]
      : []),
    ...viewOf(project).charts.flatMap((id) => others[id]()),
    ...(resultUnder(plan, criterion)?.solved?.run?.growth ? [growthChart(project, plan)] : []),
  ];
}

/** Of the mesh under one preset. */
export function meshCharts(project: Project, compared: Plan, preset: CriterionId): ChartSpec[] {
  const plan = underOnly(compared, preset);
  const [result] = solvedResults(plan);
  return [
    reachChart(project, plan, result),
    channelUseChart(project, plan, result),
    airChart(project, plan),
    ...(hasBatteries(plan)
      ? [
          deviceChart(project, plan, 'steady'),
          panelChart(plan) ?? chargeChart(project, plan, 'steady'),
          energyChart(project, plan, preset),
        ]
      : []),
  ];
}

export function shiftCharts(project: Project, shift: Plan, criterion: CriterionId): ChartSpec[] {
  return [
    touchChart(project, shift, criterion) ?? [],
    hasBatteries(shift) ? drainChart(project, shift) : [],
  ].flat();
}

/** Every chart that needs no selection, in groups. An infeasible plan has those of the part that works. */
export function allCharts(whole: {
  readonly project: Project;
  readonly plan: Plan;
  readonly shift?: Plan;
  readonly criterion: CriterionId;
}): Record<string, ChartSpec[]> {
  const { project, plan, shift, criterion } = withWorkingPart(whole);
  const { scenarios, compares } = viewOf(project);
  const stored = asStored(whole.project);
  const ofShift = shift
    ? [...shiftCharts(stored, shift, criterion), ...(hasBatteries(shift) ? [leftChart(stored, shift)] : [])]
    : [];
  if (!resultUnder(plan, criterion)?.solved) return { shift: ofShift };
  const sending = scenarios.filter((scenario) => scenario !== 'steady' && hasBatteries(plan));
  const used = new Set(activeLinks(project, plan).map(({ scheme }) => scheme));
  return {
    plan: (compares === 'presets' ? meshCharts : comparisonCharts)(project, plan, criterion),
    ...Object.fromEntries(
      sending.map((scenario) => [
        scenario,
        [
          deviceChart(project, plan, scenario),
          chargeChart(project, plan, scenario),
          messagesChart(plan, scenario),
        ],
      ]),
    ),
    shift: ofShift,
    scheme: sharesBand(project)
      ? project.schemes.filter(({ id }) => used.has(id)).map((own) => schemeChart(own))
      : [],
  };
}

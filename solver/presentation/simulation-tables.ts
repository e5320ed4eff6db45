// A simulation's tables for the terminal and the report. Each begins with its headings.
import { acronym } from '../allocation/criteria';
import { type Plan, solvedResults } from '../planning/results';
import { isMeshtastic, type Project } from '../project/schema';
import { LOSS_CAUSES, networkDelivery } from './delivery';
import { formatCounted } from './requirement-words';
import { causeWordsOf, lostText } from './simulation';

const headings = (plan: Plan, first: string): string[] => [
  first,
  ...solvedResults(plan).map(({ criterion }) => acronym(criterion)),
];

/** The part of all messages that each cause takes, under each criterion. */
export function lossRows(project: Project, plan: Plan): string[][] {
  const deliveries = solvedResults(plan).map(({ solved }) => networkDelivery(project, plan, solved));
  return [
    headings(plan, 'Messages lost'),
    ...LOSS_CAUSES.map((cause) => [
      causeWordsOf({ isReach: isMeshtastic(project) })[cause].label,
      ...deliveries.map((own) => lostText(own, cause)),
    ]),
  ];
}

/** The same with a row for each preset, since a mesh has too many for columns. */
export function presetLossRows(project: Project, plan: Plan): string[][] {
  const rows = lossRows(project, plan);
  return rows[0].map((_, column) => rows.map((row) => row[column]));
}

/** A criterion's curve ends where its network is full. */
export function growthRows(plan: Plan): string[][] {
  const curves = solvedResults(plan).map(
    ({ solved }) => solved.run?.growth ?? { factors: [], delivered: [] },
  );
  const factors = [...new Set(curves.flatMap((curve) => curve.factors))].sort((a, b) => a - b);
  return [
    headings(plan, 'Delivery at'),
    ...factors.map((factor) => [
      factor === 1 ? 'today’s traffic' : `${factor.toLocaleString('en-US')} times the traffic`,
      ...curves.map((curve) =>
        curve.factors.includes(factor) ? formatCounted(curve.delivered[curve.factors.indexOf(factor)]) : '',
      ),
    ]),
  ];
}

// What a planner should take from a shift: who loses touch, and what each criterion leaves in the batteries.
import { acronym, type CriterionId } from '../allocation/criteria';
import { type Plan, type SolvedCriterion, solvedResults } from '../planning/results';
import { chargesAt } from '../planning/shift/results';
import type { Project } from '../project/schema';
import { formatDuration, formatPercent, listInWords, listSome, plural } from '../text/units';
import { nameInSlot } from './first-empty';
import { absencesIn, emptiedIn, formatElapsed, shiftOf, weakestIn } from './shift-figures';

const namesOf = (results: readonly SolvedCriterion[]): string =>
  listInWords(results.map(({ criterion }) => acronym(criterion)));

/** Reach does not depend on the criterion, but a battery that runs out may cut others off. So the criterion is named only where they differ. */
function describeTouch(project: Project, plan: Plan, own: SolvedCriterion): string {
  const gapsOf = ({ solved }: SolvedCriterion): string => JSON.stringify(shiftOf(solved).devices.gaps);
  const lead = solvedResults(plan).some((other) => gapsOf(other) !== gapsOf(own))
    ? `Under ${acronym(own.criterion)}, `
    : '';
  const absences = absencesIn(project, plan, own.solved);
  if (absences.length === 0) {
    const everyone =
      emptiedIn(own.solved) > 0
        ? 'device stays in touch for as long as its battery lasts'
        : 'device stays in touch for the whole shift';
    return `${lead}${lead ? 'every' : 'Every'} ${everyone}.`;
  }
  const firstS = absences.reduce((first, { gaps }) => Math.min(first, gaps[0][0]), Infinity);
  const begins = firstS > 0 ? `first after ${formatElapsed(firstS)}` : 'from the start';
  if (absences.length === 1)
    return `${lead}${absences[0].name} is out of touch for ${formatDuration(absences[0].totalS)}, ${begins}.`;
  const who = listSome(absences, ({ name, totalS }) => `${name} for ${formatDuration(totalS)}`);
  return `${lead}${plural(
    absences.reduce((all, { count }) => all + count, 0),
    'device',
  )} lose touch, ${begins}: ${who}.`;
}

/** The results in groups that read the same, in the order given. */
function alikeIn(
  results: readonly SolvedCriterion[],
  textOf: (result: SolvedCriterion) => string,
): [string, SolvedCriterion[]][] {
  const texts = results.map(textOf);
  return [...new Set(texts)].map((text) => [text, results.filter((_, i) => texts[i] === text)]);
}

/** Where a clause names several criteria, a comma keeps its "and" apart from that of the list. */
const inClauses = (clauses: readonly string[], results: readonly unknown[]): string =>
  clauses.length > 1 && clauses.length < results.length
    ? `${clauses.slice(0, -1).join(', ')}, and ${clauses.at(-1)}`
    : listInWords(clauses);

function describeBatteries(project: Project, plan: Plan): string[] {
  const results = solvedResults(plan);
  if (weakestIn(plan, results[0].solved) < 0) return ['No device runs on a battery.'];
  const leftOf = ({ solved }: SolvedCriterion): number => chargesAt(shiftOf(solved))[weakestIn(plan, solved)];
  const lasting = results
    .filter(({ solved }) => emptiedIn(solved) === 0)
    .sort((a, b) => leftOf(b) - leftOf(a));
  const failing = results
    .filter((result) => !lasting.includes(result))
    .sort((a, b) => b.solved.battery.steady.firstEmptyS - a.solved.battery.steady.firstEmptyS);
  const under = (some: readonly SolvedCriterion[]): string =>
    results.length > 1 ? ` under ${namesOf(some)}` : '';
  const after = `After ${formatDuration(shiftOf(results[0].solved).durationS)}`;
  const left = alikeIn(lasting, (result) => formatPercent(leftOf(result))).map(
    ([text, some], i) => `${text}${i === 0 ? ' left' : ''}${under(some)}`,
  );
  const firstOf = ({ solved }: SolvedCriterion): string => {
    const atS = shiftOf(solved).devices.emptyAtS[weakestIn(plan, solved)];
    return atS > 0 ? `after ${formatDuration(atS)}` : 'from the start';
  };
  const emptied = alikeIn(failing, ({ solved }) => {
    const [count, name] = [emptiedIn(solved), nameInSlot(project, plan, weakestIn(plan, solved))];
    return count > 1
      ? `${plural(count, 'battery', 'batteries')} run out, and that of ${name} is empty first`
      : `The battery of ${name} is empty`;
  }).map(([text, some]) => {
    const times = alikeIn(some, firstOf).map(([when, own]) => `${when}${under(own)}`);
    return `${text}${times.length > 1 ? ':' : ''} ${inClauses(times, some)}.`;
  });
  return [
    ...(left.length > 0 ? [`${after}, the lowest battery has ${inClauses(left, lasting)}.`] : []),
    ...emptied,
  ];
}

/** `plan` is one that `playShift` has given. Who loses touch is told under `shown`. */
export function shiftComparison(project: Project, plan: Plan, shown: CriterionId): string {
  const results = solvedResults(plan);
  const own = results.find(({ criterion }) => criterion === shown) ?? results[0];
  const hasTraffic = plan.traffic.isFound.length > 0 || own.status !== 'empty';
  return [
    hasTraffic
      ? describeTouch(project, plan, own)
      : 'No device sends anything yet, so the batteries only idle.',
    ...describeBatteries(project, plan),
  ].join(' ');
}

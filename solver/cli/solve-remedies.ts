// What `solve` adds for a plan that is infeasible or misses its requirements. It takes a third of the program, so it is loaded only then.
import type { CriterionId } from '../allocation/criteria';
import { findRemedies } from '../planning/advice/remedies';
import type { Grounded } from '../planning/profiles';
import { judged, meetsRequirements } from '../planning/proposal';
import type { Plan } from '../planning/results';
import { whyNoRemedy } from '../presentation/obstacles';
import { promiseJson } from '../presentation/proposals';
import { remedyLabel, remedyLine } from '../presentation/remedies';
import { inSentences } from '../presentation/requirements-verdict';
import { comparisonVerdict, requirementsVerdict } from '../presentation/verdict';
import type { DistanceCache } from '../propagation/geodesy';
import { withProgress } from './progress';

interface Remedied {
  /** Fields of the JSON's advice. */
  readonly json: object;
  /** What is wrong with the plan. */
  readonly verdict: string;
  /** What can be done about that. */
  readonly lines: readonly string[];
}

export async function remedied(
  { project, files }: Grounded,
  plan: Plan,
  criteria: readonly CriterionId[],
  isMissed: boolean,
  distances: DistanceCache,
): Promise<Remedied> {
  // Designs are made for MLT, which the default criteria leave out.
  const isMetByMlt =
    isMissed && !criteria.includes('mlt') && meetsRequirements(judged({ project }, ['mlt'], { distances }));
  const remedies = await withProgress((work) => findRemedies(project, criteria, { distances, files, work }));
  const noRemedy = isMissed && !remedies.some(meetsRequirements) ? whyNoRemedy({ project, plan }) : undefined;
  return {
    json: {
      remedies: remedies.map((remedy) => ({
        kind: remedy.kind,
        label: remedyLabel(remedy),
        beyondClass: remedy.beyond && true,
        ...promiseJson(remedy),
      })),
      noRemedy,
    },
    verdict: plan.shortfall
      ? `Infeasible. ${comparisonVerdict(project, plan)}`
      : inSentences(requirementsVerdict(project, plan)).join(' '),
    lines: [
      ...(isMetByMlt
        ? ['The plan does meet its requirements under MLT, which was not compared. See --criteria mlt.']
        : []),
      ...(noRemedy ? [noRemedy] : []),
      ...remedies.map((remedy) => `Remedy${remedy.works ? '' : ' in theory only'}: ${remedyLine(remedy)}`),
    ],
  };
}

// Whether a mesh meets its requirements under one preset, and under which others it would.
import { acronym, type CriterionId } from '../allocation/criteria';
import { hasRequirements } from '../planning/requirements';
import { type Plan, type SolvedCriterion, solvedResults } from '../planning/results';
import type { Project } from '../project/schema';
import { listInWords } from '../text/units';
import {
  capitalised,
  describeJudged,
  type Outcome,
  outcomeInShort,
  type RequirementsVerdict,
} from './requirements-verdict';

const presetOutcome = (project: Project, plan: Plan, result: SolvedCriterion): Outcome =>
  outcomeInShort(project, plan, result).outcome;

export const meetingPresets = (project: Project, plan: Plan): SolvedCriterion[] =>
  solvedResults(plan).filter((result) => presetOutcome(project, plan, result) === 'met');

const presetNames = (results: readonly SolvedCriterion[]): string =>
  listInWords(results.map(({ criterion }) => acronym(criterion)));

/** Nothing, if the mesh has no requirements, no figures under `preset`, or only its first node. */
export function meshOutcome(
  project: Project,
  plan: Plan,
  preset: CriterionId,
  basis = '',
): RequirementsVerdict | undefined {
  const results = solvedResults(plan);
  const own = results.find(({ criterion }) => criterion === preset);
  if (!own || !hasRequirements(project) || project.devices.length < 2) return undefined;
  const outcome = presetOutcome(project, plan, own);
  const { object, pronoun, details } = describeJudged(project, plan, own);
  if (!object) return { outcome, headline: details[0], details: details.slice(1) };

  const others = results.filter((result) => result !== own);
  const [meeting, unsure] = (['met', 'unsure'] as const).map((wanted) =>
    others.filter((result) => presetOutcome(project, plan, result) === wanted),
  );
  const isAll = (some: readonly unknown[]): boolean =>
    others.length > 1 && some.length === plan.results.length - 1;
  const underAll = `, and under ${others.length === 2 ? 'both' : `all ${others.length}`} other presets`;
  const mesh = capitalised(`${basis}the mesh`);
  const under = `${object} under ${acronym(preset)}`;
  if (outcome === 'met') {
    const also =
      meeting.length > 0 && !isAll(meeting) && `It would also meet ${pronoun} under ${presetNames(meeting)}.`;
    return {
      outcome,
      headline: `${mesh} meets ${under}${isAll(meeting) ? underAll : ''}.`,
      details: also ? [...details, also] : details,
    };
  }
  const isHopeless = outcome === 'missed' && meeting.length + unsure.length === 0 && isAll(others);
  const how =
    outcome === 'unsure' ? ', but by less than the simulation’s uncertainty' : isHopeless ? underAll : '';
  const instead =
    meeting.length > 0
      ? [`It would meet ${pronoun} under ${presetNames(meeting)}.`]
      : unsure.length > 0
        ? [`Under ${presetNames(unsure)}, it would miss ${pronoun} by less than the uncertainty.`]
        : [];
  return { outcome, headline: `${mesh} misses ${under}${how}.`, details: [...instead, ...details] };
}

import { BandSolver } from '../planning/band/solver';
import { buildNetwork } from '../planning/network';
import { plan } from '../planning/plan';
import { comparisonVerdict } from '../presentation/verdict';
import { checkProject } from '../project/check';
import { isRecord } from '../project/refusals';
import { type Project, sharesBand } from '../project/schema';
import { InputError } from '../text/input-error';
import { STUDIES, STUDY_IDS, takesProject, whyNotStudied } from '.';
import type { Batch } from './batch';
import { STUDY_FIGURES, studyFigures } from './figures';
import { type Parameter, PARAMETERS } from './parameters';
import { checkSettings, type StudySettings } from './settings';
import type { Study } from './study';

/** Why the study, with these settings, does not apply to the project's kind of radio. */
function obstacleTo(
  study: Study,
  { parameter, figure }: StudySettings,
  project: Project,
): string | undefined {
  if (sharesBand(project)) return undefined;
  const varied: Parameter = PARAMETERS[parameter];
  const reason =
    study.needsBand ??
    (study.reads?.includes('parameter') ? varied.needsBand : undefined) ??
    (study.reads?.includes('figure') && !studyFigures(project)[figure]
      ? `${STUDY_FIGURES[figure].label} applies only to links that send continuously`
      : undefined);
  return reason && `${reason}, and this plan has packet radios.`;
}

/** No study adds a link or finds a route. */
function checkHasWork(project: Project): void {
  const { links, layout } = buildNetwork(project);
  if (layout.traffic.isFound.includes(0))
    throw new InputError(
      `A study needs a route for every flow. ${comparisonVerdict(project, plan(project, []))}`,
    );
  if (links.length === 0)
    throw new InputError(
      `There is nothing to study: no link ${layout.idle.distanceM.length > 0 ? 'carries traffic' : 'is switched on'}.`,
    );
}

/** From `{ name, settings, project }`, which it checks. */
export function studyBatch(request: unknown): Batch {
  const name = STUDY_IDS.find((id) => isRecord(request) && request.name === id);
  if (!name || !isRecord(request)) throw new InputError(`A study is one of ${STUDY_IDS.join(', ')}.`);
  const study = STUDIES[name];
  const input = {
    settings: checkSettings(request.settings),
    project: request.project === undefined ? undefined : checkProject(request.project),
  };
  if (input.project && !takesProject(study))
    throw new InputError(`${study.title} follows the paper, and takes no project.`);
  if (!input.project && study.source === 'project') throw new InputError(`${study.title} needs a project.`);
  const obstacle =
    whyNotStudied(input.project) ?? (input.project && obstacleTo(study, input.settings, input.project));
  if (obstacle) throw new InputError(obstacle);
  if (input.project) checkHasWork(input.project);
  const solvers = { plan, BandSolver };
  return { count: study.count(input, solvers), run: (index) => study.sample(input, index, solvers) };
}

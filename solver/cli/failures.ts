import { ownCores } from '../node/threads';
import { type Failures, failuresOf } from '../planning/failures';
import { checkHasGround, type Grounded } from '../planning/profiles';
import { leftOut } from '../planning/rest';
import {
  describeCut,
  describeOverload,
  describeUntried,
  describeWeakPoints,
  describeWhoIsCut,
} from '../presentation/failures';
import { isMeshtastic, type Project } from '../project/schema';
import { withCrew } from '../service/crew';
import { plural } from '../text/units';
import { type FileOptions, Subcommand } from './options';
import { noteStart, print, printable, warn } from './output';
import { withProgress } from './progress';
import { loadSupplied, terrainOption } from './terrain';

async function simulatedFailures({ project, files }: Grounded): Promise<Failures> {
  checkHasGround({ project, files });
  const { meshFailuresOver } = await import('../planning/mesh/failures');
  return withCrew(ownCores(), (crew) =>
    withProgress((work) => meshFailuresOver(project, files, work), { run: 'Simulating each failure' }, crew),
  );
}

function routedFailures(project: Project): Failures {
  const lost = leftOut(project).flows.length;
  if (lost > 0)
    warn(
      `${plural(lost, 'flow is', 'flows are')} not carried even without a failure, and therefore not counted.`,
    );
  return failuresOf(project);
}

async function listFailures(
  path: string,
  { json, terrain }: Pick<FileOptions, 'json' | 'terrain'>,
): Promise<void> {
  const grounded = await loadSupplied(path, terrain, { spares: true });
  noteStart(grounded.project);
  const { project } = grounded;
  const failures = isMeshtastic(project) ? await simulatedFailures(grounded) : routedFailures(project);
  const untried = describeUntried(failures);
  if (untried) warn(untried);
  if (json) return print([`${JSON.stringify(failures)}\n`]);
  const lines = failures.weakPoints.map((point) =>
    [describeCut(project, point) + describeWhoIsCut(project, point, 10), describeOverload(project, point)]
      .join(' ')
      .trimEnd(),
  );
  await print(
    (lines.length > 0 ? lines : [describeWeakPoints(failures)]).map((line) => `${printable(line)}\n`),
  );
}

export const command = new Subcommand('failures')
  .description(
    'list the devices whose failure would cut others off or overload the remaining routes; for a mesh, the reach that is lost',
  )
  .argument('<file>', 'a .d2d project')
  .addOption(terrainOption())
  .option('--json', 'print the list as JSON')
  .examples('failures plan.d2d')
  .action(listFailures);

import { failuresOf } from '../planning/failures';
import { leftOut } from '../planning/rest';
import { describeCut, describeOverload, LOAD_UNCHECKED, NO_WEAK_POINT } from '../presentation/failures';
import { getById, nameOf } from '../project/lookup';
import { listSome, plural } from '../text/units';
import { type FileOptions, Subcommand } from './options';
import { print, printable, warn } from './output';
import { loadSupplied, terrainOption } from './terrain';

async function listFailures(
  path: string,
  { json, terrain }: Pick<FileOptions, 'json' | 'terrain'>,
): Promise<void> {
  const { project } = await loadSupplied(path, terrain, { spares: true });
  const { weakPoints: points, isLoadChecked } = failuresOf(project);
  const lost = leftOut(project).flows.length;
  if (lost > 0)
    warn(
      `${plural(lost, 'flow is', 'flows are')} not carried even without a failure, and therefore not counted.`,
    );
  if (!isLoadChecked) warn(LOAD_UNCHECKED);
  if (json) return print([`${JSON.stringify({ weakPoints: points, isLoadChecked })}\n`]);
  const named = (id: string): string => nameOf(getById(project.devices, id));
  const lines = points.map((point) =>
    [
      `${describeCut(project, point)}: ${listSome(point.cutsOff, named, 10)}.`,
      describeOverload(project, point),
    ]
      .join(' ')
      .trimEnd(),
  );
  await print((lines.length > 0 ? lines : [NO_WEAK_POINT]).map((line) => `${printable(line)}\n`));
}

export const command = new Subcommand('failures')
  .description('list the devices whose failure would cut others off or overload the remaining routes')
  .argument('<file>', 'a .d2d project')
  .addOption(terrainOption())
  .option('--json', 'print the list as JSON')
  .examples('failures plan.d2d')
  .action(listFailures);

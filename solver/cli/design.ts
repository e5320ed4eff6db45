// What the commands that propose have in common.
import { checkOutput, storeProject } from '../node/disk';
import type { Asks } from '../planning/design/brief';
import { checkHasGround } from '../planning/profiles';
import { hasRequirements } from '../planning/requirements';
import { withoutResults } from '../planning/stored-results';
import type { Task } from '../service/proposal';
import { RANGES } from '../project/limits';
import { isMeshtastic, type Project } from '../project/schema';
import { needsSupply } from '../project/talk';
import { type FileOptions, numberWithin, Subcommand } from './options';
import { EXIT, noteStart, print, printable, textTable, warn } from './output';
import { searchOnThread } from './search-thread';
import { loadOnGround, terrainOption } from './terrain';

export type RouteFlags = FileOptions & Asks;

export function designCommand(name: string, description: string): Subcommand {
  return new Subcommand(name)
    .description(description)
    .argument('<file>', 'a .d2d project')
    .requiredOption('-o, --output <file>', 'the file to write the proposed project to')
    .addOption(terrainOption())
    .option('--json', 'print the figures as JSON');
}

export function routeCommand(name: string, description: string): Subcommand {
  return designCommand(name, description)
    .option('--max-hops <count>', 'the maximum number of hops on any route', numberWithin(RANGES.maxHops))
    .option(
      '--chance <part>',
      'each link’s minimum chance of working, such as 0.9',
      numberWithin(RANGES.chance),
    )
    .option(
      '--second-path',
      'draw spare links, so that no single relay’s failure cuts a sender off; for LoRaWAN gateways, have two hear each device',
    );
}

/** The file is written even where a part does not work, since the rest is still designed. */
export async function runDesign(
  path: string,
  { output, terrain = [], json }: FileOptions,
  taskFor: (project: Project) => Task | Promise<Task>,
): Promise<void> {
  await checkOutput(output, [path, ...terrain]);
  const { project: loaded, files } = await loadOnGround(path, terrain);
  const project = withoutResults(loaded);
  const task = await taskFor(project);
  if (task.kind !== 'schemes' || needsSupply(project)) checkHasGround({ project, files });
  const proposal = await searchOnThread(project, task, terrain);
  await storeProject(output, proposal.project);
  await print(
    json
      ? [`${JSON.stringify(proposal.json)}\n`]
      : [`${printable(proposal.summary)}\n\n`, textTable([['', 'Before', 'After'], ...proposal.rows])],
  );
  if (json && !('inTouch' in proposal.json)) noteStart(project);
  for (const problem of proposal.problems) warn(problem);
  const { feasible, missed } = proposal.json;
  if (!feasible) process.exitCode = EXIT.infeasible;
  // A mesh whose first simulation was stopped is not known to meet its requirements.
  else if (
    missed
      ? Object.values(missed).some(({ length }) => length > 0)
      : isMeshtastic(project) && hasRequirements(project)
  )
    process.exitCode = EXIT.missed;
}

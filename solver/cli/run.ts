import { Option } from 'commander';
import type { CriterionId } from '../allocation/criteria';
import { askedPresets } from '../planning/mesh/presets';
import { plan } from '../planning/plan';
import { checkHasGround, type Grounded } from '../planning/profiles';
import { missesUnderAll } from '../planning/requirements';
import { withRest } from '../planning/rest';
import { type Plan, Planned, solvedResults } from '../planning/results';
import { checkRunnable, runPlan, USUAL_SEED, usualRunCriteria } from '../planning/run/run';
import { inSentences } from '../presentation/requirements-verdict';
import { runObject } from '../presentation/run-json';
import { comparisonVerdict, requirementsVerdict } from '../presentation/verdict';
import { planWarnings } from '../presentation/warnings';
import { stringifyByLine } from '../project/json';
import { RANGES } from '../project/limits';
import { criteriaOption, numberWithin, presetsOption, Subcommand } from './options';
import { EXIT, print, warn } from './output';
import { runTables } from './run-tables';
import { withProgress } from './simulated';
import { loadSupplied, terrainOption } from './terrain';

interface RunFlags {
  readonly criteria?: CriterionId[];
  readonly presets?: string[];
  readonly durationS?: number;
  readonly seed?: number;
  readonly growth?: boolean;
  readonly terrain?: string[];
  readonly json?: boolean;
}

/** `solve` does the same for a mesh, with JSON of its own. */
export async function runLoaded(
  { project, files }: Grounded,
  { durationS, seed, growth, ...flags }: RunFlags,
  jsonOf = (played: Plan): Iterable<string> => [
    `${stringifyByLine(runObject(new Planned(project, played)))}\n`,
  ],
): Promise<void> {
  const presets = askedPresets(project, flags.presets);
  checkRunnable(project, durationS);
  if (presets) checkHasGround({ project, files });
  if (presets && flags.criteria)
    warn('A mesh has presets in place of criteria, so --criteria is ignored. See --presets.');
  if (presets && growth)
    warn('--growth is for plans with routes. For a mesh, change the traffic and compare again.');
  const criteria = presets ?? flags.criteria ?? usualRunCriteria(project);
  const allocated = withRest(project, plan(project, criteria));
  const played = await withProgress((work) =>
    runPlan(project, allocated, { durationS, seed, files, withGrowth: growth }, work),
  );
  await print(flags.json ? jsonOf(played) : runTables(project, played));

  for (const warning of planWarnings(project, played)) warn(`Warning: ${warning}`);
  for (const reason of new Set(played.results.map(({ reason }) => reason))) if (reason) warn(reason);
  if (played.shortfall) {
    warn(`Infeasible. ${comparisonVerdict(project, played)}`);
    process.exitCode = EXIT.infeasible;
  } else if (missesUnderAll(project, played)) {
    warn(inSentences(requirementsVerdict(project, played)).join(' '));
    process.exitCode = EXIT.missed;
  } else if (solvedResults(played).length === 0 && played.results.some(({ reason }) => reason))
    process.exitCode = EXIT.badInput;
}

export const command = new Subcommand('run')
  .description(
    'simulate a plan of packet radios packet by packet, with collisions, and check the requirements',
  )
  .argument('<file>', 'a .d2d project')
  .option(
    '--duration-s <seconds>',
    'the time to simulate, such as 86400 or "7 d"; by default, up to 1,000 messages of each flow',
    numberWithin(RANGES.durationS, 's'),
  )
  .addOption(criteriaOption().default(undefined, 'mpee,mgo,mpo,mlt, and adr under LoRaWAN'))
  .addOption(presetsOption())
  .addOption(
    new Option('--seed <number>', 'the same seed gives the same output')
      .argParser(numberWithin(RANGES.seed))
      .default(USUAL_SEED),
  )
  .option('--growth', 'also find how the delivery falls as the traffic grows')
  .addOption(terrainOption())
  .option('--json', 'print every figure as JSON')
  .examples(
    'run meters.d2d',
    'run meters.d2d --criteria mlt,adr --duration-s 86400 --json',
    'run mesh.d2d --presets all',
  )
  .action(async (path: string, flags: RunFlags) => runLoaded(await loadSupplied(path, flags.terrain), flags));

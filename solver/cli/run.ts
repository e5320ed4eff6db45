import { Option } from 'commander';
import type { CriterionId } from '../allocation/criteria';
import { askedPresets } from '../planning/mesh/presets';
import { checkHasGround, type Grounded } from '../planning/profiles';
import { missesUnderAll } from '../planning/requirements';
import { type Planned, solvedResults } from '../planning/results';
import { USUAL_SEED, usualRunCriteria } from '../planning/run/run';
import { runAny } from '../planning/shift/run-any';
import { inSentences } from '../presentation/requirements-verdict';
import { runObject } from '../presentation/run-json';
import { shiftWarnings } from '../presentation/shift-warnings';
import { comparisonVerdict, requirementsVerdict } from '../presentation/verdict';
import { planWarnings } from '../presentation/warnings';
import { stringifyByLine } from '../project/json';
import { RANGES } from '../project/limits';
import { hasTracks, timingOf } from '../project/tracks';
import { criteriaOption, numberWithin, presetsOption, Subcommand } from './options';
import { EXIT, print, warn } from './output';
import { withProgress } from './progress';
import { runTables } from './run-tables';
import { shiftTables } from './shift-tables';
import { loadOnGround, orGroundNeeded, terrainOption } from './terrain';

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
  { project: given, files }: Grounded,
  { durationS, seed, growth, ...flags }: RunFlags,
  jsonOf = (played: Planned): Iterable<string> => [`${stringifyByLine(runObject(played))}\n`],
): Promise<void> {
  const presets = askedPresets(given, flags.presets);
  const timing = timingOf(given, durationS);
  if (presets || hasTracks(given)) checkHasGround({ project: given, files });
  if (presets && flags.criteria)
    warn('A mesh has presets in place of criteria, so --criteria is ignored. See --presets.');
  if (timing && growth) warn('--growth is for packet radios that stand still, and is ignored for a shift.');
  else if (presets && growth)
    warn('--growth is for plans with routes. For a mesh, change the traffic and compare again.');
  const criteria = presets ?? flags.criteria ?? usualRunCriteria(given);
  const planned = await orGroundNeeded({ project: given, files }, () =>
    withProgress((work) => runAny(given, criteria, { durationS, seed, files, withGrowth: growth }, work)),
  );
  const { project, plan: played } = planned;
  await print(flags.json ? jsonOf(planned) : (timing ? shiftTables : runTables)(project, played));

  for (const warning of timing ? shiftWarnings(project, played) : planWarnings(project, played))
    warn(`Warning: ${warning}`);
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
    'play a plan over time, and check the requirements: a shift step by step, and packet radios packet by packet',
  )
  .argument('<file>', 'a .d2d project')
  .option(
    '--duration-s <seconds>',
    'the time to simulate, such as 86400 or "7 d"; by default, the plan’s shift, or else up to 1,000 messages of each flow',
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
    'run search.d2d',
    'run meters.d2d',
    'run meters.d2d --criteria mlt,adr --duration-s 86400 --json',
    'run mesh.d2d --presets all',
  )
  .action(async (path: string, flags: RunFlags) => runLoaded(await loadOnGround(path, flags.terrain), flags));

import { type CriterionId, PAPER_CRITERIA } from '../allocation/criteria';
import { expectShortRun } from '../node/short-run';
import { findMends } from '../planning/advice/mends';
import { askedPresets } from '../planning/mesh/presets';
import { plan } from '../planning/plan';
import { missesUnderAll } from '../planning/requirements';
import { withRest } from '../planning/rest';
import { type Plan, solvedResults } from '../planning/results';
import { planJson } from '../presentation/plan-json';
import { protocolOffer } from '../presentation/region-fields';
import { mendLabel } from '../presentation/remedies';
import { mendedWarnings } from '../presentation/warnings';
import { type Project, sharesBand } from '../project/schema';
import { withoutShift } from '../project/tracks';
import { DistanceCache } from '../propagation/geodesy';
import { type Method, METHODS } from '../published';
import { criteriaOption, presetsOption, Subcommand } from './options';
import { EXIT, noteStart, print, warn } from './output';
import { ProgressLine } from './progress';
import { loadSupplied, terrainOption } from './terrain';

interface SolveOptions {
  readonly criteria: CriterionId[];
  readonly presets?: string[];
  readonly method: Method;
  readonly advice?: boolean;
  readonly energy?: boolean;
  readonly terrain?: string[];
  readonly json?: boolean;
}

/** With more links than this, optimising the code early pays for itself. */
const SHORT_RUN_LINKS = 5000;
const SLOW_LINKS = 20;

async function sizesOf(project: Project, planned: Plan): Promise<object[]> {
  const { solarAdvice } = await import('../planning/advice/solar-sizes');
  return solvedResults(planned).flatMap(({ criterion, solved }) =>
    solarAdvice(project, planned, solved).flatMap(({ type, sizes }) =>
      sizes.map(({ kind, peakW, batteryMah }) => ({ criterion, type: type.id, kind, peakW, batteryMah })),
    ),
  );
}

async function solveFile(path: string, options: SolveOptions): Promise<void> {
  const { project, files } = await loadSupplied(path, options.terrain);
  const { criteria, method, advice, json, energy = !sharesBand(project) } = options;
  noteStart(project);
  if (askedPresets(project, options.presets)) {
    const { runLoaded } = await import('./run');
    const flags = { ...options, criteria: criteria === PAPER_CRITERIA ? undefined : criteria };
    return runLoaded({ project: withoutShift(project), files }, flags, (played) =>
      planJson(played.project, played.plan, undefined, energy),
    );
  }
  if (sharesBand(project) && method === 'fast' && project.links.length <= SHORT_RUN_LINKS) expectShortRun();
  const distances = new DistanceCache();
  const progress = new ProgressLine();
  // The published methods take so long for two of the criteria that the others say nothing of the time that is left.
  const onProgress = method === 'fast' ? (part: number) => progress.show('Solving', part) : undefined;
  if (
    !onProgress &&
    project.links.length >= SLOW_LINKS &&
    criteria.some((id) => id === 'msee' || id === 'mgee')
  )
    warn('With this many links, the published methods for MSEE and MGEE can take a minute or more.');
  const solving = { method, distances, onProgress };
  const planned = withRest(project, plan(project, criteria, solving), solving);
  progress.clear();
  const { shortfall, results } = planned;
  const isMissed = missesUnderAll(project, planned);
  const remedies =
    shortfall || isMissed
      ? await (
          await import('./solve-remedies')
        ).remedied({ project, files }, planned, criteria, isMissed, distances)
      : undefined;
  const gains =
    advice && !shortfall && sharesBand(project)
      ? (await import('../planning/advice/band-gain')).bandGains(project, planned, { distances })
      : undefined;
  const mends = findMends(project, planned);
  const advised = {
    ...remedies?.json,
    bandGains: gains,
    solarSizes: json && planned.fleet.solar ? await sizesOf(project, planned) : undefined,
    mends:
      mends.length > 0
        ? mends.map((mend) => ({ kind: mend.kind, label: mendLabel(mend), links: mend.links }))
        : undefined,
  };
  await print(
    json
      ? planJson(project, planned, Object.values(advised).some(Boolean) ? advised : undefined, energy)
      : (await import('./plan-tables')).planTables(project, planned, gains, energy),
  );

  if (advice && !sharesBand(project))
    warn('--advice works out the gain from more bandwidth, but packet radios share no band.');
  if (method !== 'fast' && sharesBand(project) && project.band.subcarriers)
    warn('The published methods do not allocate whole subcarriers, so these shares are continuous.');
  for (const { warnings, mend } of mendedWarnings(project, planned, mends)) {
    for (const warning of warnings) warn(`Warning: ${warning}`);
    if (mend) warn(`Fix: ${mend}.`);
  }
  const offer = protocolOffer(project);
  if (offer) warn(`${offer.reason}: to change that, pick the region ${offer.region} in the window.`);
  for (const reason of new Set(results.map(({ reason }) => reason))) if (reason) warn(reason);
  const isRefused =
    !shortfall &&
    results.some(
      ({ status }) =>
        status === 'refused' || (status === 'unsupported' && solvedResults(planned).length === 0),
    );
  if (isRefused) process.exitCode = EXIT.badInput;
  else if (remedies) {
    warn(remedies.verdict);
    process.exitCode = shortfall ? EXIT.infeasible : EXIT.missed;
  }
  for (const line of remedies?.lines ?? []) warn(line);
}

export const command = new Subcommand('solve')
  .description('set the radios under each criterion, check the requirements, and compare battery lives')
  .argument('<file>', 'a .d2d project')
  .addOption(criteriaOption())
  .addOption(presetsOption())
  .choice(
    '--method <name>',
    'the solver: all but fast are the paper’s methods, as a cross-check; sca and ao choose its method for MGEE',
    METHODS,
    'fast',
  )
  .option('--advice', 'also work out what 1% more bandwidth would gain')
  .option('--energy', 'also list where each device’s energy goes, which is always listed for packet radios')
  .addOption(terrainOption())
  .option('--json', 'print every figure as JSON')
  .examples('solve plan.d2d --criteria mpee,mgo,mpo,mlt', 'solve plan.d2d --method published --json')
  .action(solveFile);

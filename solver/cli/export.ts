import { basename, extname } from 'node:path';
import { CRITERION_IDS, type CriterionId, USUAL_CRITERIA } from '../allocation/criteria';
import { EXPORT_FORMATS, extensionOf, type FormatId, FORMATS } from '../exchange/formats';
import { CODECS } from '../exchange/formats/codecs';
import type { Codec } from '../exchange/formats/format';
import { checkOutput, writeBytes } from '../node/disk';
import { withSuppliedAlternatives } from '../planning/automatic/alternatives';
import { askedPresets } from '../planning/mesh/presets';
import { plan } from '../planning/plan';
import { hasRequirements } from '../planning/requirements';
import { withRest } from '../planning/rest';
import { resultUnder } from '../planning/results';
import { playShift } from '../planning/shift/play';
import { allCharts } from '../presentation/charts/plan-charts';
import { underOnly, withWorkingPart } from '../presentation/rest';
import { inSentences } from '../presentation/requirements-verdict';
import { isShift } from '../presentation/shift-figures';
import { comparisonVerdict, leadingCriterion, requirementsVerdict } from '../presentation/verdict';
import { planWarnings } from '../presentation/warnings';
import { asStored } from '../project/automatic';
import { ownPreset } from '../project/mesh';
import { titled } from '../project/new-project';
import { isLorawan, isMeshtastic, type Project } from '../project/schema';
import { timingOf } from '../project/tracks';
import { about, InputError } from '../text/input-error';
import { chartFormatOption, type ChartOptions, chartsOption, prepareCharts, writeCharts } from './charts';
import { criteriaOption, presetsOption, Subcommand } from './options';
import { noteStart, warn } from './output';
import { withProgress } from './progress';
import { simulated } from './simulated';
import { loadSupplied, terrainOption } from './terrain';

const ENDINGS = [...new Set(EXPORT_FORMATS.map((id) => `.${extensionOf(id)}`))].join(', ');

interface ExportOptions extends ChartOptions {
  readonly format?: FormatId;
  readonly output?: string;
  readonly criteria: readonly CriterionId[];
  readonly presets?: string[];
  readonly terrain?: string[];
  readonly summary?: boolean;
}

/** The first is the one whose settings a file lists. For a mesh that is its own preset, which a report sets beside all the others. */
function comparedIn(project: Project, options: ExportOptions, isReport = false): readonly CriterionId[] {
  const isAsked = command.getOptionValueSource('criteria') !== 'default';
  const presets = askedPresets(
    project,
    options.presets ?? (isReport && isMeshtastic(project) ? ['all'] : undefined),
  );
  if (presets && isAsked)
    warn('A mesh has presets in place of criteria, so --criteria is ignored. See --presets.');
  if (presets) return [...new Set([ownPreset(project), ...presets])];
  if (isAsked) return options.criteria;
  const usual: readonly CriterionId[] = options.summary
    ? USUAL_CRITERIA
    : isReport && hasRequirements(project)
      ? CRITERION_IDS
      : options.criteria;
  return [...usual, ...(isLorawan(project) ? (['adr'] as const) : [])];
}

/** None, where only charts are asked for. */
function formatOf({ output, format, charts }: ExportOptions): FormatId | undefined {
  if (output === undefined) {
    if (charts === undefined || format)
      throw new InputError(
        'Name the file to write with --output, or only a folder for charts with --charts.',
      );
    return undefined;
  }
  const extension = extname(output).slice(1).toLowerCase();
  const id = format ?? EXPORT_FORMATS.find((own) => extensionOf(own) === extension);
  if (!id)
    throw new InputError(
      `The output must end in one of ${ENDINGS}. For a PDF, use the window, or print the HTML. For charts, use --charts.`,
    );
  return id;
}

async function exportFile(path: string, options: ExportOptions): Promise<void> {
  const { output, terrain, summary } = options;
  const id = formatOf(options);
  // Charts alone compare what a report would.
  const isReport = !id || FORMATS[id].isReport;
  const isCharted = isReport || options.charts !== undefined;
  if (summary && !(id && isReport))
    throw new InputError('--summary shortens a report, so the output must end in .html.');
  await prepareCharts(options);
  if (output !== undefined) await checkOutput(output, [path]);
  const { project: open, files } = await loadSupplied(path, terrain);
  const project = await withSuppliedAlternatives(open, files);
  const criteria = comparedIn(project, options, isReport);
  const planned = await simulated(project, withRest(project, plan(project, criteria)), {
    files,
    withGrowth: isCharted,
  });
  const [stored, timing] = [asStored(project), timingOf(project)];
  // A mesh's other presets would each take as long again.
  const played = isMeshtastic(project) ? criteria.slice(0, 1) : criteria;
  const shift =
    timing && isCharted
      ? await withProgress((work) => playShift(stored, timing, played, { files }, work))
      : undefined;
  const [judged, judgedPlan] = shift && isReport && isShift(shift) ? [stored, shift] : [project, planned];
  const extent = summary
    ? { criterion: leadingCriterion(judged, judgedPlan, criteria[0]), appendices: [] }
    : { criterion: criteria[0] };
  const handover = {
    project: isReport ? titled(project, basename(path)) : project,
    plan: planned,
    files,
    shift: shift && resultUnder(shift, extent.criterion)?.solved && shift,
  };
  if (id && output !== undefined) {
    const { write } = CODECS[id] as Required<Codec>;
    await about(output, async () => writeBytes(output, await write({ ...handover, ...extent })));
  }
  if (options.charts !== undefined) {
    const groups = Object.entries(allCharts({ ...handover, ...extent }));
    await writeCharts(
      options,
      groups.flatMap(([group, specs]) => specs.map((spec) => [group, spec] as const)),
      [path],
    );
  }
  if (!isReport || !id) noteStart(project);
  for (const warning of planWarnings(project, summary ? underOnly(planned, extent.criterion) : planned))
    warn(`Warning: ${warning}`);
  const outcome = requirementsVerdict(judged, judgedPlan, 'steady', extent.criterion);
  if (outcome?.outcome === 'missed') warn(inSentences(outcome).join(' '));
  if (!planned.shortfall) return;
  const { leftOut } = withWorkingPart(handover).plan;
  warn(
    `The plan is infeasible${leftOut || !id ? '' : ', so the file holds no allocation'}. ${comparisonVerdict(project, planned)}`,
  );
  if (leftOut) warn(leftOut.sentence);
}

export const command: Subcommand = new Subcommand('export')
  .description('write devices, links, flows and results, a report, or charts')
  .argument('<file>', 'a .d2d project')
  .option('-o, --output <file>', `the file to write: ${ENDINGS}`)
  .choice(
    '--format <id>',
    'the file format; by default, it follows from the file’s extension',
    EXPORT_FORMATS,
  )
  .addOption(criteriaOption())
  .addOption(presetsOption())
  .option(
    '--summary',
    'leave the appendices out of a report, which then has at most four pages, and one more for a shift',
  )
  .addOption(chartsOption())
  .addOption(chartFormatOption())
  .addOption(terrainOption())
  .addHelpText(
    'after',
    `\nThe report lists radio settings for the first criterion. A summary uses the one that lasts longest\nof those closest to the requirements, by default among ${USUAL_CRITERIA.join(', ')}. A full report of a plan\nwith requirements compares mlt too. Packet radios are simulated, as by run, and LoRaWAN adds adr.\nA mesh always has its own preset, and its report compares all presets unless --presets names some.`,
  )
  .examples(
    'export plan.d2d -o plan.xlsx',
    'export plan.d2d --criteria mpee,mgo -o report.html',
    'export plan.d2d --summary -o summary.html',
    'export plan.d2d --charts figures --chart-format svg,csv',
  )
  .action(exportFile);

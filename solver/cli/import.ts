import { existsSync } from 'node:fs';
import { basename, extname } from 'node:path';
import { Option } from 'commander';
import { FORMATS, IMPORT_FORMATS } from '../exchange/formats';
import { readTables } from '../exchange/read-tables';
import type { Frame } from '../ground/coordinates/frame';
import { parsePosition } from '../ground/coordinates/position';
import { findSystem } from '../ground/coordinates/system';
import { checkDistinct, loadFile, loadProject, readBytes, storeProject } from '../node/disk';
import { withoutResults } from '../planning/stored-results';
import { findByName } from '../presentation/choice-fields';
import { newProject } from '../project/new-project';
import { packetProject, PRESETS, typesOnOffer } from '../project/catalogue/presets';
import { withEnds } from '../tables/columns';
import { numbersOf, withFrame } from '../tables/coordinates';
import { importTables } from '../tables/import/import-tables';
import { describeImport, emptyProjectFor, type Imported, mappingFault } from '../tables/preview';
import type { Table } from '../tables/table';
import { mayBeFlows } from '../tables/traffic-columns';
import { codePageOf, decodeText } from '../text/encoding';
import { about, InputError, quoted } from '../text/input-error';
import { addChoice, type Choice, remapped } from './columns';
import { Subcommand } from './options';
import { print, printable, warn } from './output';

interface ImportOptions {
  readonly output: string;
  readonly into?: string;
  readonly packets?: boolean;
  readonly column?: Choice[];
  readonly type?: string;
  readonly crs?: string;
  readonly origin?: string;
  readonly encoding?: string;
}

async function frameOf({ crs, origin }: ImportOptions): Promise<Frame | undefined> {
  if (origin !== undefined) return { origin: await about('--origin', () => parsePosition(origin)) };
  if (crs === undefined) return undefined;
  return {
    system: await about('--crs', async () =>
      findSystem(/\.(prj|wkt)$/i.test(crs) ? decodeText(await readBytes(crs)) : crs),
    ),
  };
}

function unusedIn({ name, header, roles, isOwn }: Table): string[] {
  const unused = header.filter((heading, i) => heading && !roles[i]);
  const more = unused.length > 20 ? ' and more' : '';
  return unused.length > 0 && !isOwn
    ? [`${name}: not used: ${unused.slice(0, 20).map(quoted).join(', ')}${more}.`]
    : [];
}

/** What to add to the command, where a table's notes ask for it. */
function hintsFor(tables: readonly Table[], { warnings }: Imported, { encoding }: ImportOptions): string[] {
  const faulty = tables.filter(mappingFault);
  const lacksFrame = (table: Table): boolean => numbersOf(table) === 'grid';
  return [
    (faulty.some(lacksFrame) || warnings.some((warning) => warning.includes('their origin'))) &&
      'Use --crs, as in --crs EPSG:27700, or --origin, as in --origin 47.1,8.2.',
    !faulty.every(lacksFrame) && 'Name a column with --column, as in --column lat=North.',
    tables.some(mayBeFlows) && 'For flows, use --column, as in --column "traffic=Traffic (kbit/s)".',
    !encoding &&
      tables.some(({ needsCodePage }) => needsCodePage) &&
      'Name a code page with --encoding, as in --encoding windows-1251.',
  ].filter((hint) => hint !== false);
}

export const importWarnings = ({ warnings, skipped, ignored }: Imported): string[] => [
  ...warnings.map((warning) => `Check: ${warning}`),
  ...skipped.map(({ where, reason }) => `Skipped ${where}: ${reason}`),
  ...ignored.map(({ where, reason }) => `Left out a value of ${where}: ${reason}`),
];

async function importFiles(paths: string[], options: ImportOptions): Promise<void> {
  const { output, into, column = [], type, encoding } = options;
  await checkDistinct(output, paths);
  const given = into
    ? withoutResults(await loadProject(into))
    : (options.packets ? packetProject : newProject)(basename(paths[0], extname(paths[0])));
  const [frame, codePage] = [await frameOf(options), encoding && codePageOf(encoding)];
  const read: Table[] = [];
  for (const path of paths) read.push(...(await readTables({ ...(await loadFile(path)), codePage })));
  const base = into ? given : emptyProjectFor(read, given);
  const deviceType = type === undefined ? undefined : findByName(typesOnOffer(base), type, 'device type');
  const mapped = withEnds(column.reduce(remapped, read), base.devices);
  const tables = frame ? withFrame(mapped, frame) : mapped;
  const imported = importTables(base, tables, deviceType);
  for (const note of [
    ...importWarnings(imported),
    ...new Set(tables.flatMap(unusedIn)),
    ...imported.notes,
    ...hintsFor(tables, imported, options),
  ])
    warn(note);
  if (imported.project === base) throw new InputError('Nothing was imported.');
  const replaces = !into && existsSync(output);
  await storeProject(output, imported.project);
  if (replaces) warn(`${output} was replaced. To add to a project, name it with --into.`);
  await print([`${printable(`Imported into ${output}: ${describeImport(imported)}.`)}\n`]);
}

export const command = new Subcommand('import')
  .description('make a project from lists of sites, links and flows, and list the rows that were skipped')
  .argument(
    '<files...>',
    `any of ${IMPORT_FORMATS.map((id) => FORMATS[id].name).join(', ')}, or a text table`,
  )
  .requiredOption('-o, --output <file>', 'the .d2d project to write')
  .option('--into <file>', 'add to this project, not to an empty one')
  .addOption(
    new Option(
      '--packets',
      'make a plan of packet radios, such as LoRa, with the types sensor and gateway',
    ).conflicts('into'),
  )
  .option(
    '--column <role=heading>',
    'say what a column holds, or with "none" that it is not to be used; may be repeated',
    addChoice,
  )
  .option(
    '--type <name>',
    `the type of sites that name none: one of the project’s, or ${PRESETS.map(({ id }) => id).join(', ')}`,
  )
  .option('--crs <system>', 'the coordinate system: an EPSG code, a PROJ string, WKT or a .prj file')
  .addOption(
    new Option('--origin <position>', 'read X and Y as metres east and north of this place').conflicts('crs'),
  )
  .option('--encoding <name>', 'the code page of text that is not Unicode, such as windows-1251')
  .examples(
    'import sites.csv links.csv flows.csv -o plan.d2d',
    'import survey.xlsx --column lat=North --column lon=East -o plan.d2d',
    'import towers.csv --crs EPSG:27700 --column none=Height --type relay -o plan.d2d',
  )
  .action(importFiles);

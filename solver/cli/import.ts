import { existsSync } from 'node:fs';
import { basename, extname } from 'node:path';
import { InvalidArgumentError, Option } from 'commander';
import { FORMATS, IMPORT_FORMATS } from '../exchange/formats';
import { readTables } from '../exchange/read-tables';
import type { Frame } from '../ground/coordinates/frame';
import { parsePosition } from '../ground/coordinates/position';
import { findSystem } from '../ground/coordinates/system';
import { checkOutput, loadFile, loadProject, readBytes, storeProject } from '../node/disk';
import { withoutResults } from '../planning/stored-results';
import { findByName } from '../presentation/choice-fields';
import { nameOf, ownBps } from '../project/lookup';
import { newProject } from '../project/new-project';
import { accessOf, type DeviceType, isMeshtastic, type Project } from '../project/schema';
import { carriedPlan } from '../tables/carried';
import { packetProject, PRESETS, typesOnOffer } from '../project/catalogue/presets';
import { withEnds } from '../tables/columns';
import { numbersOf, withFrame } from '../tables/coordinates';
import { importTables } from '../tables/import/import-tables';
import { areOfMesh, nameMeshRoles } from '../tables/mesh-columns';
import { emptyProjectFor, nameRadios } from '../tables/new-project';
import {
  describeImport,
  withLosses,
  type Direction,
  DIRECTIONS,
  type ImportChoices,
  type Imported,
  mappingFault,
} from '../tables/preview';
import type { Table } from '../tables/table';
import { mayBeFlows } from '../tables/traffic-columns';
import { codePageOf, decodeText } from '../text/encoding';
import { about, InputError, quoted } from '../text/input-error';
import { plural } from '../text/units';
import { addChoice, type Choice, remapped } from './columns';
import { Subcommand } from './options';
import { print, printable, warn } from './output';
import { START_IDS, type StartOptions, startingPoint } from './start';

interface ImportOptions extends StartOptions {
  readonly output: string;
  readonly into?: string;
  readonly packets?: boolean;
  readonly column?: Choice[];
  readonly type?: string;
  readonly mapType?: (readonly [theirs: string, ours: string])[];
  readonly firstFlows?: boolean;
  readonly links?: Direction;
  readonly crs?: string;
  readonly origin?: string;
  readonly encoding?: string;
}

function addTypePair(text: string, earlier: ImportOptions['mapType'] = []): ImportOptions['mapType'] {
  const at = text.lastIndexOf('=');
  if (at < 1) throw new InvalidArgumentError('Write THEIRS=OURS, as in "Soil probe=sensor".');
  return [...earlier, [text.slice(0, at).trim(), text.slice(at + 1).trim()]];
}

/** The project that the rows are added to, or else that a workbook's plan takes the place of it. */
async function baseFor(
  tables: readonly Table[],
  name: string,
  options: ImportOptions,
): Promise<Pick<ImportChoices, 'restores'> & { base: Project }> {
  const { into, packets, start } = options;
  const [plan, chosen] = [carriedPlan(tables), startingPoint(options)];
  if (into) return { base: withoutResults(await loadProject(into)) };
  if (plan && !start && (!packets || accessOf(plan) === 'packet')) return { base: plan, restores: true };
  const usual = areOfMesh(tables)
    ? (startingPoint({ start: 'mesh' }) as Project)
    : packets || nameRadios(tables)
      ? packetProject()
      : newProject();
  return { base: emptyProjectFor(tables, { ...(chosen ?? usual), name }, Boolean(chosen)) };
}

function choicesFor(
  base: Project,
  { type, mapType = [], links, start, firstFlows }: ImportOptions,
): ImportChoices {
  const offered = (text: string): DeviceType => findByName(typesOnOffer(base), text, 'device type');
  return {
    type: type === undefined ? undefined : offered(type),
    types: mapType.map(([theirs, ours]) => [theirs, ours === '' ? '' : offered(ours).id]),
    direction: links,
    isStart: start !== undefined,
    startsFlows: firstFlows ?? start !== undefined,
    startsUplinks: firstFlows ?? start !== undefined,
  };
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
    ? [`${name}: These columns are not used: ${unused.slice(0, 20).map(quoted).join(', ')}${more}.`]
    : [];
}

/** What to add to the command, where a table's notes ask for it. */
function hintsFor(
  tables: readonly Table[],
  { project, warnings, types, untyped, directions, links }: Imported,
  { encoding, into, start, region, type, links: direction }: ImportOptions,
): string[] {
  const isMadeUp = types.some(({ like }) => like !== undefined);
  const isBareExport = !carriedPlan(tables) && tables.some(({ isOwn }) => isOwn);
  const isSilent = !project.flows?.length && project.links.every((link) => ownBps(link) === 0);
  const isNewMesh = start !== undefined && isMeshtastic(project) && !areOfMesh(tables);
  const faulty = tables.filter(mappingFault);
  const lacksFrame = (table: Table): boolean => numbersOf(table) === 'grid';
  return [
    (faulty.some(lacksFrame) || warnings.some((warning) => warning.includes('their origin'))) &&
      'Use --crs, as in --crs EPSG:27700, or --origin, as in --origin 47.1,8.2.',
    !faulty.every(lacksFrame) && 'Name a column with --column, as in --column lat=North.',
    tables.some(mayBeFlows) && 'For flows, use --column, as in --column "traffic=Traffic (kbit/s)".',
    isMadeUp && 'Say which type is meant with --map-type, as in --map-type "Soil probe=sensor".',
    !into &&
      !start &&
      (isMadeUp || isBareExport) &&
      `Choose the band and the surroundings with --start: ${START_IDS.join(', ')}.`,
    !into && !isMeshtastic(project) && nameMeshRoles(tables) && 'For a Meshtastic mesh, use --start mesh.',
    isNewMesh &&
      !region &&
      `The mesh is in the region ${project.band.region}, which its settings files set on each node. Choose yours with --region.`,
    isNewMesh &&
      untyped > 0 &&
      !type &&
      `The list gives no type for ${plural(untyped, 'node')}, and the battery lives are those of a ${nameOf(project.deviceTypes[0])}. Choose another with --type, or add a column "Type".`,
    !direction &&
      Boolean(directions?.away) &&
      `Say which way the links run with --links: ${Object.keys(DIRECTIONS).join(', ')}.`,
    links > 0 &&
      isSilent &&
      !carriedPlan(tables) &&
      'No link carries traffic yet. Import a list of flows too, or give each sender one with --first-flows.',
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

/** The project and its report go to other people, so they name the files without the user's folders. */
function withOwnLosses(imported: Imported, paths: readonly string[]): Project {
  const short = (text: string): string =>
    paths.reduce((own, path) => own.split(path).join(basename(path)), text);
  const [skipped, ignored] = [imported.skipped, imported.ignored].map((rows) =>
    rows.map(({ where, reason }) => ({ where: short(where), reason: short(reason) })),
  );
  return withLosses({ ...imported, skipped, ignored }, paths.map((path) => basename(path)).join(', '));
}

/** The option has the last word. */
const withoutRegion = (table: Table): Table => ({
  ...table,
  roles: table.roles.map((role) => (role === 'band.region' ? null : role)),
});

async function importFiles(paths: string[], options: ImportOptions): Promise<void> {
  const { output, into, column = [], mapType = [], encoding } = options;
  await checkOutput(output, paths);
  const [frame, codePage] = [await frameOf(options), encoding && codePageOf(encoding)];
  const read: Table[] = [];
  for (const path of paths) read.push(...(await readTables({ ...(await loadFile(path)), codePage })));
  const { base, restores } = await baseFor(read, basename(paths[0], extname(paths[0])), options);
  const mapped = withEnds(
    column.reduce(remapped, options.region ? read.map(withoutRegion) : read),
    base.devices,
  );
  const tables = frame ? withFrame(mapped, frame) : mapped;
  const imported = importTables(base, tables, { ...choicesFor(base, options), restores });
  const named = imported.types.flatMap(({ name, id }) => [name, id]).map((name) => name.toLowerCase());
  const [stray] = mapType.find(([theirs]) => !named.includes(theirs.toLowerCase())) ?? [];
  if (stray !== undefined && imported.project !== base)
    throw new InputError(`--map-type: No file has a device type ${quoted(stray)}.`);
  for (const note of [
    ...importWarnings(imported),
    ...imported.accounts.flatMap(({ lead, points }) => [lead, ...points.map((point) => `- ${point}`)]),
    ...new Set(tables.flatMap(unusedIn)),
    ...imported.notes,
    ...hintsFor(tables, imported, options),
  ])
    warn(note);
  if (imported.project === base) throw new InputError('Nothing was imported.');
  const replaces = !into && existsSync(output);
  await storeProject(output, withOwnLosses(imported, paths));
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
  .option('--into <file>', 'add to this project instead of starting a new one')
  .addOption(
    new Option(
      '--packets',
      'make a plan of packet radios, such as LoRa, with the types sensor and gateway',
    ).conflicts('into'),
  )
  .addOption(
    new Option('--start <name>', 'the starting point, as in File > New; it implies --first-flows')
      .choices(START_IDS)
      .conflicts(['into', 'packets']),
  )
  .option(
    '--region <name>',
    'with --start: the region, such as EU868 or US915 for sensors, and EU_868 or US for a mesh',
  )
  .option(
    '--surroundings <name>',
    'with --start: what lies between the devices, such as open, forest or town',
  )
  .option(
    '--column <role=heading>',
    'say what a column holds, or with "none" that it is not to be used; may be repeated',
    addChoice,
  )
  .option(
    '--type <name>',
    `the device type for sites that have none: one of the project’s, or ${PRESETS.map(({ id }) => id).join(', ')}`,
  )
  .option(
    '--map-type <theirs=ours>',
    'match a device type in the file to one of the project’s types or to a preset; may be repeated',
    addTypePair,
  )
  .choice(
    '--links <way>',
    'the direction of the links; by default, towards the gateways unless the headings give a direction',
    Object.keys(DIRECTIONS),
  )
  .option('--first-flows', 'give each sender a flow, if the files give no traffic')
  .option('--crs <system>', 'the coordinate system: an EPSG code, a PROJ string, WKT or a .prj file')
  .addOption(
    new Option('--origin <position>', 'read X and Y as metres east and north of this place').conflicts('crs'),
  )
  .option('--encoding <name>', 'the code page of text that is not Unicode, such as windows-1251')
  .examples(
    'import sites.csv links.csv flows.csv -o plan.d2d',
    'import sites.csv links.csv --start sensors --region US915 --map-type Probe=sensor -o plan.d2d',
    'import nodes.csv flows.csv --start mesh --region US -o mesh.d2d',
    'import survey.xlsx --column lat=North --column lon=East -o plan.d2d',
    'import towers.csv --crs EPSG:27700 --column none=Height --type relay -o plan.d2d',
  )
  .action(importFiles);

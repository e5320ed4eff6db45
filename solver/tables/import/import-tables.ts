import { settledAt } from '../../presentation/starts';
import { nextLinkSettings, usualTypeOf } from '../../project/edits/add';
import { withUsedRadios } from '../../project/edits/equipment';
import { withFirstFlows } from '../../project/edits/first-flows';
import { addFlows, silentSenders } from '../../project/edits/flows';
import { withFirstVoice } from '../../project/edits/talk';
import { updateSection } from '../../project/edits/update';
import { findById, idsOf, nameOf } from '../../project/lookup';
import {
  type Device,
  isAutomatic,
  isLorawan,
  isMeshtastic,
  type Project,
  sharesBand,
} from '../../project/schema';
import type { LatLon } from '../../propagation/geodesy';
import { InputError, quoted } from '../../text/input-error';
import { formatTraffic } from '../../text/traffic-text';
import { plural } from '../../text/units';
import { areOwn, carriedPlan, isSheet } from '../carried';
import { areOfMesh } from '../mesh-columns';
import { TALK_KEY } from '../own-cells';
import { type ImportChoices, type Imported, mappingFault } from '../preview';
import { holdsTraffic, type Kind, kindOf } from '../roles';
import type { Row, Skipped, Table } from '../table';
import { mayBeFlows } from '../traffic-columns';
import { Definitions } from './definitions';
import { directed } from './directions';
import { Importer, OverLimit } from './importer';
import { legsOf } from './legs';
import { asMesh, withMeshColumnsFor } from './mesh';
import { PlaceReader } from './place-reader';
import { missingFromExport, notTaken } from './stand-ins';
import { withoutTalkRows, withSoundGroups } from './talk';
import { flowWarnings, networkWarnings, tableWarnings } from './warnings';
import { readWorkbooks } from './workbook';
import { restored } from './workbook-changes';

/** The gulf at 0, 0 is a place only for a network that has other sites there. */
function surroundsZero({ devices }: Project, tables: readonly Table[]): boolean {
  const isNear = (position?: LatLon): boolean =>
    position !== undefined &&
    (position.lat !== 0 || position.lon !== 0) &&
    Math.hypot(position.lat, position.lon) <= 3;
  return (
    devices.some(isNear) ||
    tables.some((table) => {
      const reader = new PlaceReader(table);
      return table.rows.some((row) => {
        reader.row = row;
        return ([undefined, 'from', 'to'] as const).some((end) =>
          isNear(reader.optional(() => reader.position(end))),
        );
      });
    })
  );
}

/** A fault of the row goes into `faults`. */
function attempt(reader: PlaceReader, row: Row, faults: Skipped[], add: () => void): void {
  reader.row = row;
  try {
    add();
  } catch (error) {
    if (!(error instanceof InputError) || error instanceof OverLimit) throw error;
    faults.push({ where: reader.where, reason: error.message });
  }
}

/** Adds the rows of the tables, kind by kind, and gives the readers in that order. */
function addRows(
  importer: Importer,
  tables: readonly Table[],
  skipped: Skipped[],
  warnings: string[],
): PlaceReader[] {
  const readers = (['sites', 'links', 'flows'] as const).flatMap((kind) =>
    tables.filter(({ roles }) => kindOf(roles) === kind).map((table) => new PlaceReader(table)),
  );
  const senders: [PlaceReader, Row, Device][] = [];
  for (const reader of readers) {
    const { table } = reader;
    const before = importer.devices.length;
    const add = {
      sites() {
        const site = importer.addSite(reader);
        // A site that sends nothing has an empty cell, or a zero.
        const sends = /[1-9]|^[^0]/.test(reader.text('traffic') ?? reader.text('bytes') ?? '');
        if (sends) senders.push([reader, reader.row, site]);
      },
      links() {
        for (const leg of legsOf(reader, (position) => importer.siteAt(position)))
          attempt(reader, leg, skipped, () => importer.addLink(reader));
      },
      flows: () => importer.addFlow(reader),
    }[kindOf(table.roles) as Kind];
    for (const row of table.rows) attempt(reader, row, skipped, add);
    warnings.push(
      ...tableWarnings(table, importer.devices.slice(before)).map((warning) => `${table.name}: ${warning}`),
    );
    if (mayBeFlows(table))
      reader.notes.add(
        'Its rows were read as links, each with that traffic of its own. If they are flows, say that the column holds a flow’s traffic.',
      );
  }
  // Only now is every receiver there.
  for (const [reader, row, site] of senders)
    attempt(reader, row, reader.ignored, () => importer.addFlow(reader, site));
  return readers;
}

/** Why whole tables cannot be read, and what had to be assumed to read the others. */
function tableNotes(tables: readonly Table[]): string[] {
  const isBare = ({ header, rows, skipped, notes }: Table): boolean =>
    header.length > 0 && !header.includes(TALK_KEY) && !notes?.length && rows.length + skipped.length === 0;
  return [
    ...tables.flatMap((table) => (mappingFault(table) ? `${table.name}: ${mappingFault(table)}` : [])),
    ...new Set(tables.flatMap(({ name, notes = [] }) => notes.map((note) => `${name}: ${note}`))),
    ...tables.filter(isBare).map(({ name }) => `${name}: It has headings, but no rows under them.`),
  ];
}

function twinNotes(base: Project, devices: readonly Device[]): string[] {
  const taken = new Set(base.devices.map(nameOf));
  const twins = devices.filter((device) => taken.has(nameOf(device)));
  if (twins.length === 0) return [];
  return [
    `${plural(twins.length, 'new device has', 'new devices have')} the name of one in the project, such as ${quoted(nameOf(twins[0]))}. Both are kept.`,
  ];
}

/** A workbook's plan without what its rows bring back. */
function emptied(plan: Project): Project {
  const groups = plan.groups?.map((group) => (group.members ? { ...group, members: [] } : group));
  return { ...plan, devices: [], links: [], ...(plan.flows && { flows: [] }), ...(groups && { groups }) };
}

/** The project with the rows that were read, and the definitions that they need. */
function joined(
  base: Project,
  { devices, links, flows, groups }: Importer,
  { deviceTypes, schemes, radios }: Definitions,
): Project {
  const used = new Set(links.map(({ scheme }) => scheme));
  const project = {
    ...base,
    ...(sharesBand(base)
      ? { schemes: schemes.filter(({ id }) => used.has(id) || findById(base.schemes, id)) }
      : { radios }),
    deviceTypes,
    devices: [...base.devices, ...devices],
    links: [...base.links, ...links],
    ...(flows.length > 0 && { flows: [...(base.flows ?? []), ...flows] }),
    ...(groups.all().length > 0 && { groups: groups.all() }),
  };
  return deviceTypes.every(({ radio = '' }) => findById(radios, radio)) ? project : withUsedRadios(project);
}

/**
 * Adds the sites of all tables, in their order, then the links, and then the flows. If there is nothing to add, the
 * project is `into` itself.
 * Throws only if a limit would be passed.
 */
export function importTables(into: Project, given: readonly Table[], choices: ImportChoices = {}): Imported {
  const plan = carriedPlan(given);
  return importWith(
    into,
    given.map((table) => withoutTalkRows(table, plan)),
    choices,
    new Map(),
  );
}

/**
 * A workbook with cells that cannot be read is read again, and those, the `refused`, then keep the plan's values. That may
 * bring up more of them, such as in the links of a device that was skipped.
 */
function importWith(
  into: Project,
  given: readonly Table[],
  choices: ImportChoices,
  refused: ReadonlyMap<string, string>,
): Imported {
  const { workbooks, tables: readable } = readWorkbooks(given, refused);
  const whole = choices.restores ? workbooks.at(0) : undefined;
  const model = whole?.plan ?? into;
  const base = whole ? emptied(model) : into;
  const tables = readable.map((table) => withMeshColumnsFor(table, model));
  // No new row may take the id of one that was deleted from the workbook, and with it its links.
  const reserved = new Set([
    ...(whole ? idsOf([...model.devices, ...model.links, ...(model.flows ?? [])]) : []),
    ...tables.flatMap(({ roles, rows }) =>
      roles.includes('id') ? rows.map(({ cells }) => cells[roles.indexOf('id')]) : [],
    ),
  ]);
  // Flows are the links' traffic, so no link beside them is given a minimum that it does not ask for.
  const usualLink = {
    ...nextLinkSettings(model),
    ...(tables.some(({ roles }) => holdsTraffic(roles)) && {
      minGoodputBps: undefined,
      offeredBps: undefined,
    }),
  };
  const definitions = new Definitions(base, choices.type ?? usualTypeOf(model), choices.types);
  let isZeroReal: boolean | undefined;
  const importer = new Importer(
    base,
    definitions,
    usualLink,
    reserved,
    () => (isZeroReal ??= surroundsZero(base, tables)),
  );
  const rowWarnings: string[] = [];
  const skipped = [...given, ...workbooks].flatMap((own) => own.skipped);
  const readers = addRows(importer, tables, skipped, rowWarnings);
  const unread = new Map([
    ...refused,
    ...readers.flatMap((own) => (isSheet(own.table) ? [...own.refused] : [])),
  ]);
  if (unread.size > refused.size) return importWith(into, given, choices, unread);
  const { devices, flows } = importer;
  // A workbook's plan may have had no devices, and yet its settings and areas.
  const isEmpty =
    devices.length + importer.links.length + flows.length === 0 && whole?.plan.devices.length !== 0;

  const read = isEmpty ? into : joined(base, importer, definitions);
  const first = isEmpty ? into.links.length : base.links.length;
  const turned = directed(read, first, tables, choices.direction);
  const back =
    whole && !isEmpty ? restored(whole, turned.project, tables.length > whole.tables.length) : undefined;
  const sound = withSoundGroups((back ?? turned).project);
  let { project } = sound;
  // A list of links says which there are, and automatic routing would add others. Under LoRaWAN, no list can say which gateway hears a device.
  const endsAutomatic =
    choices.isStart &&
    !whole &&
    isAutomatic(project) &&
    !isLorawan(project) &&
    !isMeshtastic(project) &&
    importer.links.length > 0;
  if (endsAutomatic) project = updateSection(project, 'band', { routing: undefined });
  const isForeign = !isEmpty && !whole && !areOwn(tables);
  if (isForeign && choices.isStart && devices.length > 0) project = settledAt(project, devices[0]);
  const { flows: earlier = [] } = project;
  if (isForeign && choices.startsFlows) project = withFirstVoice(withFirstFlows(base, project));
  if (isForeign && choices.startsUplinks && isLorawan(project) && flows.length === 0) {
    const silent = silentSenders(project).filter(({ id }) => !findById(base.devices, id));
    project = addFlows(
      project,
      silent.map(({ id }) => ({ from: id })),
    );
  }
  const firstFlows = project.flows?.filter(({ id }) => !findById(earlier, id)) ?? [];
  const followed = earlier.filter((flow) => findById(project.flows ?? [], flow.id) !== flow).length;
  const mesh = isEmpty ? undefined : asMesh(model, project, given, Boolean(whole));
  project = mesh?.project ?? project;
  const links = project.links.slice(first);
  const isBareExport = !isEmpty && tables.some((table) => table.isOwn && !isSheet(table));
  return {
    project,
    devices: devices.length,
    links: links.length,
    flows: flows.length,
    firstFlows: firstFlows.length,
    types: [...definitions.fileTypes.values()],
    untyped: definitions.untyped,
    directions: turned.directions,
    skipped,
    ignored: [...workbooks, ...readers].flatMap(({ ignored }) => ignored).concat(mesh?.ignored ?? []),
    warnings: [
      ...new Set(rowWarnings),
      ...networkWarnings(project, back?.devices ?? devices, back?.links ?? links),
      ...flowWarnings(project, flows),
      ...turned.warnings,
      ...sound.warnings,
      ...(mesh?.warnings ?? []),
      ...(back?.warnings ?? []),
    ],
    accounts: [
      ...(isBareExport
        ? [missingFromExport(base, project, devices, definitions.namesRadios, areOfMesh(given))]
        : []),
      ...workbooks.flatMap((workbook) =>
        workbook !== whole ? notTaken(workbook, model) : (back?.account ?? []),
      ),
    ],
    notes: [
      ...new Set([...tableNotes(given), ...tableNotes(tables)]),
      ...readers.flatMap(({ table, notes }) => [...notes].map((note) => `${table.name}: ${note}`)),
      ...definitions.notes(),
      ...twinNotes(base, devices),
      ...turned.notes,
      ...(mesh?.notes ?? []),
      ...(followed > 0
        ? [`The new links change ${plural(followed, 'flow')} that the project’s earlier links had implied.`]
        : []),
      ...firstFlows
        .slice(0, 1)
        .map((flow) => `No traffic was given, so each sender starts with ${formatTraffic(flow)}.`),
    ],
  };
}

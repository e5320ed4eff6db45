import { usualTypeOf } from '../../project/edits/add';
import { withUsedRadios } from '../../project/edits/equipment';
import { withDeviceType } from '../../project/edits/types';
import { findById, nameOf } from '../../project/lookup';
import { type Device, type DeviceType, type Project, sharesBand } from '../../project/schema';
import type { LatLon } from '../../propagation/geodesy';
import { InputError, quoted } from '../../text/input-error';
import { listInWords, plural } from '../../text/units';
import { type Imported, mappingFault } from '../preview';
import { holdsTraffic, type Kind, kindOf } from '../roles';
import type { Row, Skipped, Table } from '../table';
import { mayBeFlows } from '../traffic-columns';
import { flowWarnings, networkWarnings, tableWarnings } from './warnings';
import { Importer, OverLimit } from './importer';
import { legsOf } from './legs';
import { PlaceReader } from './place-reader';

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
        'Its rows were taken for links, each with that traffic of its own. If they are flows, say that the column holds a flow’s traffic.',
      );
  }
  // Only now is every receiver there.
  for (const [reader, row, site] of senders)
    attempt(reader, row, reader.ignored, () => importer.addFlow(reader, site));
  return readers;
}

/**
 * Adds the sites of all tables, in their order, then the links, and then the flows. Sites that name no type get `type`.
 * Throws only if a limit would be passed.
 */
export function importTables(
  into: Project,
  tables: readonly Table[],
  type: DeviceType = usualTypeOf(into),
): Imported {
  const base = withDeviceType(into, type);
  const notes = tables.flatMap((table) =>
    mappingFault(table) ? `${table.name}: ${mappingFault(table)}` : [],
  );
  notes.push(
    ...new Set(tables.flatMap(({ name, notes: own = [] }) => own.map((note) => `${name}: ${note}`))),
  );
  for (const { name, rows, skipped, notes: own } of tables)
    if (!own?.length && rows.length + skipped.length === 0)
      notes.push(`${name}: It has headings, but no rows under them.`);
  const readable = tables.filter((table) => !mappingFault(table));
  const reserved = new Set(
    readable.flatMap(({ roles, rows }) =>
      roles.includes('id') ? rows.map(({ cells }) => cells[roles.indexOf('id')]) : [],
    ),
  );
  let isZeroReal: boolean | undefined;
  const importer = new Importer(
    base,
    type.id,
    reserved,
    () => (isZeroReal ??= surroundsZero(base, readable)),
    readable.some(({ roles, rows }) => holdsTraffic(roles) && rows.length > 0),
  );
  const warnings: string[] = [];
  const skipped = tables.flatMap((table) => table.skipped);
  const readers = addRows(importer, readable, skipped, warnings);
  notes.push(...readers.flatMap(({ table, notes: own }) => [...own].map((note) => `${table.name}: ${note}`)));
  const {
    devices,
    links,
    flows,
    definitions: { deviceTypes, schemes, unknownTypes, presetTypes, unknownRadios },
  } = importer;
  if (unknownTypes.size > 0) {
    const named = [...unknownTypes].slice(0, 5).map(quoted).join(', ');
    notes.push(
      `The project lacked ${plural(unknownTypes.size, 'device type')} (${named}). They start with the values of ${nameOf(type)}: set their own in the inspector.`,
    );
  }
  if (presetTypes.size > 0)
    notes.push(`Presets of typical values stand in for ${listInWords([...presetTypes].map(quoted))}.`);
  if (unknownRadios.size > 0)
    notes.push(
      `The project lacks the radio ${listInWords([...unknownRadios].map(quoted))}, and another stands in. Check each type’s in the inspector.`,
    );
  const taken = new Set(base.devices.map(nameOf));
  const twins = devices.filter((device) => taken.has(nameOf(device)));
  if (twins.length > 0)
    notes.push(
      `${plural(twins.length, 'new device has', 'new devices have')} the name of one in the project, such as ${quoted(nameOf(twins[0]))}. Both are kept.`,
    );
  const used = new Set(links.map(({ scheme }) => scheme));
  const kept = schemes.filter(({ id }) => used.has(id) || findById(base.schemes ?? [], id));
  const project =
    devices.length + links.length + flows.length === 0
      ? into
      : withUsedRadios({
          ...base,
          ...(sharesBand(base) && { schemes: kept }),
          // The usual type was only on offer.
          deviceTypes:
            base === into || devices.some((device) => device.type === type.id)
              ? deviceTypes
              : deviceTypes.filter(({ id }) => id !== type.id),
          devices: [...base.devices, ...devices],
          links: [...base.links, ...links],
          ...(flows.length > 0 && { flows: [...(base.flows ?? []), ...flows] }),
        });
  return {
    project,
    devices: devices.length,
    links: links.length,
    flows: flows.length,
    skipped,
    ignored: readers.flatMap(({ ignored }) => ignored),
    warnings: [
      ...new Set(warnings),
      ...networkWarnings(project, devices, links),
      ...flowWarnings(project, flows),
    ],
    notes,
  };
}

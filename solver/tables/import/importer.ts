import { modeCalled } from '../../presentation/choice-fields';
import { parseTiming } from '../../presentation/flow-fields';
import { MOST_NB_TRANS } from '../../project/catalogue/lorawan';
import { checkModel } from '../../project/check';
import { canTalk, hasMode } from '../../project/check-radios';
import { allowedModes } from '../../project/data-rates';
import { pairKey } from '../../project/edits/add';
import { parseJson } from '../../project/json';
import { inShortMessages } from '../../project/edits/mesh-fit';
import { LIMITS, RANGES } from '../../project/limits';
import { findById, getById, type Named, nameOf } from '../../project/lookup';
import type { LinkSettings } from '../../project/new-project';
import {
  type Device,
  type Flow,
  isLorawan,
  isMeshtastic,
  type Link,
  type Project,
  sharesBand,
} from '../../project/schema';
import { groundDistanceM, type LatLon } from '../../propagation/geodesy';
import { CLUTTER_IDS, type ClutterId } from '../../propagation/clutter';
import { InputError, quoted } from '../../text/input-error';
import { formatCount, formatRate } from '../../text/units';
import { groupsIn } from '../group-cells';
import type { Table } from '../table';
import type { Definitions } from './definitions';
import { Groups } from './groups';
import type { PlaceReader } from './place-reader';
import { readAntenna, readBearing, readSiteLoss } from './read-antenna';
import { readFlow } from './read-flow';
import { readNodePower, readOwnPacket, readRole } from './read-mesh';
import { SiteIndex, SNAP_M } from './site-index';

function clutterOf(text: string | undefined): ClutterId | undefined {
  const id = CLUTTER_IDS.find((known) => known === text?.toLowerCase());
  if (text === undefined || id) return id;
  throw new InputError(`Its clutter ${quoted(text)} is not one of ${CLUTTER_IDS.join(', ')}.`);
}

/** The import as a whole is too large. Unlike other faults, it is not one row's. */
export class OverLimit extends InputError {}

/** The device at one end of a link, or what to make one from. */
type End = Device | { name?: string; position: LatLon };

const NO_FLOWS: readonly Flow[] = [];

function withoutGaps<Item extends object>(item: Item): Item {
  for (const key in item) if (item[key] === undefined) delete item[key];
  return item;
}

/** With the id that its row gives, if any: two rows that differ in that alone are two flows. */
function flowKey(
  { name, from, to, group, packet, bytes, intervalS, via }: Omit<Flow, 'id'>,
  id?: string,
): string {
  return JSON.stringify([id, name, from, to, group, packet, bytes, intervalS, via]);
}

const routeKey = ({ from, to, group }: Omit<Flow, 'id'>, id: string): string =>
  JSON.stringify([id, from, to, group]);

/** Adds rows to a project, one at a time. A row that cannot be added throws the reason, and adds nothing. */
export class Importer {
  readonly devices: Device[] = [];
  readonly links: Link[] = [];
  readonly flows: Flow[] = [];
  readonly groups: Groups;
  private readonly imported = new SiteIndex();
  private readonly existing = new SiteIndex();
  private readonly ids = { devices: new Set<string>(), links: new Set<string>(), flows: new Set<string>() };
  private readonly knownFlows: Set<string>;
  /** Those that the project's nodes send by themselves, each with its sender. */
  private readonly ownPackets: Set<string>;
  /** By their ends: the table that gave the links, or `null` for the project's. */
  private readonly pairs: Map<string, Table | null>;
  /** The same for flows, by their ids and ends. */
  private readonly routes: Map<string, Table | null>;
  /** The table that first gave an id to a site, and `null` once another has given it to another. */
  private readonly idSources = new Map<string, Table | null>();
  /** The row that last stood for a device. */
  private readonly rows = new Map<Device, { table: Table; cells: readonly string[] }>();

  /** `reserved` holds the ids that rows give, which no made-up id may take. `isZeroReal` says whether 0, 0 is a place. */
  constructor(
    private readonly base: Project,
    private readonly definitions: Definitions,
    private readonly usualLink: LinkSettings,
    private readonly reserved: ReadonlySet<string>,
    private readonly isZeroReal: () => boolean,
  ) {
    for (const device of base.devices) this.existing.add(device, device.id, device.name);
    this.groups = new Groups(base.groups);
    this.knownFlows = new Set(base.flows?.flatMap((flow) => [flowKey(flow), flowKey(flow, flow.id)]));
    this.ownPackets = new Set(base.flows?.flatMap(({ packet, from }) => (packet ? `${packet} ${from}` : [])));
    this.pairs = new Map(base.links.map(({ from, to }) => [pairKey(from, to), null]));
    this.routes = new Map(base.flows?.map((flow) => [routeKey(flow, flow.id), null]));
  }

  private takeId(list: keyof typeof this.ids, wanted: string | undefined): string {
    const old: readonly Named[] = this.base[list] ?? NO_FLOWS;
    const count = old.length + this[list].length;
    if (count >= LIMITS[list])
      throw new OverLimit(`There would be more than the limit of ${formatCount(LIMITS[list])} ${list}.`);
    const isFree = (id: string): boolean => !this.ids[list].has(id) && !findById(old, id);
    let id = wanted;
    if (id === undefined || !isFree(id)) {
      id = `${list[0]}${count + 1}`;
      for (let n = 2; !isFree(id) || this.reserved.has(id); n++) id = `${list[0]}${count + 1}-${n}`;
    }
    this.ids[list].add(id);
    return id;
  }

  private addDevice(
    id: string | undefined,
    name: string | undefined,
    position: LatLon,
    { type = this.definitions.forUntyped(), ...more }: Partial<Device>,
  ): Device {
    const own = this.takeId('devices', id);
    // A site that has to take another id keeps the old one as its name.
    const shown =
      name ??
      (id === undefined
        ? `Site ${this.base.devices.length + this.devices.length + 1}`
        : own === id
          ? undefined
          : id);
    const device = withoutGaps({ id: own, name: shown, type, lat: position.lat, lon: position.lon, ...more });
    this.devices.push(device);
    this.imported.add(device, id, name);
    return device;
  }

  private positionOf(reader: PlaceReader, end?: 'from' | 'to'): LatLon | undefined {
    const position = reader.position(end);
    if (position?.lat === 0 && position.lon === 0 && !reader.table.isOwn && !this.isZeroReal())
      throw new InputError(
        `${end ? 'One end' : 'It'} has no position: 0, 0 is what a device reports without a fix.`,
      );
    return position;
  }

  /** Within a table, only the same row over again is a repeat. A device from elsewhere is repeated by one row at most. */
  private checkNew(
    reader: PlaceReader,
    id: string | undefined,
    name: string | undefined,
    { lat, lon }: LatLon,
  ): void {
    const {
      table,
      row: { cells },
    } = reader;
    const alike = [this.imported, this.existing]
      .flatMap((index) => {
        const twin = index.withId(id);
        return [...(twin ? [twin] : []), ...(id === undefined || twin ? index.named(name ?? id) : [])];
      })
      .filter(
        (device) => device.lat === lat && device.lon === lon && (name === undefined || device.name === name),
      );
    const isThisRow = (device: Device): boolean =>
      this.rows.get(device)?.cells.every((cell, i) => cell === cells[i]) ?? false;
    const repeated = alike.find((device) => this.rows.get(device)?.table !== table || isThisRow(device));
    if (!repeated) {
      if (alike.length > 0)
        reader.notes.add(
          `Some rows have the name and the position of another, such as ${quoted(name ?? id)}. They differ in other columns, so all are kept.`,
        );
      return;
    }
    const isOld = !this.ids.devices.has(repeated.id);
    if (isOld && !this.rows.has(repeated))
      this.imported.add(repeated, this.imported.withId(id) ? undefined : id, name);
    this.rows.set(repeated, { table, cells });
    throw new InputError(`It is a repeat of ${isOld ? 'a device in the project' : 'an earlier row'}.`);
  }

  addSite(reader: PlaceReader): Device {
    const [id, name, position] = [reader.text('id'), reader.text('name'), this.positionOf(reader)];
    if (!position) throw new InputError('It has no coordinates.');
    this.checkNew(reader, id, name, position);
    const twin = this.imported.withId(id);
    const isRenumbered =
      twin &&
      id !== undefined &&
      name !== undefined &&
      name !== twin.name &&
      this.idSources.get(id) !== reader.table;
    const isElsewhere = twin && (twin.lat !== position.lat || twin.lon !== position.lon);
    if (isElsewhere && reader.table.noun === 'row' && !isRenumbered)
      throw new InputError(`It repeats the id ${quoted(id)} of an earlier row.`);
    const { definitions } = this;
    const typeId = reader.optional(() => definitions.typeOf(reader)) ?? definitions.forUntyped();
    const given = getById(definitions.deviceTypes, typeId);
    const type = reader.optional(() => definitions.withAntenna(given, readAntenna(reader))) ?? given;
    const device = this.addDevice(twin ? undefined : id, twin ? (name ?? id) : name, position, {
      type: type.id,
      heightM: reader.optional(() => reader.number('heightM', RANGES.heightM)),
      charge: reader.optional(() => reader.number('charge', RANGES.charge)),
      clutter: reader.optional(() => clutterOf(reader.text('clutter'))),
      lossDb: reader.optional(() => readSiteLoss(reader, this.base.band.carrierHz)),
      bearingDeg: reader.optional(() => readBearing(reader, type)),
      role: reader.optional(() => readRole(reader)),
      txPowerDbm: reader.optional(() => readNodePower(reader)),
      enabled: this.enabled(reader),
    });
    for (const group of reader.optional(() => reader.read('groups', groupsIn)) ?? [])
      this.groups.join(group, device.id, reader.table.isOwn === true);
    this.rows.set(device, { table: reader.table, cells: reader.row.cells });
    if (id !== undefined && (!twin || isRenumbered)) this.idSources.set(id, twin ? null : reader.table);
    return device;
  }

  private enabled(reader: PlaceReader): boolean | undefined {
    const flag = reader.optional(() => reader.flag('enabled'));
    return flag && !reader.table.isOwn ? undefined : flag;
  }

  private find(look: (index: SiteIndex) => Device | undefined): Device | undefined {
    return look(this.imported) ?? look(this.existing);
  }

  private siteCalled(name: string, what = 'Its end'): Device {
    if (this.idSources.get(name) === null)
      throw new InputError(`Sites of more than one file have the id ${quoted(name)}. Give its end by name.`);
    const found = this.find((index) => index.find(name));
    if (found) return found;
    const like = this.find((index) => index.like(name));
    throw new InputError(
      `${what} ${quoted(name)} is missing: no site has that id or name.${like ? ` Is it ${quoted(like.name)}?` : ''}`,
    );
  }

  private endOf(reader: PlaceReader, end: 'from' | 'to'): End {
    const [name, position] = [reader.text(end), this.positionOf(reader, end)];
    if (!position) {
      if (name === undefined) throw new InputError(`Its ${end === 'from' ? 'start' : 'end'} is missing.`);
      return this.siteCalled(name);
    }
    // In a table, two names at one place are two sites. On a map, a line ends at whatever is there.
    const snaps = name === undefined || reader.table.noun !== 'row';
    const found =
      (name === undefined ? undefined : this.find((index) => index.find(name, position))) ??
      (snaps ? this.siteAt(position) : undefined);
    return found ?? { name, position };
  }

  siteAt(position: LatLon): Device | undefined {
    return this.imported.near(position) ?? this.existing.near(position);
  }

  /** The id of the device at an end, which is made if need be. A site of this import without a height takes the end's. */
  private attach(reader: PlaceReader, end: End, heightM: number | undefined): string {
    if (!('id' in end)) {
      if (this.imported.named(end.name).length > 0)
        reader.notes.add(
          `Some ends lie more than ${SNAP_M} m from the site of their name, and became sites of their own.`,
        );
      return this.addDevice(undefined, end.name, end.position, { heightM }).id;
    }
    if (heightM === undefined || heightM === end.heightM) return end.id;
    if (end.heightM === undefined && this.ids.devices.has(end.id)) Object.assign(end, { heightM });
    else
      reader.notes.add(
        'Some link ends give an antenna height that differs from their site’s. The site keeps its own height.',
      );
    return end.id;
  }

  /** The mode that a link of packet radios is pinned to. Throws if its ends have none in common. */
  private modeOf(reader: PlaceReader, ends: readonly End[], usual?: string): string | undefined {
    const [a, b] = ends.map((end) => this.definitions.radioOf('id' in end ? end.type : undefined));
    if (!canTalk(a, b))
      throw new InputError(
        `Its ends have the radios ${quoted(nameOf(a))} and ${quoted(nameOf(b))}, with no mode in common.`,
      );
    // Our own export may hold a mode that the region lacks, as the plan did.
    const modes = reader.table.isOwn ? a.modes : allowedModes(this.base, a);
    const shared = modes.filter(({ id }) => hasMode(b, id));
    const own = reader.optional(() => reader.read('mode', (text) => modeCalled(this.base, shared, text)));
    return own ?? shared.find(({ id }) => id === usual)?.id;
  }

  addLink(reader: PlaceReader): void {
    const ends = [this.endOf(reader, 'from'), this.endOf(reader, 'to')];
    const [a, b] = ends;
    const isLoop =
      'id' in a || 'id' in b
        ? a === b
        : a.name === b.name && groundDistanceM(a.position, b.position) <= SNAP_M;
    if (isLoop) throw new InputError('It is a link from a site to itself.');
    const key = 'id' in a && 'id' in b ? pairKey(a.id, b.id) : undefined;
    // A plan may have two links with the same ends, and so may one table of its export.
    if (key && this.pairs.has(key) && !(reader.table.isOwn && this.pairs.get(key) === reader.table))
      throw new InputError('It is a repeat of an existing link.');

    // What our own export leaves empty, the link did not have. A row that somebody added to it has neither id nor rounds.
    const isExported = reader.table.isOwn && (reader.text('id') ?? reader.text('maxRounds')) !== undefined;
    const usual: LinkSettings = isExported
      ? { scheme: this.usualLink.scheme, maxRounds: this.usualLink.maxRounds }
      : this.usualLink;
    const scheme = sharesBand(this.base)
      ? (reader.optional(() => this.definitions.schemeOf(reader)) ??
        getById(this.definitions.schemes, usual.scheme as string))
      : undefined;
    const mostRounds = scheme?.g.length ?? (isLorawan(this.base) ? MOST_NB_TRANS : RANGES.maxRounds.max);
    // In another tool's list for any other plan, "Confirmed" may say that somebody has checked the link.
    const mayConfirm = reader.table.isOwn || isLorawan(this.base);
    const number = (
      role:
        'minGoodputBps' | 'maxLoss' | 'offeredBps' | 'weight' | 'pathLossDb' | 'extraLossDb' | 'maxPowerDbm',
    ): number | undefined => reader.optional(() => reader.number(role, RANGES[role]));
    const minGoodputBps = number('minGoodputBps');
    const settings = {
      scheme: scheme?.id,
      mode: scheme ? undefined : this.modeOf(reader, ends, usual.mode),
      maxRounds:
        reader.optional(() => reader.number('maxRounds', { ...RANGES.maxRounds, max: mostRounds })) ??
        Math.min(usual.maxRounds, mostRounds),
      confirmed: mayConfirm
        ? (reader.optional(() => reader.flag('confirmed')) ?? usual.confirmed)
        : undefined,
      minGoodputBps: minGoodputBps ?? usual.minGoodputBps,
      offeredBps: number('offeredBps') ?? (minGoodputBps === undefined ? usual.offeredBps : undefined),
      maxLoss: number('maxLoss') ?? usual.maxLoss,
      weight: number('weight'),
      pathLossDb: number('pathLossDb'),
      extraLossDb: number('extraLossDb'),
      maxPowerDbm: number('maxPowerDbm'),
      propagation: reader.optional(() => reader.read('propagation', (text) => checkModel(parseJson(text)))),
      locked: reader.optional(() => reader.flag('locked')),
      enabled: this.enabled(reader),
    };
    const heights = (['fromHeightM', 'toHeightM'] as const).map((role) =>
      reader.optional(() => reader.number(role, RANGES.heightM)),
    );
    const [from, to] = ends.map((end, i) => this.attach(reader, end, heights[i]));
    if (minGoodputBps === undefined && usual.minGoodputBps !== undefined)
      reader.notes.add(`Links that give no minimum goodput start with ${formatRate(usual.minGoodputBps)}.`);
    this.pairs.set(pairKey(from, to), reader.table);
    this.links.push(
      withoutGaps({
        id: this.takeId('links', reader.text('id')),
        name: reader.text('name'),
        from,
        to,
        ...settings,
      }),
    );
  }

  /** With `sender`, the row is that site's, and so are its id, its name and its switch. */
  addFlow(reader: PlaceReader, sender?: Device): void {
    const find = (name: string): Device => this.siteCalled(name, 'The site');
    const start = reader.text('from');
    const from = sender ?? (start === undefined ? undefined : find(start));
    if (!from) throw new InputError('Its sender is missing.');
    const [id, name] = sender ? [] : [reader.text('id'), reader.text('name')];
    const flow = { name, ...readFlow(reader, from, find, this.groups), ...readOwnPacket(reader, from) };
    const isOldNode = isMeshtastic(this.base) && findById(this.base.devices, from.id);
    const forms = isOldNode ? [flow, inShortMessages(this.base, flow)] : [flow];
    if (forms.some((form) => this.knownFlows.has(flowKey(form, id))))
      throw new InputError('It is a repeat of an existing flow.');
    if (reader.table.isOwn && id !== undefined) {
      const source = this.routes.get(routeKey(flow, id));
      if (source !== undefined && source !== reader.table)
        throw new InputError('It is another version of an existing flow, which is not changed.');
      this.routes.set(routeKey(flow, id), reader.table);
    }
    if (flow.packet && this.ownPackets.has(`${flow.packet} ${from.id}`))
      throw new InputError('Its sender has that packet in the project already. Change its interval there.');
    this.knownFlows.add(flowKey(flow, id));
    this.flows.push(
      withoutGaps({
        id: this.takeId('flows', id),
        ...flow,
        timing: reader.optional(() => reader.read('timing', parseTiming)),
        activity: reader.optional(() => reader.number('activity', RANGES.activity)),
        locked: reader.optional(() => reader.flag('locked')),
        enabled: sender ? undefined : this.enabled(reader),
      }),
    );
  }
}

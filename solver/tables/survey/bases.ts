// Who stood at the fixed end of each path of a survey, and where.
import type { FixedEnd } from '../../planning/measurements';
import { grouped } from '../../project/edits/receivers';
import { findById, gatewaysOf, nameOf, typeOf } from '../../project/lookup';
import type { Device, DeviceType, Project } from '../../project/schema';
import { groundDistanceM, type LatLon } from '../../propagation/geodesy';
import { quoted } from '../../text/input-error';
import { formatDistance, listSome, plural } from '../../text/units';
import type { Row } from '../table';
import { blurDeg, blurredTo, positionReader } from './cells';
import { columnsOf, type SurveyTable, textIn, valuesIn } from './columns';

export interface BaseChoices {
  /** The id of the device that was the one fixed end, whatever the file says of it. */
  readonly base?: string;
  /** The same for each gateway that the file names. Rows that name none go by the empty name. */
  readonly gateways?: readonly (readonly [name: string, device: string])[];
}

export interface Base extends FixedEnd {
  /** As the file has it. */
  readonly name: string;
  /** How its device was found: by the user, by its name, by its place, or as the plan's only gateway. */
  readonly found?: 'chosen' | 'name' | 'place' | 'only';
  /** From that device to the position in the file. */
  readonly offM?: number;
}

/** A device this near to where a survey's fixed end stood is taken to be it. */
const SAME_PLACE_M = 50;

function nearestTo(place: LatLon, devices: readonly Device[]): Device | undefined {
  return devices
    .filter(({ lat }) => Math.abs(lat - place.lat) < 0.001)
    .map((device) => ({ device, metres: groundDistanceM(place, device) }))
    .filter(({ metres }) => metres <= SAME_PLACE_M)
    .sort((a, b) => a.metres - b.metres)[0]?.device;
}

/** An EUI is written in capitals or not, with or without marks between its bytes. */
export const plainName = (name: string): string => name.toLowerCase().replace(/^eui-|[\s:_-]/g, '');

/** By its id, or by a name that no other device has. */
function deviceFinder(devices: readonly Device[]): (name: string) => Device | undefined {
  const byName = new Map<string, Device | undefined>();
  for (const device of devices)
    for (const key of new Set([device.id, nameOf(device)].map(plainName)))
      byName.set(key, byName.has(key) ? undefined : device);
  return (name) => findById(devices, name) ?? (name ? byName.get(plainName(name)) : undefined);
}

/** Gives a row's fixed end, or what the row has in its place. `rows` are all that will be asked about. */
export function baseReader(
  project: Project,
  table: SurveyTable,
  rows: readonly Row[],
  choices: BaseChoices,
): (row: Row) => Base | string {
  const { baseLat, baseLon, gateway, hopLimit } = columnsOf(table);
  const eui = table.header.findIndex((heading) => /^(gateway|gw).?eui$/i.test(heading));
  const [positionIn, called] = [positionReader(table, baseLat, baseLon), deviceFinder(project.devices)];
  const gateways = gatewaysOf(project);
  const areSeveral = valuesIn(rows, gateway).length > 1;
  const isPlaced = rows.some((row) => /[1-9]/.test(textIn(row, baseLat) ?? ''));
  const [only] =
    gateways.length === 1 && !isPlaced && valuesIn(table.rows, gateway).length < 2 ? gateways : [];
  const gatewayType =
    gateways.length > 0 ? typeOf(project, gateways[0]) : project.deviceTypes.find((type) => type.gateway);

  function baseOf(row: Row, name: string): Base | string {
    const at = ({ lat, lon }: LatLon, device?: Device, found?: Base['found'], from?: LatLon): Base => ({
      ...{ lat, lon, name, device, found: device && found },
      offM: device && from && groundDistanceM(from, device),
      type: device || !name ? undefined : gatewayType,
    });
    const id =
      choices.gateways?.find(([own]) => plainName(own) === plainName(name))?.[1] ??
      (name && areSeveral ? undefined : choices.base);
    const [chosen, place] = [id && findById(project.devices, id), positionIn(row)];
    if (chosen) return at(chosen, chosen, 'chosen', place);
    const named = called(name) ?? called(textIn(row, eui) ?? '');
    if (place) {
      const sideDeg = blurDeg(place, hopLimit >= 0);
      if (sideDeg) return `a base whose position Meshtastic has ${blurredTo(sideDeg)}`;
      if (named) return at(place, named, 'name', place);
      return at(place, nearestTo(place, name ? gateways : []) ?? nearestTo(place, project.devices), 'place');
    }
    if (named ?? only) return at(named ?? only, named ?? only, named ? 'name' : 'only');
    return name
      ? `the gateway ${quoted(name)}, which is not in the plan and has no position`
      : 'no position for the base';
  }

  const known = new Map<string, Base | string>();
  return (row) => {
    const name = textIn(row, gateway) ?? '';
    const key = `${textIn(row, baseLat)} ${textIn(row, baseLon)} ${name}`;
    if (!known.has(key)) known.set(key, baseOf(row, name));
    return known.get(key) as Base | string;
  };
}

/** Says which device was taken for each fixed end. Each of `bases` is that of one packet. */
export function describeBases(
  bases: readonly Base[],
  carried?: DeviceType,
): { notes: string[]; warnings: string[] } {
  const groups = new Map<string, { base: Base; count: number }>();
  for (const base of bases) {
    const key = `${base.device?.id} ${base.name}`;
    groups.set(key, { base, count: (groups.get(key)?.count ?? 0) + 1 });
  }
  const all = [...groups.values()].sort((a, b) => b.count - a.count);
  const [known, unknown] = [all.filter(({ base }) => base.device), all.filter(({ base }) => !base.device)];
  const deviceOf = ({ device }: Base): string => quoted(nameOf(device as Device));
  const far = known.map(({ base }) => base).filter(({ offM = 0 }) => offM > SAME_PLACE_M);
  const notes: string[] = [];
  if (all.length === 1 && known.length === 1) {
    const [{ base }] = known;
    const why = {
      chosen: '',
      name: '',
      place: ', which stands where the file puts it',
      only: ', the plan’s only gateway',
    }[base.found ?? 'chosen'];
    notes.push(`The base is taken to be ${deviceOf(base)}${why}.`);
  } else if (known.length > 0) {
    const each = listSome(known, ({ base, count }) => `${plural(count, 'packet')} at ${deviceOf(base)}`, 8);
    notes.push(`Each packet is fitted at its own base, with that device’s antenna: ${each}.`);
  }
  for (const base of far.filter(({ found }) => found === 'chosen'))
    notes.push(
      `${deviceOf(base)} replaces the position in the file, which is ${formatDistance(base.offM ?? 0)} from it.`,
    );
  const warnings = far
    .filter(({ found }) => found === 'name')
    .map(
      (base) =>
        `The survey puts ${deviceOf(base)} ${formatDistance(base.offM ?? 0)} from its place in the plan, and the fit follows the survey. If the plan is right, choose that device as the base.`,
    );
  const named = known.map(({ base }) => base).filter(({ name }) => name);
  for (const own of grouped(named.map((base) => [(base.device as Device).id, base])).values()) {
    if (own.length > 1)
      warnings.push(
        `The gateways ${listSome(own, ({ name }) => quoted(name))} are treated as one device, ${deviceOf(own[0])}.`,
      );
    if (own[0].found === 'only')
      warnings.push(
        `The rows name the gateway ${quoted(own[0].name)}. Check that it is ${deviceOf(own[0])}.`,
      );
  }
  for (const isNamed of [true, false]) {
    const own = unknown.filter(({ base }) => Boolean(base.name) === isNamed);
    const type = own[0]?.base.type ?? carried;
    if (own.length === 0 || !type) continue;
    const who = isNamed
      ? listSome(own, ({ base }) => quoted(base.name))
      : `the base of ${plural(own[0].count, 'packet')}`;
    warnings.push(
      `The plan has no device for ${who}, so the antenna there is taken to be that of a ${nameOf(type)}.`,
    );
  }
  return { notes, warnings };
}

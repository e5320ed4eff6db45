// After reading: what a planner would not believe.
import { endsOf, getById, indexById, linkName, nameOf } from '../../project/lookup';
import {
  accessOf,
  type Device,
  type Flow,
  isAutomatic,
  isMeshtastic,
  type Link,
  type Project,
} from '../../project/schema';
import { earthCentredM, groundDistanceM, type LatLon } from '../../propagation/geodesy';
import { quoted } from '../../text/input-error';
import { formatDb, formatDistance, formatPercent, listSome, plural } from '../../text/units';
import { decimalsIn, numbersOf, pairOf } from '../coordinates';
import { isXy } from '../headings';
import { isPlace } from '../roles';
import type { Table } from '../table';

// These bounds are our own.
const TALL_M = 200;
const FAR_M = 100_000;
/** Of the usual distance from the middle of the network. */
const FAR_TIMES = 20;
const LONG_M = 300_000;
const NEARLY_EMPTY = 0.05;
const STRONG_DBM = 50;

const median = (values: readonly number[]): number =>
  Float64Array.from(values).sort()[(values.length - 1) >> 1];

/** Chords through a round Earth, from a middle that a few wild positions do not move. */
function distancesFromMiddleM(devices: readonly LatLon[]): number[] {
  const points = devices.map(earthCentredM);
  const [x, y, z] = [0, 1, 2].map((axis) => median(points.map((point) => point[axis])));
  return points.map((point) => Math.hypot(point[0] - x, point[1] - y, point[2] - z));
}

const hasDecimals = ({ lat, lon }: LatLon, decimals: number): boolean =>
  [lat, lon].some((degrees) => Number(degrees.toFixed(decimals)) !== degrees);

/** About how a table's positions were read. `devices` are those that it gave. */
export function tableWarnings(table: Table, devices: readonly Device[]): string[] {
  const { header, roles, frame, isGuessed } = table;
  const headings = header.filter((_, i) => isPlace(roles[i]));
  const [x, y] = (pairOf(table) ?? []).map((column) => header[column]);
  if (devices.length === 0) return [];
  if (frame) return 'system' in frame && frame.system.warning ? [frame.system.warning] : [];
  const numbers = numbersOf(table);
  const isCoarse = !devices.some((device) => hasDecimals(device, 2));
  const isWide =
    median(distancesFromMiddleM(devices)) > 2 * FAR_M ||
    (devices.length === 2 && groundDistanceM(devices[0], devices[1]) > 2 * FAR_M);
  const datum = headings.find((heading) => /nad.?27|ed.?50|osgb|tokyo|gcj|bd.?09|dhdn|agd/i.test(heading));
  return [
    isGuessed &&
      (x === undefined
        ? `Judging by its values, ${quoted(headings[0])} was read as the position, with the ${roles.includes('lonLat') ? 'longitude' : 'latitude'} first. Check that on the map.`
        : `Judging by their values, ${quoted(y)} was read as the latitude and ${quoted(x)} as the longitude. Check that on the map.`),
    typeof numbers === 'number' &&
      !decimalsIn(y) &&
      `Its coordinates are whole numbers, and were read as degrees with ${numbers} decimals. Check that on the map.`,
    x !== undefined &&
      !table.axes &&
      (isXy(x) ? isCoarse || isWide : isCoarse && isWide) &&
      `${quoted(x)} and ${quoted(y)} were read as degrees, but look like metres. If they are, give their origin.`,
    datum &&
      `${quoted(datum)} names another datum, but was read as WGS84, which may be hundreds of metres off. Name its coordinate system.`,
  ].filter((warning) => typeof warning === 'string');
}

/** About the devices and links that were added to make `project`. */
export function networkWarnings(
  project: Project,
  devices: readonly Device[],
  links: readonly Link[],
): string[] {
  const warnings: string[] = [];
  const note = <Item>(
    items: readonly Item[],
    describe: (item: Item) => string,
    say: (list: string) => string,
  ): void => void (items.length > 0 && warnings.push(say(listSome(items, describe))));
  const name = (device: Device): string => quoted(nameOf(device));
  const link = (item: Link): string => quoted(linkName(project, item));

  const distancesM = distancesFromMiddleM(project.devices);
  const farM = Math.max(FAR_M, FAR_TIMES * median(distancesM));
  const index = indexById(project.devices);
  const isPair =
    project.devices.length === 2 && groundDistanceM(project.devices[0], project.devices[1]) > 10 * FAR_M;
  note(
    devices.filter(({ id }) => isPair || distancesM[index.get(id) as number] > farM),
    (device) => `${name(device)} at ${Number(device.lat.toFixed(4))}, ${Number(device.lon.toFixed(4))}`,
    (list) =>
      `These sites are far from all the others: ${list}. Is a sign missing, or are latitude and longitude swapped?`,
  );
  note(
    devices.filter(({ lat, lon }) => lat === 0 && lon === 0),
    name,
    (list) => `These sites are at 0, 0, which a device reports when it has no GPS fix: ${list}.`,
  );
  note(
    devices.filter((device) => !hasDecimals(device, 0) && (device.lat !== 0 || device.lon !== 0)),
    name,
    (list) =>
      `These positions are in whole degrees, and so may be up to 100 km off: ${list}. Are the decimals or minutes in another column?`,
  );
  note(
    devices.filter(({ heightM = 0 }) => heightM >= TALL_M || heightM < 0),
    (device) => `${name(device)} (${device.heightM} m)`,
    (list) =>
      `These heights are unlikely for a mast: ${list}. If they are heights above sea level, switch that column off.`,
  );
  const charges = devices.flatMap(({ charge }) => charge ?? []);
  const fullest = charges.reduce((a, b) => Math.max(a, b), 0);
  if (charges.length > 0 && fullest <= NEARLY_EMPTY)
    warnings.push(
      `Every battery is nearly empty, the fullest at ${formatPercent(fullest)}. Are the charges fractions, or volts?`,
    );

  const lengthM = (item: Link): number => {
    const [a, b] = endsOf(project, item).map(earthCentredM);
    return Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
  };
  note(
    links.filter((item) => lengthM(item) > LONG_M),
    (item) => `${link(item)} (${formatDistance(groundDistanceM(...endsOf(project, item)))})`,
    (list) => `These links are too long for a terrestrial path: ${list}.`,
  );
  note(
    links.filter(({ maxPowerDbm = 0 }) => maxPowerDbm > STRONG_DBM),
    (item) => `${link(item)} (${formatDb(item.maxPowerDbm as number, 'dBm')})`,
    (list) => `These powers are over 100 W: ${list}. If they are in mW, say so in the heading.`,
  );
  return warnings;
}

/** About the flows that were added to make `project`. */
export function flowWarnings(
  { band, devices, deviceTypes, links }: Project,
  flows: readonly Flow[],
): string[] {
  const open = flows.filter(({ to, group }) => (to ?? group) === undefined).length;
  const [toGroups, isMesh] = [
    flows.filter(({ group }) => group !== undefined).length,
    isMeshtastic({ band }),
  ];
  return [
    open > 0 &&
      !devices.some(({ type }) => getById(deviceTypes, type).gateway) &&
      `${plural(open, 'flow ends', 'flows end')} at any gateway, but no device is a gateway.${isMesh ? ' For a broadcast, write Everyone under To.' : ''}`,
    toGroups > 0 &&
      !isMesh &&
      accessOf({ band }) !== 'shared' &&
      `${plural(toGroups, 'flow goes', 'flows go')} to a group, which packet radios carry only in a Meshtastic mesh. Choose one of Meshtastic’s regions, or another receiver.`,
    flows.length > 0 &&
      links.length === 0 &&
      !isAutomatic({ band }) &&
      'There are no links yet, so no flow has a route.',
  ].filter((warning) => warning !== false);
}

/** An export has a column for each of these only if some type uses it. */
export const NEWER_TYPE_KEYS = [
  'radio',
  'wakeMc',
  'listen',
  'usable',
  'selfDischargePerYear',
  'shelfLifeYears',
  'cells',
  'solar',
  'cableLossDb',
  'beamDeg',
  'frontToBackDb',
  'demodulators',
  'rxAlwaysOn',
] as const;
export const TYPE_KEYS = [
  'name',
  'maxPowerDbm',
  'amplifierEfficiency',
  'txCircuitW',
  'rxCircuitW',
  'batteryMah',
  'batteryVolts',
  'idleW',
  'antennaGainDbi',
  'noiseFigureDb',
  'heightM',
  'mains',
  'powerSharing',
  'minPowerDbm',
  'gateway',
  'relays',
  ...NEWER_TYPE_KEYS,
] as const;
const SCHEME_KEYS = ['name', 'bitsPerSymbol', 'codeRate', 'g', 'd'] as const;

/** What a column can hold, by the name that our own exports give it. */
const PLAIN_ROLES = {
  id: 'Id',
  name: 'Name',
  lat: 'Latitude',
  lon: 'Longitude',
  position: 'Position (both, UTM, MGRS or locator)',
  lonLat: 'Position (longitude first)',
  zone: 'UTM zone',
  easting: 'Easting, or X',
  northing: 'Northing, or Y',
  heightM: 'Antenna height',
  lossDb: 'Site loss',
  bearingDeg: 'Bearing',
  antennaGainDbi: 'Antenna gain',
  cableLossDb: 'Cable loss',
  beamDeg: 'Beamwidth',
  frontToBackDb: 'Front-to-back ratio',
  type: 'Device type',
  charge: 'Charge',
  enabled: 'Switched on',
  locked: 'Locked',
  from: 'From',
  to: 'To',
  fromLat: 'From: latitude',
  fromLon: 'From: longitude',
  fromHeightM: 'From: antenna height',
  toLat: 'To: latitude',
  toLon: 'To: longitude',
  toHeightM: 'To: antenna height',
  minGoodputBps: 'Minimum goodput',
  offeredBps: 'Offered traffic',
  scheme: 'Scheme',
  maxRounds: 'HARQ rounds, attempts or NbTrans',
  confirmed: 'Confirmed',
  weight: 'Weight',
  pathLossDb: 'Measured path loss',
  extraLossDb: 'Extra loss',
  maxPowerDbm: 'Dedicated radio’s power',
  maxLoss: 'Loss target',
  traffic: 'Flow: traffic',
  bytes: 'Flow: message size',
  intervalS: 'Flow: interval',
  via: 'Flow: via',
  timing: 'Flow: timing',
  activity: 'Flow: activity',
  group: 'Flow: to a group',
  holdAbove: 'Flow: skip above',
  packet: 'Flow: own packet',
  role: 'Mesh: role',
  txPowerDbm: 'Mesh: power',
  groups: 'Mesh: groups',
  hardware: 'Mesh: hardware',
};

/** What the whole mesh is set to. Our own exports repeat it in each node's row. */
export const BAND_ROLES = ['band.region', 'band.preset', 'band.hopLimit'] as const;

/** In another program's list, these count only for a Meshtastic mesh. Their headings mean other things too. */
export const MESH_ROLES = [
  'role',
  'txPowerDbm',
  'groups',
  'hardware',
  'group',
  'holdAbove',
  'packet',
] as const;

/** These carry the definitions that a device or link refers to, and are known by their exact names only. */
export const DETAIL_ROLES = [
  ...TYPE_KEYS.map((key) => `type.${key}` as const),
  ...SCHEME_KEYS.map((key) => `scheme.${key}` as const),
  ...BAND_ROLES,
  'propagation',
  'mode',
  'clutter',
] as const;

export const ANGLES = ['lat', 'lon', 'fromLat', 'fromLon', 'toLat', 'toLon'] as const;
export type AngleRole = (typeof ANGLES)[number];

/** An angle's own column then holds its degrees. */
export const ANGLE_PARTS = ['Minutes', 'Seconds', 'Hemisphere'] as const;
const PART_ROLES = Object.fromEntries(
  ANGLES.flatMap((angle) =>
    ANGLE_PARTS.map((part) => [angle + part, `${PLAIN_ROLES[angle]}, ${part.toLowerCase()}`]),
  ),
);

export type Role =
  keyof typeof PLAIN_ROLES | `${AngleRole}${(typeof ANGLE_PARTS)[number]}` | (typeof DETAIL_ROLES)[number];
export const ROLE_NAMES: Readonly<Partial<Record<Role, string>>> = { ...PLAIN_ROLES, ...PART_ROLES };
export const ROLES = [...Object.keys(ROLE_NAMES), ...DETAIL_ROLES] as Role[];

export type Roles = readonly (Role | null)[];

export function holdsLinks(roles: Roles): boolean {
  const hasEnd = (end: 'from' | 'to'): boolean =>
    roles.includes(end) || (roles.includes(`${end}Lat`) && roles.includes(`${end}Lon`));
  return hasEnd('from') && hasEnd('to');
}

export function isPlace(role: Role | null): boolean {
  return /^(lat|lon|position|zone|easting|northing|(from|to)(Lat|Lon))/.test(role ?? '');
}

export const axisOf = (role: AngleRole): 'lat' | 'lon' => (/lat$/i.test(role) ? 'lat' : 'lon');

export type Kind = 'sites' | 'links' | 'flows';

export function holdsTraffic(roles: Roles): boolean {
  return roles.includes('traffic') || (roles.includes('bytes') && roles.includes('intervalS'));
}

/** A flow needs no receiver. Rows with a position are sites or links, whatever they send. */
export function holdsFlows(roles: Roles): boolean {
  return roles.includes('from') && holdsTraffic(roles) && !roles.some(isPlace);
}

/** What the rows of a table become. */
export function kindOf(roles: Roles): Kind | undefined {
  return holdsFlows(roles) ? 'flows' : holdsLinks(roles) ? 'links' : holdsSites(roles) ? 'sites' : undefined;
}

const OF_SITES =
  /^(lat.*|lon.*|position|zone|easting|northing|heightM|charge|clutter|lossDb|(bearing|beam)Deg|antennaGainDbi|cableLossDb|frontToBackDb|type(\..*)?|role|txPowerDbm|groups|hardware|band\..*)$/;
const OF_FLOWS = /^(traffic|bytes|intervalS|via|timing|activity|group|holdAbove|packet)$/;

/** Without the roles that mean nothing in a table of that kind. Sites with traffic may say where it goes. */
export function rolesFor(kind: Kind, roles: Roles): Roles {
  const sitesSend = holdsTraffic(roles) && !roles.includes('from');
  const fits = {
    sites: (role: Role) => OF_SITES.test(role) || (sitesSend && (OF_FLOWS.test(role) || role === 'to')),
    links: (role: Role) => !OF_SITES.test(role) && !OF_FLOWS.test(role),
    flows: (role: Role) => OF_FLOWS.test(role) || /^(from|to|locked)$/.test(role),
  }[kind];
  return roles.map((role) => (role && (/^(id|name|enabled)$/.test(role) || fits(role)) ? role : null));
}

export function holdsSites(roles: Roles): boolean {
  return [['lat', 'lon'], ['position'], ['lonLat'], ['easting', 'northing']].some((set) =>
    set.every((role) => roles.includes(role as Role)),
  );
}

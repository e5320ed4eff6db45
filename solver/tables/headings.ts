import { antennaRole } from './antenna-headings';
import { MESH_ROLES, type Role, ROLES } from './roles';
import { amountRole } from './traffic-headings';

const set = (words: string): ReadonlySet<string> => new Set(words.split(' '));

/** Words that do not change what a heading means. */
const FILLER = set(
  'site node device station unit point base gps wgs 84 decimal deg degree degrees dd dms antenna ant tr max maximum agl m м metre metres meter meters cm km ft feet foot db dbm dbw mw w bps kbps mbps gbps bit bits kbit mbit gbit kb mb byte kbyte mbyte s in of the percent link flow',
);
const SIDES = {
  from: set('from source src tx sender transmitter start origin near a 1'),
  to: set('to target dst dest destination rx receiver end far b 2'),
};

const LAT =
  'lat|latitude|latitud|latitudine|breite|breitengrad|breedtegraad|breddegrad|szerokość|šířka|leveysaste|enlem|широта|緯度|纬度|위도';
const LON =
  'lon|lng|long|longitude|longitud|longitudine|länge|längengrad|lengtegraad|lengdegrad|długość|délka|pituusaste|boylam|долгота|довгота|経度|经度|經度|경도';
const whole = (pattern: string): RegExp => new RegExp(`^(${pattern})$`);

/** By what is left of a heading. Where two headings fit a role, the earlier meaning wins. */
const MEANINGS: readonly [RegExp, Role][] = [
  [whole(LAT), 'lat'],
  [whole(LON), 'lon'],
  [/^(name|nom|nombre|nome|naam|navn|namn|nazwa|název|название|имя|名前|名称)$/, 'name'],
  [/^id$/, 'id'],
  [/^(label|title|call|callsign|call sign|(long|adv|host|display|full) ?name)$/, 'name'],
  [whole(`(coordinates? |coords? |position )?((${LON}) ?(${LAT})|x ?y)`), 'lonLat'],
  [whole(`mgrs|utm|position|coordinates?|coords?|(${LAT}) ?(${LON})`), 'position'],
  [/^(qth |maidenhead )?locator$|^maidenhead$|^grid ?(square|locator)$/, 'position'],
  [/^(utm )?zon[ea]( utm)?$/, 'zone'],
  [/^(utm )?eastings?$|^(utm x|x utm|rechtswert|ostwert)$/, 'easting'],
  [/^(utm )?northings?$|^(utm y|y utm|hochwert|nordwert)$/, 'northing'],
  [/^((mast|tower) )?height( above ground( level)?)?$|^(mast|tower)$/, 'heightM'],
  // The bare word for height is the height above the sea in many languages.
  [
    /^(antennen|mast)höhe$|^hauteur (d )?antenne$|^altura( d[ae])? antena$|^высота (подвеса|антенны)$|^(天线)?挂高$/,
    'heightM',
  ],
  [/^type$/, 'type'],
  [/^(battery )?charge$|^battery level$/, 'charge'],
  [/^(transmit )?power$/, 'maxPowerDbm'],
  [/^(enabled|on)$/, 'enabled'],
  [/^((min|minimum) )?goodput$|^(min|minimum)( rate)?$/, 'minGoodputBps'],
  [/^offered( traffic)?$/, 'offeredBps'],
  [/^(harq |most )?(rounds|tries)( at most)?$|^nb ?trans$/, 'maxRounds'],
  [/^confirmed (uplinks?|messages?)$/, 'confirmed'],
  [/^(measured( path)?|path) ?loss$/, 'pathLossDb'],
  [/^extra loss$/, 'extraLossDb'],
  [/^((pos|position|coord|coordinate) )?y( coord(inate)?)?$/, 'lat'],
  [/^((pos|position|coord|coordinate) )?x( coord(inate)?)?$/, 'lon'],
  [new RegExp(`(^| )(${LAT})( |$)`), 'lat'],
  [new RegExp(`(^| )(${LON})( |$)`), 'lon'],
];
/** From here on, a heading only mentions its role, and its values must bear that out. */
const FIRST_LOOSE = MEANINGS.length - 2;

/** A heading with one of these words is not about that role: "GPS height" is above the sea, and "Antenna type" no device's. */
const NOT_WITH: Partial<Record<Role, RegExp>> = {
  heightM: /\b(gps|wgs)\b|^(site|point|station) height( (m|metres|meters|ft|feet))?$/,
  lat: /\b(err|error|accuracy|precision|sigma|sd|std|delta|offset|name)\b/,
  lon: /\b(err|error|accuracy|precision|sigma|sd|std|delta|offset|name)\b/,
  type: /\b(antenna|ant|gps)\b/,
  enabled: /\b(gps|antenna)\b/,
  charge: /\bmax/,
  minGoodputBps: /\bmax/,
  offeredBps: /\bmax/,
};

/** The parts of a nested field's path that only group it. */
const GROUPS = /^((user|nodeinfo|node_?info|properties|attributes|tags|(device_?)?metrics|info|data)\.)+/i;

/** Words that mean other things too, and count only beside such a unit. */
const BY_UNIT: readonly [words: RegExp, unit: RegExp, Role][] = [
  [
    /^((min|minimum|required) )?((data )?rate|bitrate|throughput)$/,
    /^[kmg]?(bps|bits?|b|byte)$/,
    'minGoodputBps',
  ],
  [/^traffic$/, /^[km]?(bps|bits?|b|byte)$/, 'offeredBps'],
  [/^battery$/, /^(%|percent)$/, 'charge'],
  [/^x$/, /^(k?m|metres?|meters?|ft|feet)$/, 'easting'],
  [/^y$/, /^(k?m|metres?|meters?|ft|feet)$/, 'northing'],
];

/** By their names in our own exports. Those that are left out are known in other ways too. */
const EXACT = new Map(
  ROLES.filter(
    (role) =>
      !/^(lat|lon|name)$|Minutes|Seconds|Hemisphere/.test(role) && !MESH_ROLES.some((own) => own === role),
  ).map((role) => [role.toLowerCase().replace('.', ''), role]),
);

const OF_AN_END: Partial<Record<Role, string>> = {
  lat: 'Lat',
  lon: 'Lon',
  heightM: 'HeightM',
  id: '',
  name: '',
};

/** Spells units so that they no longer depend on their capitals. */
export function plainUnits(text: string): string {
  return text
    .replace(/(?<!\p{L})([kKM]?)B(?:ytes?)?(?:\/s|ps)(?!\p{L})/gu, '$1byte/s')
    .replace(/(?<!\p{L})b\/s(?!\p{L})/gu, 'bit/s')
    .replace(/(?<=[([])['’′](?=[)\]])|(?<=\d ?)['’′]$/g, 'ft')
    .replace(/dBW?|kBit|(?<!\p{L})m ?W(?!\p{L})/gu, (unit) => unit.replace(' ', '').toLowerCase());
}

export function wordsOf(heading: string): string[] {
  return (
    plainUnits(heading)
      .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
      .toLowerCase()
      .match(/\p{L}+|\d+|%/gu) ?? []
  );
}

/** Words that may stand beside a hemisphere. Any other, as in "Latitude S1" or "West tower longitude", makes it part of a name. */
const BESIDE_HEMISPHERE = whole(
  `${LAT}|${LON}|deg|degrees?|decimal|dd|gps|wgs|84|in|is|positive|pos|tx|rx|from|to`,
);

/** Whether a heading says that its bare numbers lie south or west: "Lat (°S)", but not "Lat (D M S)" or "Lat (-S)". */
export function isMirrored(heading: string, axis: 'lat' | 'lon'): boolean {
  const rest = wordsOf(heading).filter((word) => !BESIDE_HEMISPHERE.test(word));
  const isLegend = /(?<!\p{L})[-−][sw]|[-−]\W*$|['’]s\b/iu.test(heading);
  return (axis === 'lat' ? /^s(outh)?$/ : /^w(est)?$/).test(rest.join(' ')) && !isLegend;
}

export function isXy(heading: string): boolean {
  return wordsOf(heading).some((word) => word === 'x' || word === 'y');
}

function meaningOf(path: string): { role: Role; rank: number } | undefined {
  const heading = path.replace(GROUPS, '');
  const exact = EXACT.get(heading.toLowerCase().replace(/[\s._]/g, ''));
  // Our own exports name results so, and they are not to be read back.
  const isResult = /^(path|adr|m[a-z]{2,3})\.[a-z]|^preset\./.test(heading) && !heading.startsWith('min.');
  const words = heading.length > 60 || isResult ? [] : wordsOf(heading);
  if (exact) return { role: exact, rank: -1 };
  const ofAntenna = antennaRole(words.join(' '));
  if (ofAntenna) return { role: ofAntenna, rank: 0 };
  // "Target" is otherwise a link's end, and a loss without "max" may be a measured one.
  if (
    /^((max|maximum|target|allowed) (packet )?loss|(packet )?loss (target|limit))( %| percent)?$/.test(
      words.join(' '),
    )
  )
    return { role: 'maxLoss', rank: 0 };
  const side = (['from', 'to'] as const).find((end) => words.some((word) => SIDES[end].has(word)));
  const rest = words
    .filter(
      (word) =>
        !FILLER.has(word) && word !== '%' && !(side && SIDES[side].has(word)) && !(side && word === 'end'),
    )
    .join(' ');
  const rank = MEANINGS.findIndex(([pattern]) => pattern.test(rest));
  const [, , byUnit] =
    BY_UNIT.find(([own, unit]) => own.test(rest) && words.some((word) => unit.test(word))) ?? [];
  const role = byUnit ?? MEANINGS[rank]?.[1];
  if (role && NOT_WITH[role]?.test(words.join(' '))) return undefined;
  if (byUnit && !side) return { role: byUnit, rank: MEANINGS.length };
  if (rank < 0 && rest === '') {
    if (words.join() === 'gps') return { role: 'position', rank: MEANINGS.length };
    // "Site" alone names the site, and "TX site" one end of a link.
    const isName = side
      ? words.some((word) => word.length > 1) &&
        !words.some((word) => /^(ant|antenna|db[mw]?|m?w)$/.test(word))
      : words.length === 1 && /^(site|node|device|station|unit|point|link|flow)$/.test(words[0]);
    return isName ? { role: side ?? 'name', rank: MEANINGS.length } : undefined;
  }
  if (!role || !side || (role === 'maxPowerDbm' && side === 'from')) return role && { role, rank };
  return OF_AN_END[role] === undefined ? undefined : { role: `${side}${OF_AN_END[role]}` as Role, rank };
}

function amountMeaning(path: string): { role: Role; rank: number } | undefined {
  const role = amountRole(path.replace(GROUPS, ''));
  return role && { role, rank: 0 };
}

/**
 * By the headings, and by `couldBeAngle` where one only mentions an axis. Two columns that fit a role equally well both
 * get it, so that the user is asked.
 */
export function guessRoles(
  header: readonly string[],
  couldBeAngle: (column: number) => boolean = () => true,
): (Role | null)[] {
  const meanings = header
    .map((heading) => meaningOf(heading) ?? amountMeaning(heading))
    .map((own, i) =>
      own && own.rank >= FIRST_LOOSE && own.rank < MEANINGS.length && !couldBeAngle(i) ? undefined : own,
    );
  const roles = meanings.map((own) =>
    own && !meanings.some((other) => other?.role === own.role && other.rank < own.rank) ? own.role : null,
  );
  // Beside latitude and longitude, another notation only repeats them.
  const isRepeat = (role: Role | null): boolean =>
    roles.includes('lat') &&
    roles.includes('lon') &&
    ['position', 'lonLat', 'zone', 'easting', 'northing'].includes(role ?? '');
  return roles.map((role) => (isRepeat(role) ? null : role));
}

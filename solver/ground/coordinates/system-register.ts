// The EPSG register: definitions from epsg-index, and datum shifts from proj4, whose list is newer and needs no grids.
import proj4 from 'proj4';
import { groundDistanceM } from '../../propagation/geodesy';

/** electron/launch/epsg-table.js keeps only these fields in the build. */
export interface Entry {
  readonly code: string;
  readonly kind: string;
  readonly name: string;
  readonly proj4: string | null;
  /** Only the names after GEOGCS and DATUM are sure to be there. */
  readonly wkt?: string | null;
  readonly unit: string | null;
  /** North, west, south and east. */
  readonly bbox: readonly number[] | null;
  /** Of the best way to WGS84, in metres. */
  readonly accuracy: number | string | null;
}

export type Register = Readonly<Record<string, Entry | undefined>>;

/** The way from a datum to WGS84. */
export interface Shift {
  /** As in `+towgs84`. None if it is unknown. */
  readonly helmert?: string;
  readonly warning?: string;
}

/** Of no account beside the error of a hand-held receiver. */
const GOOD_ENOUGH_M = 5;

/** Esri's names for datums in wide use, where they are not the register's. */
const OTHER_NAMES = new Map([
  ['belge72', 'BD72'],
  ['newzealand49', 'NZGD49'],
  ['northamerican83harn', 'NAD83(HARN)'],
  ['northamerican83csrs', 'NAD83(CSRS)'],
  ['rgf93', 'RGF93 v1'],
]);

/** The register calls these shifts good, but PROJ picks others, which lie 10 to 350 m away. */
const DISPUTED =
  /^(Beijing 1954|Camacupa 1948|FD58|Garoua|Hanoi 1972|Kalianpur 1937|Korean 1985|Kousseri|Macao 1920|Monte Mario \(Rome\)|Palestine 1923|Sapper Hill 1943|Vientiane 1982)$/;

export async function loadRegister(): Promise<Register> {
  // The cast keeps the compiler from working out the type of 8 MB of JSON.
  return ((await import('epsg-index/all.json' as string)) as { default: Register }).default;
}

/** Spells alike "D_North_American_1983" and "North American Datum 1983", or "GCS_ETRS_1989" and "ETRS89". */
const plain = (name = ''): string =>
  name.toLowerCase().replace(/^(d|gcs)_|datum|ensemble|19(?=\d\d)|[^a-z\d+]/g, '');

/** The system of latitude and longitude that has this name, or whose datum has it. */
export function geographicNamed(register: Register, name: string): Entry | undefined {
  const wanted = plain(OTHER_NAMES.get(plain(name)) ?? name);
  const all = (Object.values(register) as Entry[]).filter(({ kind }) => kind === 'CRS-GEOGCRS');
  return (
    all.find((entry) => entry.name === name) ??
    all.find((entry) => plain(entry.name) === wanted) ??
    all.find((entry) => entry.wkt && plain(/DATUM\["([^"]*)/.exec(entry.wkt)?.[1]) === wanted)
  );
}

export function unknownShift(datum: string, isModern = false): Shift {
  const amount = isModern
    ? 'On a modern datum, the error is a few metres at most'
    : 'Positions may be off by hundreds of metres';
  return {
    warning: `The shift from ${datum} to WGS84 is not known, so none is made. ${amount}.`,
  };
}

/** How far apart two shifts put the middle of a system's area. */
function disagreementM({ bbox }: Entry, helmerts: readonly string[]): number {
  const [north, west, south, east] = bbox ?? [0, 0, 0, 0];
  const middle = [(west + east) / 2 + (west > east ? 180 : 0), (north + south) / 2];
  const [one, other] = helmerts.map((helmert) => {
    const [lon, lat] = proj4(`+proj=longlat +ellps=intl +towgs84=${helmert}`, 'WGS84', middle);
    return { lat, lon };
  });
  return groundDistanceM(one, other);
}

/** Of the datum that a system of the register stands on. */
export function shiftOf(register: Register, entry: Entry): Shift {
  const datum = /GEOGCS\["([^"]*)/.exec(entry.wkt ?? '')?.[1] ?? entry.name.split(/ [/+] /)[0];
  // Another prime meridian leaves the shift as it is.
  const base = geographicNamed(register, datum.replace(/ \((Ferro|Paris|Rome)\)/, '')) ?? entry;
  const definitions = `${entry.proj4} ${base.proj4}`;
  const newer = (
    new proj4.Proj(`+proj=longlat +datum=EPSG_${base.code}`) as { datum_params?: unknown[] }
  ).datum_params?.join();
  const older = /\+towgs84=(\S+)/.exec(definitions)?.[1];
  const helmert = newer ?? older;
  const kin = (Object.values(register) as Entry[]).filter(({ name }) => name.startsWith(`${datum} / `));
  const statedM = Number([entry, base, ...kin].find(({ accuracy }) => accuracy)?.accuracy ?? Infinity);
  const isModern = /\+(ellps=(GRS80|WGS84)|datum=(WGS84|NAD83))|@null/.test(definitions);
  if (!helmert) {
    // The register leaves out a shift of zero, but still says how good it is.
    const isZero = (isModern && statedM <= GOOD_ENOUGH_M) || /\+datum=(WGS84|NAD83)|@null/.test(definitions);
    return isZero ? { helmert: '0,0,0' } : unknownShift(datum, isModern);
  }
  if (/\+nadgrids=(?!@null)|\+datum=NAD27/.test(definitions)) {
    return {
      helmert,
      warning: `The exact shift from ${datum} to WGS84 needs a grid that this program lacks. Positions may be off by some metres, and by more at the edges of its area.`,
    };
  }
  // An old datum has several published shifts, each for a part of its area. For Amersfoort, the older list has a wrong unit.
  const apartM = newer && older && datum !== 'Amersfoort' ? disagreementM(entry, [newer, older]) : 0;
  const errorM = DISPUTED.test(datum)
    ? Infinity
    : Math.max(apartM, isModern && statedM === Infinity ? 0 : statedM);
  if (errorM <= GOOD_ENOUGH_M) return { helmert };
  const amount = errorM < 999 ? `about ${Math.round(errorM)} m` : 'tens of metres or more';
  return {
    helmert,
    warning: `The shift from ${datum} to WGS84 is approximate. Positions may be off by ${amount}.`,
  };
}

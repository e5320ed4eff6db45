import proj4 from 'proj4';
import { type LatLon, wrapLongitude } from '../../propagation/geodesy';
import { InputError, quoted } from '../../text/input-error';
import { geographicNamed, loadRegister, type Shift, shiftOf, unknownShift } from './system-register';

export interface CoordinateSystem {
  readonly name: string;
  /** A PROJ string or WKT, with the shift to WGS84 written in. */
  readonly definition: string;
  readonly isDegrees: boolean;
  /** For the user, where the shift to WGS84 is unknown or only approximate. */
  readonly warning?: string;
}

/** What proj4 makes of a definition. Its own type leaves most of this out. */
type Parsed = InstanceType<typeof proj4.Proj> & {
  readonly projName: string;
  readonly datum_params?: readonly unknown[] | null;
  readonly to_meter?: number;
  readonly units?: string;
};

export const WGS84: CoordinateSystem = {
  name: 'WGS 84 (EPSG:4326)',
  definition: '+proj=longlat +datum=WGS84',
  isDegrees: true,
};

const EPSG_CODE =
  /^(?:epsg\W*|\+init=epsg:|urn:(?:x-)?ogc:def:crs:epsg:(?:[\d.]*:)?|https?:\/\/(?:www\.)?opengis\.net\/(?:def\/crs\/epsg\/[\d.]+\/|gml\/srs\/epsg\.xml#))?(\d+)$/i;
const MOST_CHARACTERS = 20_000;
const GRIDS = /\s*\+nadgrids=(?!@null)("[^"]*"|\S+)/;

/** Projections that proj4 takes from WKT, and then gets wrong by kilometres. */
const MISREAD =
  /METHOD\["(Hotine|Laborde)|"New_Zealand_Map_Grid"|PROJECTION\["Mercator"\].*"Standard_Parallel_1",\s*-?0*[1-9]/s;

function parse(definition: string): Parsed {
  try {
    return new proj4.Proj(definition) as Parsed;
  } catch (cause) {
    const method = /(?:\+proj=|PROJECTION\["|METHOD\[")([^\s"]+)/.exec(definition)?.[1];
    throw new InputError(
      // proj4 throws bare strings.
      method && String(cause).startsWith('Could not get projection name')
        ? `The projection ${quoted(method)} is not one that this program knows.`
        : `The definition ${quoted(definition)} is incomplete or damaged.`,
      { cause },
    );
  }
}

function checked(name: string, definition: string, warning?: string): CoordinateSystem {
  const { projName } = parse(definition);
  if (/^(geocent|identity)/i.test(projName))
    throw new InputError(`${name} gives no positions on a map of the Earth.`);
  return { name, definition, isDegrees: projName === 'longlat', ...(warning && { warning }) };
}

function refuseOtherAngles(name: string, unit: string): void {
  if (/^(grad|gon|radian)/i.test(unit)) throw new InputError(`${name} does not give its angles in degrees.`);
}

function withShift(definition: string, { helmert }: Shift): string {
  const bare = definition.replace(GRIDS, '').replace(/ \+towgs84=\S+/, '');
  return `${bare.replace(/\+datum=NAD27/i, '+ellps=clrk66')}${helmert ? ` +towgs84=${helmert}` : ''}`;
}

/** Set beside GDAL, proj4 puts these kilometres off. */
const MISPLACED = [4087, 8044, 8045];

async function fromCode(code: number): Promise<CoordinateSystem> {
  if (code === 4326) return WGS84;
  const register = await loadRegister();
  const entry = register[code];
  if (!entry) throw new InputError(`EPSG:${code} is not known. Give its PROJ string or its WKT instead.`);
  const name = `${entry.name} (EPSG:${code})`;
  if (!entry.proj4?.includes('+proj=') || MISPLACED.includes(code))
    throw new InputError(
      entry.kind === 'CRS-VERTCRS'
        ? `${name} is a system of heights, not of positions.`
        : `${name} is not one that this program can convert.`,
    );
  refuseOtherAngles(name, entry.unit ?? '');
  const shift = shiftOf(register, entry);
  // A web map puts WGS84's angles on a sphere as they are.
  return checked(
    name,
    entry.proj4.includes('@null') ? entry.proj4 : withShift(entry.proj4, shift),
    shift.warning,
  );
}

async function fromProjString(text: string): Promise<CoordinateSystem> {
  const name = quoted(text);
  if (/\+datum=NAD27/i.test(text) && !text.includes('+towgs84')) {
    const { definition, warning } = await fromCode(4267);
    return checked(name, withShift(text, { helmert: parse(definition).datum_params?.join() }), warning);
  }
  const definition = text.replace(GRIDS, '').replace(/\+datum=NAD27/i, '+ellps=clrk66');
  const { datum_params, units, to_meter, projName, a, rf } = parse(definition);
  // proj4 would take a unit or an ellipsoid that it does not know for metres and WGS84.
  if (units && units !== 'm' && !to_meter && projName !== 'longlat')
    throw new InputError(`The unit ${quoted(units)} is not known. Give its length with +to_meter.`);
  const ellipsoid = /\+ellps=(?!WGS84)(\S+)/i.exec(text)?.[1];
  if (ellipsoid && a === parse('WGS84').a && rf === parse('WGS84').rf)
    throw new InputError(`The ellipsoid ${quoted(ellipsoid)} is not known. Give its axes with +a and +b.`);
  const isOnWgs84 = text.includes('@null') || !/\+(ellps=(?!WGS84)|datum=|nadgrids=|[ar]=)/i.test(text);
  return checked(
    name,
    definition,
    datum_params || isOnWgs84 ? undefined : unknownShift('its datum', text.includes('GRS80')).warning,
  );
}

async function fromWkt(wkt: string): Promise<CoordinateSystem> {
  const name = /"([^"]{1,100})/.exec(wkt)?.[1] ?? 'The system';
  const register = await loadRegister();
  const hasShift = /TOWGS84|ABRIDGEDTRANSFORMATION/.test(wkt);
  const code = /(?:AUTHORITY|ID)\["EPSG",\s*"?(\d+)"?\]\s*\]$/.exec(wkt)?.[1] ?? '';
  // Whoever alters a definition may leave its code behind, but seldom its name too.
  if (!hasShift && register[code]?.name === name) return fromCode(Number(code));
  if (wkt.startsWith('GEOG')) refuseOtherAngles(name, /.*UNIT\["([^"]*)/s.exec(wkt)?.[1] ?? '');
  if (MISREAD.test(wkt))
    throw new InputError(
      `The projection of ${name} cannot be read from WKT. Give its EPSG code or its PROJ string.`,
    );
  const definition = wkt.replace(/,\s*EXTENSION\["PROJ4_GRIDS"[^\]]*\]/, '');
  if (hasShift && parse(definition).datum_params) return checked(name, definition);
  // A .prj file seldom has a shift, and only names its datum.
  const [datum = 'its datum', geographic = ''] = [/(?:DATUM|ENSEMBLE)\["([^"]+)/, /GEOGC?R?S\["([^"]+)/].map(
    (pattern) => pattern.exec(wkt)?.[1],
  );
  const base = geographicNamed(register, geographic) ?? geographicNamed(register, datum);
  const { helmert, warning } = base ? shiftOf(register, base) : unknownShift(datum);
  const shifted = helmert
    ? definition
        .replace(/SPHEROID\[(?:[^[\]]|\[[^\]]*\])*\]/, `$&,TOWGS84[${helmert}]`)
        // Under this name, proj4 would ask for the grid.
        .replace(/(DATUM\["[^"]*1927)"/, '$1 (shifted)"')
    : definition;
  // The newer WKT has no such place for a shift.
  if (shifted === definition && helmert !== '0,0,0')
    return checked(name, definition, unknownShift(datum).warning);
  return checked(name, shifted, warning);
}

/** From an EPSG code in any usual spelling, a PROJ string, or WKT. */
export async function findSystem(text: string): Promise<CoordinateSystem> {
  const given = text.trim();
  if (given.length > MOST_CHARACTERS)
    throw new InputError('That is too long for the definition of a coordinate system.');
  const code = EPSG_CODE.exec(given)?.[1];
  if (code) return fromCode(Number(code));
  if (/^(\S*[:/])?(CRS:?84h?|WGS ?84)$/i.test(given)) return WGS84;
  if (/^\+(.*\+)?proj=/s.test(given)) return fromProjString(given.replace(/\s+/g, ' '));
  if (/^\w+\s*\[/.test(given)) return fromWkt(given.replace(/\s*\[\s*/g, '['));
  throw new InputError(
    `${quoted(given)} is not a coordinate system. Give an EPSG code such as 27700, a PROJ string, or the text of a .prj file.`,
  );
}

/** Both ways give NaN, or nonsense, far outside the system's area. */
export interface Converter {
  /** The length of a projected system's unit. */
  readonly unitM: number;
  toLatLon(x: number, y: number): LatLon;
  fromLatLon(position: LatLon): readonly number[];
}

const converters = new WeakMap<CoordinateSystem, Converter>([
  [WGS84, { unitM: 1, toLatLon: (lon, lat) => ({ lat, lon }), fromLatLon: ({ lat, lon }) => [lon, lat] }],
]);

export function converterOf(system: CoordinateSystem): Converter {
  const known = converters.get(system);
  if (known) return known;
  const parsed = parse(system.definition);
  const { forward, inverse } = proj4(parse('WGS84'), parsed);
  // Some grids count westward or southward. Any other order of axes is passed over: x is the easting.
  const keepsAxes = /^(ws|sw|wn)/.test(parsed.axis);
  const attempt = (convert: typeof forward, point: number[]): number[] => {
    try {
      return convert(point, keepsAxes) ?? [NaN, NaN];
    } catch {
      return [NaN, NaN];
    }
  };
  const converter: Converter = {
    unitM: parsed.to_meter ?? 1,
    toLatLon(x, y) {
      const [lon, lat] = attempt(inverse, [x, y]);
      return { lat, lon };
    },
    fromLatLon: ({ lat, lon }) => attempt(forward, [lon, lat]),
  };
  converters.set(system, converter);
  return converter;
}

/** `x` is the easting or the longitude, in the system's own unit. */
export function toLatLon(system: CoordinateSystem, x: number, y: number): LatLon {
  const converter = converterOf(system);
  const { lat, lon } = converter.toLatLon(x, y);
  // A projection's inverse gives some answer for almost any point, but only a true one leads back.
  const [backX, backY] = converter.fromLatLon({ lat, lon });
  const isTrue = system.isDegrees
    ? Math.abs(x) <= 360 && Math.abs(y) <= 90
    : Math.hypot(backX - x, backY - y) < 5;
  if (!(isTrue && Math.abs(lat) <= 90 && Number.isFinite(lon)))
    throw new InputError(`${x}, ${y} is not a position on Earth in ${system.name}.`);
  return { lat, lon: Math.abs(lon) > 180 ? wrapLongitude(lon) : lon };
}

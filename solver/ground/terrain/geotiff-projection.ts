// A projection that a GeoTIFF gives by its method and parameters, and not by the code of a whole system.
import { InputError } from '../../text/input-error';

export type Keys = Readonly<Record<string, unknown>>;

const USER_DEFINED = 32_767;

export const codeOf = (key: unknown): number => (key === USER_DEFINED ? 0 : Number(key ?? 0));

const UNITS_M: Partial<Record<number, number>> = { 9001: 1, 9002: 0.3048, 9003: 1200 / 3937, 9036: 1000 };

/** The length of the unit that the file's coordinates count in, if it gives one that is known. */
export function linearUnitM({
  ProjLinearUnitsGeoKey: code,
  ProjLinearUnitSizeGeoKey: size,
}: Keys): number | undefined {
  return UNITS_M[codeOf(code)] ?? (Number(size) > 0 ? Number(size) : undefined);
}

/** In degrees and metres. Writers differ in which of several keys they take for each. */
function parametersOf(keys: Keys, unitM: number): Record<string, number | undefined> {
  const first = (...names: string[]): number | undefined => {
    const value = names.map((name) => keys[`Proj${name}GeoKey`]).find((found) => found !== undefined);
    return value === undefined ? undefined : Number(value);
  };
  return {
    lat: first('NatOriginLat', 'FalseOriginLat', 'CenterLat') ?? 0,
    lon: first('StraightVertPoleLong', 'NatOriginLong', 'FalseOriginLong', 'CenterLong'),
    x: unitM * (first('FalseEasting', 'FalseOriginEasting', 'CenterEasting') ?? 0),
    y: unitM * (first('FalseNorthing', 'FalseOriginNorthing', 'CenterNorthing') ?? 0),
    scale: first('ScaleAtNatOrigin', 'ScaleAtCenter') ?? 1,
    parallel: first('StdParallel1'),
    secondParallel: first('StdParallel2', 'StdParallel1'),
    azimuth: first('AzimuthAngle'),
    skew: first('RectifiedGridAngle', 'AzimuthAngle'),
  };
}

type Method = (parameters: ReturnType<typeof parametersOf>) => string;

const about =
  (name: string): Method =>
  ({ lat, lon, scale }) =>
    `${name} +lat_0=${lat} +lon_0=${lon} +k_0=${scale}`;
const conic =
  (name: string): Method =>
  ({ lat, lon, parallel, secondParallel }) =>
    `${name} +lat_0=${lat} +lon_0=${lon} +lat_1=${parallel} +lat_2=${secondParallel}`;
const oblique: Method = ({ lat, lon, scale, azimuth, skew }) =>
  `omerc +lat_0=${lat} +lonc=${lon} +k_0=${scale} +alpha=${azimuth} +gamma=${skew}`;

/** By the value of ProjCoordTransGeoKey: the name and the parameters in PROJ. */
const METHODS: Partial<Record<number, Method>> = {
  1: about('tmerc'),
  3: (given) => `${oblique(given)} +no_uoff`,
  7: ({ lon, scale, parallel }) => `merc +lon_0=${lon} ${parallel ? `+lat_ts=${parallel}` : `+k_0=${scale}`}`,
  8: conic('lcc'),
  9: (given) => `${about('lcc')(given)} +lat_1=${given.lat}`,
  10: about('laea'),
  11: conic('aea'),
  12: about('aeqd'),
  13: conic('eqdc'),
  14: about('stere'),
  // The latitude is that of true scale, unless it is the pole's.
  15: ({ lat = 0, lon, scale }) =>
    `stere +lat_0=${lat < 0 ? -90 : 90} +lon_0=${lon} ${Math.abs(lat) === 90 ? `+k_0=${scale}` : `+lat_ts=${lat}`}`,
  16: about('sterea'),
  18: about('cass'),
  22: about('poly'),
  24: about('sinu'),
  27: (given) => `${about('tmerc')(given)} +axis=wsu`,
  9815: (given) => (given.azimuth === 90 && given.skew === 90 ? about('somerc') : oblique)(given),
};

/** The start of a PROJ string in metres, which still lacks its datum. Nothing if the keys describe no projection. */
export function projectionOf(keys: Keys): string | undefined {
  const [code, method] = [codeOf(keys.ProjectionGeoKey), codeOf(keys.ProjCoordTransGeoKey)];
  if (!code && !method) return undefined;
  const unitM = keys.ProjLinearUnitsGeoKey === undefined ? 1 : linearUnitM(keys);
  if (!unitM) throw new InputError(`Its unit of length, number ${keys.ProjLinearUnitsGeoKey}, is not known.`);
  // 16001 to 16060 are the northern UTM zones, and 16101 to 16160 the southern.
  const [series, zone] = [Math.floor(code / 100), code % 100];
  if ((series === 160 || series === 161) && zone >= 1 && zone <= 60)
    return `+proj=utm +zone=${zone}${series === 161 ? ' +south' : ''}`;
  const parameters = parametersOf(keys, unitM);
  const projection = METHODS[method]?.(parameters);
  if (!projection)
    throw new InputError(
      `Its projection, ${method ? `GeoTIFF’s method ${method}` : `EPSG’s conversion ${code}`}, is not one that this program knows.`,
    );
  const definition = `+proj=${projection} +x_0=${parameters.x} +y_0=${parameters.y}`;
  if (/undefined|NaN/.test(definition)) throw new InputError('Its projection lacks some of its parameters.');
  return definition;
}

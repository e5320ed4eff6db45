// What the keys of a GeoTIFF say about its coordinates and its heights.
import { InputError, quoted } from '../../text/input-error';
import { converterOf, type CoordinateSystem, findSystem, WGS84 } from '../coordinates/system';
import { loadRegister, unknownShift } from '../coordinates/system-register';
import { codeOf, type Keys, linearUnitM, projectionOf } from './geotiff-projection';

const GEOGRAPHIC = 2;
const DEGREES = [9102, 9122];
const ADVICE = 'Convert it, for instance with "gdalwarp -t_srs EPSG:4326 -dstnodata -9999".';

const ELLIPSOIDS: Partial<Record<number, string>> = {
  7001: 'airy',
  7004: 'bessel',
  7008: 'clrk66',
  7019: 'GRS80',
  7022: 'intl',
  7024: 'krass',
  7030: 'WGS84',
};

/** In PROJ's terms, from its axes or its code. */
function ellipsoidOf(keys: Keys): string | undefined {
  const [a, b, rf] = [
    keys.GeogSemiMajorAxisGeoKey,
    keys.GeogSemiMinorAxisGeoKey,
    keys.GeogInvFlatteningGeoKey,
  ].map(Number);
  if (a > 0 && (rf > 0 || b > 0)) return `+a=${a} ${rf > 0 ? `+rf=${rf}` : `+b=${b}`}`;
  // System 4022 has no datum, but only ellipsoid 7022, and so on.
  const name = ELLIPSOIDS[codeOf(keys.GeogEllipsoidGeoKey) || codeOf(keys.GeographicTypeGeoKey) + 3000];
  return name && `+ellps=${name}`;
}

async function geographicSystem(keys: Keys): Promise<CoordinateSystem> {
  if (!DEGREES.includes(codeOf(keys.GeogAngularUnitsGeoKey) || DEGREES[0]))
    throw new InputError('Its angles are not in degrees.');
  const datum = codeOf(keys.GeogGeodeticDatumGeoKey);
  // Datum 6301 is that of system 4301, and so on.
  const code = codeOf(keys.GeographicTypeGeoKey) || (datum > 6000 && datum < 7000 ? datum - 2000 : 0);
  const meridian = Number(keys.GeogPrimeMeridianLongGeoKey ?? 0);
  const ellipsoid = ellipsoidOf(keys);
  const shift = Array.from((keys.GeogTOWGS84GeoKey ?? []) as ArrayLike<number>).join();
  // A code that is newer than the register is no reason to refuse a file.
  if (code && !meridian && (code === 4326 || (await loadRegister())[code]?.kind.startsWith('CRS-GEOG')))
    return findSystem(String(code));
  if (shift && ellipsoid) return findSystem(`+proj=longlat ${ellipsoid} +pm=${meridian} +towgs84=${shift}`);
  if (meridian) throw new InputError('Its longitudes do not count from Greenwich.');
  // GDAL lists the names of the datum and its parts in one citation.
  const citation = String(keys.GeogCitationGeoKey ?? 'unnamed').replace(/^.*Datum = ([^|]*).*/s, '$1');
  const name = code ? `EPSG:${code}` : quoted(citation);
  return {
    ...WGS84,
    // Without a shift the angles are taken as they are, but a projection needs the ellipsoid.
    definition: ellipsoid ? `+proj=longlat ${ellipsoid}` : WGS84.definition,
    warning: /GRS80|WGS84|=6378137 \+(rf=298\.257|b=6356752\.3)/.test(ellipsoid ?? '')
      ? unknownShift(name, true).warning
      : `Its datum, ${name}, is not known, and is taken as WGS84. The terrain may be off by hundreds of metres.`,
  };
}

async function projectedSystem(keys: Keys): Promise<CoordinateSystem> {
  const code = codeOf(keys.ProjectedCSTypeGeoKey);
  const wkt = /^ESRI PE String = (.*\])/s.exec(String(keys.PCSCitationGeoKey))?.[1];
  if (code || wkt) return findSystem(code ? String(code) : String(wkt));
  const name = quoted(keys.PCSCitationGeoKey ?? keys.GTCitationGeoKey ?? 'unnamed');
  const projection = projectionOf(keys);
  if (!projection) throw new InputError(`Its projection, ${name}, has neither an EPSG code nor parameters.`);
  const { definition, warning } = await geographicSystem(keys);
  const system = await findSystem(definition.replace('+proj=longlat', projection));
  return { ...system, name: `its projection, ${name}`, warning };
}

/** The file's system, and how many of that system's units one of the file's makes. */
export async function systemOf(keys: Keys): Promise<[CoordinateSystem, scale: number]> {
  const { GTModelTypeGeoKey: model, GeographicTypeGeoKey: geographic } = keys;
  const projected = keys.ProjectedCSTypeGeoKey ?? keys.ProjectionGeoKey ?? keys.ProjCoordTransGeoKey;
  if (!model && !projected && !geographic)
    throw new InputError('It does not say which coordinate system it is in.');
  try {
    if (model === GEOGRAPHIC || (!model && !projected)) return [await geographicSystem(keys), 1];
    const system = await projectedSystem(keys);
    // A file may count in feet on a grid that is defined in metres, or the other way round.
    const unitM = system.isDegrees ? undefined : linearUnitM(keys);
    return [system, unitM ? unitM / converterOf(system).unitM : 1];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // Nobody can hand a GeoTIFF another definition, so that advice gives way.
    throw new InputError(`${error.message.replace(/ Give .*/s, '')} ${ADVICE}`, { cause: error });
  }
}

const FOOT = [9002, 9095, 5754, 6130, 6131, 6132, 8050, 8228];
const SURVEY_FOOT = [9003, 5702, 6360, 8052];

/** By the code of a unit or of a system of heights, or else by the unit's name. */
export function metresPerUnit(code: number, name: string): number {
  if (SURVEY_FOOT.includes(code) || /survey f/i.test(name)) return 1200 / 3937;
  return FOOT.includes(code) || /^f(ee|oo)?t$/i.test(name) ? 0.3048 : 1;
}

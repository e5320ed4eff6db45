// What the keys of a GeoTIFF say about its coordinates and its heights.
import { InputError, quoted } from '../../text/input-error';
import { converterOf, type CoordinateSystem, findSystem, WGS84 } from '../coordinates/system';
import { loadRegister } from '../coordinates/system-register';

type Keys = Readonly<Record<string, unknown>>;

const GEOGRAPHIC = 2;
const USER_DEFINED = 32_767;
const DEGREES = [9102, 9122];
const ADVICE = 'Convert it, for instance with "gdalwarp -t_srs EPSG:4326 -dstnodata -9999".';

const codeOf = (key: unknown): number => (key === USER_DEFINED ? 0 : Number(key ?? 0));

async function geographicSystem(keys: Keys): Promise<CoordinateSystem> {
  if (!DEGREES.includes(codeOf(keys.GeogAngularUnitsGeoKey) || DEGREES[0]))
    throw new InputError('Its angles are not in degrees.');
  const datum = codeOf(keys.GeogGeodeticDatumGeoKey);
  // Datum 6301 is that of system 4301, and so on.
  const code = codeOf(keys.GeographicTypeGeoKey) || (datum > 6000 && datum < 7000 ? datum - 2000 : 0);
  const meridian = Number(keys.GeogPrimeMeridianLongGeoKey ?? 0);
  const [a, rf] = [keys.GeogSemiMajorAxisGeoKey, keys.GeogInvFlatteningGeoKey].map(Number);
  const shift = Array.from((keys.GeogTOWGS84GeoKey ?? []) as ArrayLike<number>).join();
  // A code that is newer than the register is no reason to refuse a file.
  if (code && !meridian && (code === 4326 || (await loadRegister())[code]?.kind.startsWith('CRS-GEOG')))
    return findSystem(String(code));
  if (shift && a && rf)
    return findSystem(`+proj=longlat +a=${a} +rf=${rf} +pm=${meridian} +towgs84=${shift}`);
  if (meridian) throw new InputError('Its longitudes do not count from Greenwich.');
  const name = code ? `EPSG:${code}` : quoted(keys.GeogCitationGeoKey ?? 'unnamed');
  return {
    ...WGS84,
    warning: `Its datum, ${name}, is not known, and is taken as WGS84. The terrain may be off by hundreds of metres.`,
  };
}

function projectedSystem(keys: Keys): Promise<CoordinateSystem> {
  const code = codeOf(keys.ProjectedCSTypeGeoKey);
  const wkt = /^ESRI PE String = (.*\])/s.exec(String(keys.PCSCitationGeoKey))?.[1];
  if (code || wkt) return findSystem(code ? String(code) : String(wkt));
  const name = keys.PCSCitationGeoKey ?? keys.GTCitationGeoKey ?? 'unnamed';
  throw new InputError(`Its projection, ${quoted(name)}, has no EPSG code.`);
}

/** The file's system, and how many of that system's units one of the file's makes. */
export async function systemOf(keys: Keys): Promise<[CoordinateSystem, scale: number]> {
  const {
    GTModelTypeGeoKey: model,
    ProjectedCSTypeGeoKey: projected,
    GeographicTypeGeoKey: geographic,
  } = keys;
  if (!model && !projected && !geographic)
    throw new InputError('It does not say which coordinate system it is in.');
  try {
    if (model === GEOGRAPHIC || (!model && !projected)) return [await geographicSystem(keys), 1];
    const system = await projectedSystem(keys);
    // A file may count in feet on a grid that is defined in metres, or the other way round.
    const unit = codeOf(keys.ProjLinearUnitsGeoKey);
    const isKnown = [9001, 9002, 9003].includes(unit) && !system.isDegrees;
    return [system, isKnown ? metresPerUnit(unit, '') / converterOf(system).unitM : 1];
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

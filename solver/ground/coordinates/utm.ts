import proj4 from 'proj4';
import type { LatLon } from '../../propagation/geodesy';
import { InputError } from '../../text/input-error';

const converters = new Map<string, proj4.Converter>();

/** `forward` takes [lon, lat] to [easting, northing], on WGS84. */
function utmConverter(number: number, south: boolean): proj4.Converter {
  const definition = `+proj=utm +zone=${number} ${south ? '+south ' : ''}+datum=WGS84`;
  if (!converters.has(definition)) converters.set(definition, proj4('WGS84', definition));
  return converters.get(definition) as proj4.Converter;
}

const BANDS = 'CDEFGHJKLMNPQRSTUVWX';

export function isInBand(lat: number, letter: string, slackDeg: number): boolean {
  const above = lat - (8 * BANDS.indexOf(letter) - 80);
  return above > -slackDeg && above < (letter === 'X' ? 12 : 8) + slackDeg;
}

/**
 * `letter` is a latitude band, or `N`, `NORTH` or `SOUTH` for a hemisphere. `S` is both the band from 32° to 40° north
 * and short for south: it is the band if the northing falls in it.
 */
export function fromUtm(number: number, letter: string, easting: number, northing: number): LatLon {
  if (!(number >= 1 && number <= 60)) throw new InputError(`There is no UTM zone ${number}.`);
  if (!(easting >= 1e5 && easting <= 9e5 && northing >= 0 && northing <= 1e7)) {
    throw new InputError(
      'A UTM easting lies from 100,000 to 900,000 m, and its northing up to 10,000,000 m.',
    );
  }
  const inHemisphere = (south: boolean): LatLon => {
    const [lon, lat] = utmConverter(number, south).inverse([easting, northing]);
    return { lat, lon };
  };
  if (/^(N|NORTH|SOUTH)$/.test(letter)) return inHemisphere(letter === 'SOUTH');
  const position = inHemisphere(letter < 'N');
  if (isInBand(position.lat, letter, 0.1)) return position;
  if (letter === 'S') return inHemisphere(true);
  throw new InputError(`A northing of ${northing} m does not lie in UTM band ${letter}.`);
}

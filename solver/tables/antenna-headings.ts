// The headings of a site's loss, bearing and antenna. Their small words matter, so each is matched whole.
import type { Role } from './roles';

/** A list gives these for each site, and a project holds them in the site's type. */
export const ANTENNA_KEYS = ['antennaGainDbi', 'cableLossDb', 'beamDeg', 'frontToBackDb'] as const;

const IN_DB = '( in)?( d ?b)?';
const IN_DEGREES = '( in)?( deg| degrees?)?( true)?';
const ANTENNA = '((antenna|ant|sector) )';

const MEANINGS = Object.entries({
  lossDb: `((site|wall|indoor|pit|building|(building )?(entry|penetration)) ?loss|loss(?=( in)? db))${IN_DB}`,
  bearingDeg: `(${ANTENNA}?(true )?(azimuth?|bearing)|${ANTENNA}(az|direction|heading|orientation))${IN_DEGREES}`,
  antennaGainDbi: `${ANTENNA}gain( in)?( dbi?)?|gain( in)? dbi`,
  cableLossDb: `(cable|feeder|feed ?line|coax) ?loss(es)?${IN_DB}`,
  beamDeg: `${ANTENNA}?((h|horizontal|azimuth) )?(beam( ?width)?|hpbw|hbw)${IN_DEGREES}`,
  frontToBackDb: `${ANTENNA}?(front( to)? back|f b)( ratio)?${IN_DB}`,
}).map(([role, pattern]) => [new RegExp(`^(${pattern})$`), role as Role] as const);

/** `words` are a heading's, in lower case and with spaces between. */
export function antennaRole(words: string): Role | undefined {
  return MEANINGS.find(([pattern]) => pattern.test(words))?.[1];
}

// Dates with their time of day, as seconds since 1970 in UTC.
const ISO =
  /^(\d{4}-\d\d-\d\d)[T ]\s*(\d\d?):(\d\d(?::\d\d(?:[.,]\d+)?)?)\s*(?:Z|UTC|GMT|([-+]\d\d):?(\d\d)?)?$/i;

/** From ISO 8601. Without a zone it is UTC, as GPX prescribes, on any machine. Anything else gives NaN. */
export function parseMoment(text: string): number {
  const [, day, hour, rest, zoneHours = '+00', zoneMinutes = '00'] = ISO.exec(text.trim()) ?? [];
  // Date.parse would make March of 30 February.
  if (!day || new Date(day).toJSON()?.slice(0, 10) !== day) return NaN;
  return (
    Date.parse(`${day}T${hour.padStart(2, '0')}:${rest.replace(',', '.')}${zoneHours}:${zoneMinutes}`) / 1000
  );
}

export const isoMoment = (timeS: number): string =>
  new Date(Math.round(1000 * timeS)).toISOString().replace('.000Z', 'Z');

/** "2026-05-03 08:12:05 UTC" */
export const formatMoment = (timeS: number): string =>
  isoMoment(timeS).replace('T', ' ').replace('Z', ' UTC');

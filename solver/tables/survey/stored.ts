// The survey as a project keeps it.
import { grouped } from '../../project/edits/receivers';
import type { Survey } from '../../project/schema';
import type { SurveyTable } from './columns';
import type { ReadPacket } from './read';

/** The points of each base lie together. */
export function surveyOf(table: SurveyTable, packets: readonly ReadPacket[]): Survey {
  const groups = grouped(
    packets.map(({ lat, lon, base, levelDbm }) => [
      base.device?.id ?? base.name,
      [lat, lon, base.lat, base.lon, levelDbm],
    ]),
  );
  return {
    name: table.name.replace(/^.*[/\\]/, ''),
    bases: [...groups].map(([name, points]) => ({ name, count: points.length })),
    points: [...groups.values()].flat(),
  };
}

/** So that it is read and fitted just as a file is. */
export function tableOf({ name, points, bases = [] }: Survey): SurveyTable {
  const names: string[] = [];
  for (const base of bases)
    for (let i = 0; i < base.count && names.length < points.length; i++) names.push(base.name);
  const roles = ['lat', 'lon', 'baseLat', 'baseLon', 'rssi', 'gateway'] as const;
  // An angle is not read with an exponent, which is how the smallest numbers print.
  const textOf = (value: number): string => (Math.abs(value) < 1e-6 ? value.toFixed(12) : String(value));
  return {
    ...{ name, noun: 'packet', header: roles, roles, skipped: [], origin: 'project' },
    rows: points.map((point, i) => ({ number: i + 1, cells: point.map(textOf).concat(names[i] ?? '') })),
  };
}

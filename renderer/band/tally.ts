import { formatCount } from '../../solver/text/units';

/** As "power limit: 3, band: 5". */
export function tally(labels: readonly string[], codes: Iterable<number>): string {
  const counts = labels.map(() => 0);
  for (const code of codes) counts[code]++;
  return labels
    .flatMap((label, code) => (counts[code] ? `${label}: ${formatCount(counts[code])}` : []))
    .join(', ');
}

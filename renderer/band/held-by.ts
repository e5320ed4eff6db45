import type { SolvedResult } from '../../solver/planning/results';
import { viewOf } from '../../solver/presentation/access';
import type { Project } from '../../solver/project/schema';
import { formatCount } from '../../solver/text/units';

/** As "power limit: 3, band: 5". */
export function tally(labels: readonly string[], codes: Iterable<number>): string {
  const counts = labels.map(() => 0);
  for (const code of codes) counts[code]++;
  return labels
    .flatMap((label, code) => (counts[code] ? `${label}: ${formatCount(counts[code])}` : []))
    .join(', ');
}

export function linksHeldBy(project: Project, { binding }: SolvedResult): string {
  return tally(
    viewOf(project).bindings.map(({ label }) => label),
    binding,
  );
}

// What is said of automatic links.
import { deviceName, getById, isOn, linkName } from '../project/lookup';
import type { Flow, Link, Project } from '../project/schema';
import { formatLackingDb, plural } from '../text/units';

/** Of automatic links that an edit has made drawn ones. */
export function describeDrawn(after: Project, links: readonly Link[]): string[] {
  if (links.length === 0) return [];
  const drawn = links.map(({ id }) => getById(after.links, id));
  const isOne = drawn.length === 1;
  const subject = isOne ? linkName(after, drawn[0]) : plural(drawn.length, 'link');
  return [
    drawn.some(isOn)
      ? `${subject} ${isOne ? 'is now a drawn link, and keeps its' : 'are now drawn links, and keep their'} settings. Delete ${isOne ? 'it' : 'them'} to return to automatic.`
      : `${subject} ${isOne ? 'is' : 'are'} switched off, so that automatic routing does not use ${isOne ? 'it' : 'them'}.`,
  ];
}

/** Why a flow has no automatic route, if any hop could give it one. */
export function describeGap(project: Project, { supplied }: Flow): string | undefined {
  const gap = supplied?.gap;
  return (
    gap &&
    `the hop ${deviceName(project, gap.from)} → ${deviceName(project, gap.to)} lacks ${formatLackingDb(gap.lackingDb)}`
  );
}

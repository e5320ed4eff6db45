import { findMends } from '../../planning/advice/mends';
import { mendedWarnings } from '../../presentation/warnings';
import { linkName } from '../../project/lookup';
import { listSome, plural } from '../../text/units';
import type { Handover } from '../formats/format';

/** Each with its mend, and then what takes no part. */
export function warningList({ project, plan }: Handover, namedIdle: number): string[] {
  const idle = project.links.filter((_, at) => plan.idle.slots[at] >= 0);
  const off = {
    link: project.links.length - plan.distanceM.length - idle.length,
    flow: plan.traffic.flowSlots.length - plan.traffic.isFound.length,
  };
  return [
    ...mendedWarnings(project, plan, findMends(project, plan)).map(({ warnings, mend }) =>
      [...warnings, ...(mend ? [`Fix: ${mend}.`] : [])].join('\n'),
    ),
    idle.length > 0 &&
      `${plural(idle.length, 'link is', 'links are')} idle, with no traffic and no minimum goodput: ${listSome(idle, (link) => linkName(project, link), namedIdle)}.`,
    ...Object.entries(off).map(
      ([noun, count]) =>
        count > 0 && `${plural(count, `${noun} is`, `${noun}s are`)} switched off, and left out.`,
    ),
  ].filter((item) => item !== false);
}

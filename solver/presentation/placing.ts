// What the planner says of the relays or gateways that it has placed.
import type { Placing, RelayAsks } from '../planning/design/place-relays';
import type { Planned } from '../planning/results';
import { formatCount, formatDuration, plural } from '../text/units';
import { describeRouting, type Told } from './design';
import { leastShelfLifeS } from './shelf-life';

export function describePlacing(
  placing: Placing,
  rest: Planned,
  { type, lifeS = 0, count }: RelayAsks,
): Told {
  const {
    relays: { length: added },
    atLeast,
    sites,
    forbidden,
    firstEmptyS = Infinity,
  } = placing;
  const told = describeRouting(placing, rest);
  const noun = type.gateway ? 'gateway' : 'relay';
  const isShort = firstEmptyS < lifeS;
  const isFewest = !count && !isShort && told.problems.length === 0;
  const sentences = [
    added > 0 && `${plural(added, `${noun} is`, `${noun}s are`)} added, of ${plural(sites, 'site')}.`,
    added === 0 &&
      (isFewest
        ? `No ${noun} is needed.`
        : `No place was found where a ${noun} helps, among ${plural(sites, 'site')}.`),
    isFewest &&
      atLeast > 0 &&
      (atLeast < added ? `It takes at least ${formatCount(atLeast)}.` : 'No fewer will do.'),
    count && added > 0 && added < count && 'No place was found where one more helps.',
    count && atLeast > count && `It takes at least ${formatCount(atLeast)} in all to connect the rest.`,
    forbidden > 0 && `${plural(forbidden, 'site lies', 'sites lie')} in a forbidden area.`,
    told.summary,
  ];
  const problems = [
    isShort &&
      firstEmptyS > 0 &&
      `${atLeast === Infinity ? 'No choice of these sites gives' : 'No choice was found that gives'} ${formatDuration(lifeS)}. A larger battery or less traffic would help.`,
    !isShort &&
      lifeS > leastShelfLifeS(rest.plan) &&
      `A battery’s shelf life ends before ${formatDuration(lifeS)}.`,
    ...told.problems,
  ];
  return {
    summary: sentences.filter(Boolean).join(' '),
    problems: problems.filter((problem) => problem !== false),
  };
}

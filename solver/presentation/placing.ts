// What the planner says of the relays or gateways that it has placed.
import type { Placing, RelayAsks } from '../planning/design/place-relays';
import type { ShortLife } from '../planning/design/short-life';
import type { Planned } from '../planning/results';
import { deviceName, nameOf } from '../project/lookup';
import { DEFAULTS, type DeviceType, type Project } from '../project/schema';
import { CLUTTERS } from '../propagation/clutter';
import { formatCount, formatDuration, plural } from '../text/units';
import { describeRouting, type Told } from './design';
import { describeClutter } from './ground-fields';

function whyShort(
  project: Project,
  { cause, devices, mostS }: ShortLife,
  lifeS: number,
  noun: string,
): string {
  const life = formatDuration(lifeS);
  if (cause === 'stop')
    return `The search was stopped before it reached ${life}, which may still be possible.`;
  if (cause === 'work')
    return `The search gave up before it reached ${life}, which may still be possible. Try sites of your own, or a part of the plan at a time.`;
  const otherSites = `Other sites, a higher mast or another type of ${noun} may reach it.`;
  if (mostS === undefined) return `No choice of these sites gives ${life}. ${otherSites}`;
  const [name, most] = [deviceName(project, devices[0]), formatDuration(mostS)];
  const others =
    devices.length > 1
      ? ` ${plural(devices.length - 1, 'other device falls', 'other devices fall')} short too.`
      : '';
  switch (cause) {
    case 'sleep':
      return `No ${noun}s can give ${life}: ${name} empties in ${most} even if it sends nothing.${others} That takes a larger battery or a lower idle draw.`;
    case 'traffic':
      return `No ${noun}s can give ${life}: its own messages empty ${name} in ${most}, however short its hop.${others} That takes a larger battery or less traffic.`;
    case 'shelf':
      return `No ${noun}s can give ${life}: the shelf life of the battery in ${name} ends after ${most}.${others}`;
    case 'sites':
      return `No choice of these sites gives ${life}: ${name} lasts at most ${most}, even over its best hop.${others} ${otherSites}`;
  }
}

/** Both hops of a relay lose much where its antenna stands among the clutter. */
function belowClutter({ propagation }: Project, type: DeviceType): string | false {
  const { heightM = DEFAULTS.heightM } = type;
  const topM = CLUTTERS[propagation.clutter ?? 'none'].heightM;
  return (
    describeClutter(propagation) !== undefined &&
    heightM < topM &&
    `The antenna of a ${nameOf(type)}, at ${heightM} m, is below the clutter’s ${topM} m. It would reach much farther from a higher mast.`
  );
}

export function describePlacing(
  placing: Placing,
  { type, lifeS = 0, count }: RelayAsks,
  before?: Planned,
): Told {
  const {
    relays: { length: added },
    atLeast,
    sites,
    forbidden,
    shortLife,
    isStopped,
    firstEmptyS = Infinity,
  } = placing;
  const told = describeRouting(placing, before);
  const noun = type.gateway ? 'gateway' : 'relay';
  const isShort = firstEmptyS < lifeS;
  const isFewest = !count && !isShort && told.problems.length === 0;
  const sentences = [
    added > 0 && `${plural(added, `${noun} is`, `${noun}s are`)} added, of ${plural(sites, 'site')}.`,
    added === 0 &&
      (isFewest
        ? `No ${noun} is needed.`
        : isStopped
          ? `The search was stopped before it placed a ${noun}.`
          : `No place was found where a ${noun} helps, among ${plural(sites, 'site')}.`),
    isFewest &&
      atLeast > 0 &&
      (atLeast < added ? `It takes at least ${formatCount(atLeast)}.` : 'No fewer will do.'),
    count && added > 0 && added < count && !isStopped && 'No place was found where one more helps.',
    count && atLeast > count && `It takes at least ${formatCount(atLeast)} in all to connect the rest.`,
    forbidden > 0 && `${plural(forbidden, 'site lies', 'sites lie')} in a forbidden area.`,
    told.summary,
    (added > 1 || told.problems.length > 0) && belowClutter(placing.project, type),
  ];
  const problems = shortLife && firstEmptyS > 0 ? [whyShort(placing.project, shortLife, lifeS, noun)] : [];
  return {
    summary: sentences.filter(Boolean).join(' '),
    problems: [...problems, ...told.problems],
  };
}

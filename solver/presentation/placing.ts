// What the planner says of the relays or gateways that it has placed.
import type { Placing, RelayAsks } from '../planning/design/place-relays';
import type { ShortLife } from '../planning/design/short-life';
import { heightOf } from '../planning/paths';
import { missedUnder } from '../planning/requirements';
import type { Planned } from '../planning/results';
import { nextLinkSettings } from '../project/edits/add';
import { deviceName, getById, isOn } from '../project/lookup';
import { DEFAULTS, type Project } from '../project/schema';
import { CLUTTERS } from '../propagation/clutter';
import { formatCount, formatDuration, formatLimit, listSome, plural } from '../text/units';
import { describeRouting, type Told } from './design';
import { describeClutter } from './ground-fields';
import { REQUIREMENT_WORDS } from './requirement-words';

function whyShort(
  project: Project,
  { cause, devices, mostS }: ShortLife,
  lifeS: number,
  noun: string,
): string {
  const life = REQUIREMENT_WORDS.life.format(lifeS);
  const aim = `every battery lasts ${life}`;
  if (cause === 'stop')
    return `The search was stopped before it found a design in which ${aim}. One may still exist.`;
  if (cause === 'work')
    return `The search ended without a design in which ${aim}, though one may exist. Try your own candidate sites, or design a part of the plan at a time.`;
  const noSites = `These candidate sites cannot give a life of ${life}`;
  const otherSites = `Other sites, a higher mast or another type of ${noun} may do so.`;
  if (mostS === undefined) return `${noSites}. ${otherSites}`;
  const [name, most] = [deviceName(project, devices[0]), formatDuration(mostS)];
  const others =
    devices.length > 1
      ? ` ${plural(devices.length - 1, 'other device falls', 'other devices fall')} short for the same reason.`
      : '';
  const noNumber = `No number of ${noun}s can make every battery last ${life}`;
  switch (cause) {
    case 'sleep':
      return `${noNumber}: ${name} runs out after ${most} even if it sends nothing.${others} A larger battery or a lower idle power is needed.`;
    case 'traffic':
      return `${noNumber}: ${name} runs out after ${most} on its own messages, however short its link is.${others} A larger battery or less traffic is needed.`;
    case 'shelf':
      return `${noNumber}: the shelf life of the battery in ${name} ends after ${most}.${others}`;
    case 'sites':
      return `${noSites}: ${name} lasts at most ${most}, even on its best link.${others} ${otherSites}`;
  }
}

/** Every link of a device loses much where its antenna stands among the clutter. */
export function belowClutter(
  { project, type, relays }: Pick<Placing, 'project' | 'type' | 'relays'>,
  mastM: number | undefined,
  noun: string,
): string | false {
  const { propagation, devices } = project;
  const heightsM = relays.map((id) => heightOf(getById(devices, id), type));
  const heightM = relays.length > 0 ? Math.max(...heightsM) : (mastM ?? type.heightM ?? DEFAULTS.heightM);
  const topM = CLUTTERS[propagation.clutter ?? 'none'].heightM;
  return (
    describeClutter(propagation) !== undefined &&
    heightM < topM &&
    `A ${noun}’s antenna at ${heightM} m is below the clutter height of ${topM} m. It would reach much farther from a higher mast.`
  );
}

/** A flow that names its receiver does not end at a new gateway. */
function namedReceivers({ project: { flows = [] }, type }: Placing): string | false {
  const named = type.gateway ? flows.filter((flow) => isOn(flow) && flow.to !== undefined).length : 0;
  return (
    named > 0 &&
    `${plural(named, 'flow names its receiver', 'flows name their receivers')}, and a new gateway takes only flows that go to any gateway.`
  );
}

/** Reach is judged by the links' own loss target, which may ask for more than the requirement does. */
function byLossTarget({ project, heardOnce, atLeast }: Placing): string | false {
  const { maxLoss = DEFAULTS.maxLoss } = nextLinkSettings(project);
  return (
    heardOnce !== undefined &&
    atLeast > 1 &&
    maxLoss < 0.999 * (1 - (project.requirements?.delivered ?? 1)) &&
    `That is at the links’ loss target of ${formatLimit(maxLoss)}. A higher one, under Links in the project’s settings, may need fewer.`
  );
}

export function describePlacing(
  placing: Placing,
  { count, mastM, secondPath }: RelayAsks,
  before?: Planned,
): Told {
  const {
    type,
    lifeS,
    relays,
    atLeast,
    sites,
    forbidden,
    shortLife,
    isStopped,
    firstEmptyS = Infinity,
  } = placing;
  const added = relays.length;
  const told = describeRouting(placing, before);
  const noun = type.gateway ? 'gateway' : 'relay';
  const { delivered, delay } = missedUnder(placing.after, 'mlt');
  const isEnough =
    !count &&
    firstEmptyS >= lifeS &&
    told.problems.length + (placing.heardOnce?.length ?? 0) + delivered.length + delay.length === 0;
  const candidates = plural(sites, 'candidate site');
  const sentences = [
    added > 0 && `The design adds ${plural(added, noun)}, chosen from ${candidates}.`,
    added === 0 &&
      (isEnough
        ? `No new ${noun} is needed.`
        : isStopped
          ? `The search was stopped before it placed a ${noun}.`
          : `No site was found where a ${noun} helps, among ${candidates}.`),
    isEnough &&
      atLeast > 0 &&
      (atLeast < added
        ? `At least ${plural(atLeast, `${noun} is`, `${noun}s are`)} needed on these sites${placing.heardOnce ? ' for reach and life alone' : ''}.`
        : 'It cannot be done with fewer on these sites.'),
    isEnough && byLossTarget(placing),
    count && added > 0 && added < count && !isStopped && `No site was found where another ${noun} helps.`,
    count && atLeast > count && `At least ${formatCount(atLeast)} ${noun}s are needed to serve every flow.`,
    forbidden > 0 && `${plural(forbidden, 'site lies', 'sites lie')} in an exclusion area.`,
    told.summary,
    secondPath &&
      placing.heardOnce?.length === 0 &&
      'Two gateways hear every device that sends straight to one, though the second may be too weak for its loss target.',
    (added === 0 || !isEnough) && namedReceivers(placing),
    (added > 1 || told.problems.length > 0) && belowClutter(placing, mastM, noun),
  ];
  const problems = shortLife && firstEmptyS > 0 ? [whyShort(placing.project, shortLife, lifeS, noun)] : [];
  const { heardOnce = [], triedInVain } = placing;
  if (heardOnce.length > 0)
    problems.push(
      `Only one gateway hears ${listSome(heardOnce, (id) => deviceName(placing.project, id))}. Other sites or a higher mast may give ${heardOnce.length > 1 ? 'them' : 'it'} a second.`,
    );
  if (triedInVain && !isStopped)
    problems.push(
      `Up to ${formatCount(triedInVain)} new gateways were simulated, and did no better. Less traffic, another NbTrans or other sites may help.`,
    );
  return {
    summary: sentences.filter(Boolean).join(' '),
    problems: [...problems, ...told.problems],
  };
}

// What the planner says of the relays that it has placed to keep devices in touch.
import type { ShiftAsks, ShiftPlacing } from '../planning/design/shift/place-for-shift';
import { hasRequirements, type Missed, missedUnder } from '../planning/requirements';
import { activeDevices, type Planned, type SolvedResult } from '../planning/results';
import { awayParts } from '../planning/shift/results';
import { deviceName, getById, nameOf } from '../project/lookup';
import { type Device, type Group, isAutomatic, isMeshtastic } from '../project/schema';
import { timingOf } from '../project/tracks';
import { formatCount, formatLimit, formatPercent, listInWords, listSome, plural } from '../text/units';
import type { Told } from './design';
import { describeAfter, describeLost, outcomeCell } from './design-requirements';
import type { PlanFigure } from './figures';
import { belowClutter } from './placing';
import { SHIFT_FIGURES, shiftOf } from './shift-figures';

/** Those that are in touch for less than `part` of the shift, each with its part, and the worst first. */
function shortOf(planned: Planned, part: number): [Device, number][] {
  const parts = awayParts(shiftOf(planned.plan.results[0].solved as SolvedResult));
  return activeDevices(planned.project, planned.plan)
    .map((device, slot): [Device, number] => [device, 1 - parts[slot]])
    .filter(([, own]) => own < part - 1e-9)
    .sort(([, a], [, b]) => a - b);
}

const leastInTouch = (planned: Planned): number => shortOf(planned, 1)[0]?.[1] ?? 1;

const repeated = ({ before, after }: ShiftPlacing): Group[] =>
  (after.project.groups ?? []).filter(
    ({ id, repeater }) => getById(before.project.groups ?? [], id).repeater !== repeater,
  );

export function describeShiftPlacing(placing: ShiftPlacing, { type, mastM, count }: ShiftAsks): Told {
  const { before, after, relays, inTouch, isEnough, atLeast, sites, criterion } = placing;
  const { project } = after;
  const noun = type.gateway ? 'gateway' : 'relay';
  const hasShift = timingOf(project) !== undefined;
  const aim = !hasShift
    ? ''
    : inTouch < 1
      ? ` for ${formatLimit(inTouch)} of the shift`
      : ' for the whole shift';
  const outcome = isEnough
    ? `every device is in touch${leastInTouch(after) === 1 && hasShift ? ' for the whole shift' : aim}`
    : `${plural(shortOf(after, inTouch).length, 'device is', 'devices are')} ${inTouch < 1 && hasShift ? `in touch for less than ${formatLimit(inTouch)} of the shift` : `out of touch${hasShift ? ' at times' : ''}`}`;
  const lead =
    relays.length > 0
      ? `With ${plural(relays.length, `new ${noun}`)}, ${outcome}.`
      : after !== before
        ? `Without a new ${noun}, ${outcome}.`
        : isEnough
          ? `No new ${noun} is needed, since ${outcome}.`
          : `${placing.isStopped ? 'No site had been chosen yet' : 'No site was found that helps'}, and ${outcome}.`;
  const fewest =
    !isEnough || count || relays.length < 2
      ? false
      : atLeast === relays.length
        ? `No fewer of the ${formatCount(sites)} candidate sites do it.`
        : `Fewer may do it, though the search found none${atLeast > 1 ? `, and it takes at least ${atLeast} of these sites` : ''}.`;
  const through = [...new Set(repeated(placing).map(({ repeater }) => repeater))].map((repeater) => {
    const names = repeated(placing).flatMap((group) => (group.repeater === repeater ? nameOf(group) : []));
    const way = repeater === undefined ? 'directly' : `through ${deviceName(project, repeater)}`;
    return `${listInWords(names)} ${names.length > 1 ? 'talk' : 'talks'} ${way}.`;
  });
  const short = shortOf(after, inTouch);
  const summary = [
    lead,
    relays.length > 0 &&
      `${listSome(relays, (id) => {
        const { lat, lon } = getById(project.devices, id);
        return `${deviceName(project, id)} stands at ${lat.toFixed(5)}, ${lon.toFixed(5)}`;
      })}.`,
    fewest,
    ...through,
    !isAutomatic(before.project) &&
      isAutomatic(project) &&
      'The plan switches to automatic links, so that the routes follow the devices.',
    ...(hasShift ? describeAfter(after, criterion).slice(0, 1) : []),
  ];
  const problems = [
    short.length > 0 &&
      (hasShift
        ? `In touch for too little of the shift: ${listSome(short, ([device, part]) => `${nameOf(device)} for ${formatPercent(part)}`)}.`
        : `Out of touch: ${listSome(short, ([device]) => nameOf(device))}.`),
    short.length > 0 &&
      !placing.isStopped &&
      (placing.isWithinReach
        ? 'Relays can bring them within reach, but the band, a duty cycle, a locked route or a battery that runs out still cuts them off.'
        : `${count ? 'More relays, other' : 'Other'} sites or a higher mast may do better.${project.groups?.length ? ' A talk group has one repeater, so a group that spreads far may have to be split.' : ''}`),
    isMeshtastic(project) &&
      missedUnder(after, criterion).delivered.length > 0 &&
      'A node counts as in touch if a chain of nodes joins it to the others. The hop limit and collisions may still keep its messages from them.',
    short.length > 0 && belowClutter({ project, type, relays }, mastM, noun),
    placing.forbidden > 0 &&
      `${plural(placing.forbidden, 'site lies', 'sites lie')} in an exclusion area, and ${placing.forbidden > 1 ? 'were' : 'was'} not used.`,
    ...(hasShift ? describeLost(after, criterion, before) : []),
  ];
  return { summary: summary.filter(Boolean).join(' '), problems: problems.filter((own) => own !== false) };
}

export function shiftsSideBySide({ before, after, criterion }: ShiftPlacing): string[][] {
  const row = (label: string, textOf: (planned: Planned) => string): string[] => [
    label,
    ...[before, after].map(textOf),
  ];
  const figures: PlanFigure[] = (['longestAwayS', 'worstDelivery', 'lowestLeft', 'emptied'] as const).map(
    (id) => SHIFT_FIGURES[id],
  );
  return [
    row('Devices', ({ project, plan }) => formatCount(activeDevices(project, plan).length)),
    row('Devices that lose touch', (planned) => formatCount(shortOf(planned, 1).length)),
    ...(timingOf(after.project)
      ? [
          ...figures.map(({ label, format, value }) =>
            row(label, ({ plan }) => format(value(plan.results[0].solved as SolvedResult, plan))),
          ),
          ...(hasRequirements(after.project)
            ? [row('Requirements', (planned) => outcomeCell(planned, criterion))]
            : []),
        ]
      : []),
  ];
}

interface ShiftPlacingJson {
  feasible: boolean;
  added: number;
  atLeast: number;
  relays: string[];
  repeaters: { group: string; repeater: string | null }[];
  sites: number;
  inTouch: Record<'required' | 'before' | 'after', number>;
  outOfTouch: string[];
  missed?: Missed;
}

export function shiftPlacingJson(placing: ShiftPlacing): ShiftPlacingJson {
  const { before, after, relays, inTouch, isEnough, atLeast, sites, criterion } = placing;
  return {
    feasible: isEnough,
    added: relays.length,
    atLeast,
    relays: [...relays],
    repeaters: repeated(placing).map(({ id, repeater = null }) => ({ group: id, repeater })),
    sites,
    inTouch: { required: inTouch, before: leastInTouch(before), after: leastInTouch(after) },
    outOfTouch: shortOf(after, inTouch).map(([{ id }]) => id),
    ...(hasRequirements(after.project) && { missed: missedUnder(after, criterion) }),
  };
}

// What is said of automatic links.
import { deviceName, getById, isOn, linkName, receiverName, typeOf } from '../project/lookup';
import { canRelay, routeRulesOf } from '../project/route-rules';
import { type Flow, isAutomatic, type Link, type Project } from '../project/schema';
import { formatTraffic } from '../text/traffic-text';
import { formatLackingDb, formatLimit, listInWords, plural } from '../text/units';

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

/** Of a new device that was given more flows than it had when it was `placed`. */
export function describeJoined(placed: Project, project: Project): string {
  const added = (project.flows ?? []).slice(placed.flows?.length);
  const voices = added.filter(({ activity, group }) => activity !== undefined && group !== undefined);
  const flows = added.filter((flow) => !voices.includes(flow));
  const sent = flows.map((flow) => flow.packet ?? formatTraffic(flow));
  const talkers = listInWords(voices.map(({ from }) => deviceName(project, from)));
  return [
    flows.length > 0 &&
      `${deviceName(project, flows[0].from)} sends ${listInWords(sent)}, like the others of its type.`,
    voices.length > 0 &&
      `${talkers} ${voices.length > 1 ? 'talk' : 'talks'} to ${receiverName(project, voices[0])} for ${formatLimit(voices[0].activity as number)} of the time.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** Of a proposal that could not leave the links to the planner. */
export function describeRoutingChange(before: Project, after: Project): string[] {
  return isAutomatic(before) && !isAutomatic(after)
    ? [
        'This switches the plan from automatic to drawn links, because automatic routing would not keep these routes.',
      ]
    : [];
}

/** How far some flows without an automatic route are from having one. */
export function describeGaps(project: Project, flows: readonly Flow[]): string[] {
  const gaps = flows.flatMap(({ supplied }) => supplied?.gap ?? []).sort((a, b) => a.lackingDb - b.lackingDb);
  if (gaps.length === 0) return [];
  const [least, most] = [gaps[0], gaps[gaps.length - 1]];
  const hop = `${deviceName(project, least.from)} → ${deviceName(project, least.to)}`;
  const relays = project.devices.filter(
    (device) => isOn(device) && canRelay(project, typeOf(project, device)),
  );
  const lacks = new Set([least, most].map(({ lackingDb }) => formatLackingDb(lackingDb)));
  return [
    gaps.every(({ from, to }) => from === least.from && to === least.to)
      ? `The hop that comes closest, ${hop}, lacks ${formatLackingDb(least.lackingDb)}.`
      : `The hops that come closest lack ${[...lacks].join(' to ')}.`,
    ...(relays.length > 1 && routeRulesOf(project).isUplinkOnly
      ? ['A relay must reach a gateway itself, since LoRaWAN has no chains of relays.']
      : []),
  ];
}

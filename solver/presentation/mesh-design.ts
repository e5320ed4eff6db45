// What the planner says of the preset, the routers and the relays that it proposes for a mesh.
import { acronym } from '../allocation/criteria';
import type { MeshPlacing } from '../planning/design/mesh/place-nodes';
import type { MeshProposal } from '../planning/design/mesh/proposal';
import type { RelayAsks } from '../planning/design/place-relays';
import { hasRequirements, missedCount, standingsOf } from '../planning/requirements';
import { activeDevices, type Planned, type SolvedResult, solvedResults } from '../planning/results';
import { BUSY_CHANNEL } from '../project/catalogue/meshtastic';
import { deviceName, findById, getById, isOn, nameOf } from '../project/lookup';
import { hopLimitOf, isRouter, ownPreset } from '../project/mesh';
import type { Device, Project } from '../project/schema';
import { formatCount, formatLimit, listInWords, listSome, plural } from '../text/units';
import { countedDelivery } from './delivery';
import type { Told } from './design';
import { describeLost, outcomeCell } from './design-requirements';
import { MESH_FIGURES, REACH } from './mesh-figures';
import { meshOutcome } from './mesh-outcome';
import { farthestReaching } from './mesh-reach';
import { belowClutter } from './placing';
import { LOWEST_CHARGE } from './preset-table';
import { planFigureText } from './shelf-life';
import { closeCalls, describeLosses } from './simulation';

type Sentence = string | false | undefined;

const MOST_NAMED = 8;
const UNSIMULATED: Told = {
  summary: 'The search was stopped before the mesh had been simulated, so nothing is changed.',
  problems: [],
};

const said = (sentences: readonly Sentence[]): string[] =>
  sentences.filter((sentence): sentence is string => Boolean(sentence));

export const solvedIn = ({ plan }: Planned): SolvedResult | undefined => solvedResults(plan).at(0)?.solved;

export const routersIn = ({ devices }: Project): Device[] =>
  devices.filter((device) => isOn(device) && isRouter(device));

function figureIn(planned: Planned, id: 'reach' | 'channelUse'): string {
  const solved = solvedIn(planned);
  return solved ? MESH_FIGURES[id].format(MESH_FIGURES[id].value(solved)) : '–';
}

function misses(planned: Planned): boolean {
  const solved = solvedIn(planned);
  return solved !== undefined && missedCount(standingsOf(planned.project, planned.plan, solved)) > 0;
}

/** "LongFast with 2 routers and a hop limit of 3" */
function setupInWords(project: Project): string {
  const { length } = routersIn(project);
  return `${acronym(ownPreset(project))} with ${length > 0 ? plural(length, 'router') : 'no router'} and a hop limit of ${hopLimitOf(project)}`;
}

/** The verdict's own sentences on the requirements. Where they are met, the table has the figures, and only a narrow pass is told. */
function describeOutcome({ project, before, after }: MeshProposal): string[] {
  const outcome = meshOutcome(project, after.plan, ownPreset(project));
  if (!outcome) return [];
  const { headline, details } = outcome;
  return [
    before === after ? headline : headline.replace(/^The mesh/, 'With this proposal, the mesh'),
    ...(outcome.outcome === 'met'
      ? closeCalls(project, after.plan, solvedIn(after) as SolvedResult)
      : details),
  ];
}

/** Why the flows in these slots lose their messages. */
function describeMissing(solved: SolvedResult, slots: readonly number[]): Sentence {
  const delivery = countedDelivery(
    solved,
    slots.map((slot) => ({ list: 'flows', slot })),
  );
  return (
    delivery &&
    describeLosses(delivery)?.replace(
      /^Of all messages/,
      'Of the messages of the flows that miss the delivery',
    )
  );
}

/** What stands in the way. `remedies` are what to do about nodes that are apart, and about those that are too many hops away. */
function describeObstacles(proposal: MeshProposal, remedies: readonly [string, string]): string[] {
  const { project, before, after, apart, tooFar, drained, forgone } = proposal;
  const named = (ids: readonly string[]): string => listSome(ids, (id) => deviceName(project, id));
  const [solved, preset] = [solvedIn(after) as SolvedResult, ownPreset(project)];
  const missing = standingsOf(project, after.plan, solved).delivered?.missed ?? [];
  const isExplained = apart.length + tooFar.length > 0;
  const isContent = project.requirements?.delivered !== undefined && !misses(after);
  return said([
    ...describeLost(after, preset, before, ownPreset(before.project)),
    drained.length > 0 &&
      `${named(drained)} ${drained.length > 1 ? 'miss' : 'misses'} the required life even without sending anything, which no design changes. A larger battery or panel, or a lower idle power, is needed.`,
    apart.length > 0 &&
      `Under ${acronym(preset)}, no chain of nodes in range of each other joins ${named(apart)} to the rest. ${remedies[0]}`,
    tooFar.length > 0 &&
      !isContent &&
      `From ${named(tooFar)}, some nodes are more hops away than the hop limit of ${hopLimitOf(project)} allows. ${remedies[1]}`,
    !isExplained && missing.length > 0 && describeMissing(solved, missing),
    MESH_FIGURES.channelUse.value(solved) > BUSY_CHANNEL &&
      `The busiest node has a channel use of ${figureIn(after, 'channelUse')}, above the ${formatLimit(BUSY_CHANNEL)} at which the firmware skips positions and telemetry. Fewer messages would lower it.`,
    forgone && describeForgone(proposal, forgone),
  ]);
}

function describeForgone({ before }: MeshProposal, forgone: Planned): string {
  const added = forgone.plan.fleet.idleW.length - before.plan.fleet.idleW.length;
  const { project } = forgone;
  const outcome = hasRequirements(project)
    ? `, and the requirements would be ${outcomeCell(forgone, ownPreset(project))}`
    : '';
  return `${added > 0 ? `With ${plural(added, 'relay')}` : `Under ${setupInWords(project)}`}, the reach would be ${figureIn(forgone, 'reach')} at a channel use of ${figureIn(forgone, 'channelUse')}${outcome}. That is not proposed, because the mesh would ${hasRequirements(project) ? 'reach less or miss more' : 'reach less'} than it does now.`;
}

export function describeMeshDesign(proposal: MeshProposal): Told {
  const { project, before, after, tried, sparesNone } = proposal;
  if (!solvedIn(after)) return UNSIMULATED;
  const [was, routers] = [routersIn(before.project), routersIn(project)];
  const demoted = was.filter(({ id }) => !findById(routers, id));
  const isRequired = project.requirements?.delivered !== undefined;
  const panels = new Set(after.plan.fleet.solar?.panels.map(({ device }) => device));
  const onBattery = activeDevices(project, after.plan).filter(
    (device, i) =>
      isRouter(device) &&
      !findById(was, device.id) &&
      after.plan.fleet.capacityJ[i] < Infinity &&
      !panels.has(i),
  );
  const [present, proposed] = [before, after].map(({ plan }) => solvedResults(plan)[0]);
  const givesUpReach =
    isRequired && before !== after && !misses(before) && farthestReaching([proposed, present])[0] === present;
  const summary = said([
    `${before === after ? 'Nothing was found that does better than the present' : 'The design proposes'} ${setupInWords(project)}.`,
    routers.length > 0 &&
      `The ${routers.length > 1 ? 'routers are' : 'router is'} ${listSome(routers, nameOf, MOST_NAMED)}.`,
    demoted.length > 0 &&
      `${listSome(demoted, nameOf, MOST_NAMED)} ${demoted.length > 1 ? 'become clients' : 'becomes a client'}.`,
    ...describeOutcome(proposal),
    givesUpReach &&
      `The present mesh meets them too, and reaches more: ${figureIn(before, 'reach')} against ${figureIn(after, 'reach')}. To keep that reach, discard the proposal or require a higher delivery.`,
    !isRequired &&
      `No delivery is required, so the aim is the best reach at a channel use below ${formatLimit(BUSY_CHANNEL)}, with fewer routers and hops where the reach is about the same.`,
    !isRequired &&
      misses(after) &&
      'No reach is given up for the other requirements, unless a required delivery allows it.',
    routers.length > 0 &&
      sparesNone &&
      `Without ${routers.length > 1 ? 'any one of these routers' : 'this router'}, the simulation does worse.`,
    tried > 1 &&
      `The search simulated ${plural(tried, 'setup')}${routers.length > 0 ? ', and one that it did not try may need fewer routers' : ''}.`,
    onBattery.length > 0 &&
      `A router repeats everything, and ${listSome(onBattery, nameOf)} ${onBattery.length > 1 ? 'have' : 'has'} only a battery.`,
  ]);
  const isOpen =
    misses(after) &&
    !proposal.isStopped &&
    !proposal.forgone &&
    [...proposal.apart, ...proposal.tooFar, ...proposal.drained].length === 0;
  const relays = 'Place Relays can add nodes in between.';
  return {
    summary: summary.join(' '),
    problems: said([
      ...describeObstacles(proposal, [relays, 'Place Relays may find a shorter way.']),
      isOpen &&
        'No setup that was tried meets the requirements. Place Relays may help where nodes hardly hear each other, and fewer messages where packets collide.',
    ]),
  };
}

export function describeMeshPlacing(placing: MeshPlacing, { type, count, mastM }: RelayAsks): Told {
  const { project, after, relays, sites, forbidden, aim, isEnough, sparesNone, isStopped } = placing;
  if (!solvedIn(after)) return UNSIMULATED;
  const added = relays.map((id) => getById(project.devices, id));
  const roles = [added.filter(isRouter), added.filter((device) => !isRouter(device))].flatMap((own, i) =>
    own.length > 0
      ? `${listSome(own, nameOf, MOST_NAMED)} as ${own.length > 1 ? '' : 'a '}${['router', 'client'][i]}${own.length > 1 ? 's' : ''}`
      : [],
  );
  const candidates = plural(sites, 'candidate site');
  const [was, is] = (placing.amongPresent ?? []).map(REACH.format);
  const summary = said([
    added.length > 0
      ? `The design adds ${plural(added.length, 'relay')}, chosen from ${candidates}: ${listInWords(roles)}. Among the present nodes, the reach goes from ${was} to ${is}.`
      : isEnough && !count
        ? 'No new relay is needed.'
        : isStopped
          ? 'The search was stopped before it placed a relay.'
          : placing.forgone
            ? 'No relay is proposed.'
            : `No site was found where a relay helps much, among ${candidates}.`,
    count !== undefined &&
      added.length > 0 &&
      added.length < count &&
      !isStopped &&
      'No site was found where another relay helps much.',
    forbidden > 0 && `${plural(forbidden, 'site lies', 'sites lie')} in an exclusion area.`,
    ...describeOutcome(placing),
    aim !== undefined &&
      project.requirements?.delivered === undefined &&
      `No delivery is required, so the aim is a reach of ${formatLimit(aim)} for every node’s messages${isEnough ? '' : ', which is not met'}.`,
    added.length > 1 &&
      sparesNone &&
      !count &&
      'Without any one of the relays, the simulation does worse, though other sites may do with fewer.',
    !isEnough && belowClutter({ project, type, relays }, mastM, 'relay'),
  ]);
  const isOpen = aim !== undefined && !isEnough && !isStopped && placing.tooFar.length === 0;
  const problems = describeObstacles(placing, [
    'Other sites, a higher mast, a higher hop limit or a slower preset may join them.',
    'Choose Preset and Routers tries higher ones.',
  ]);
  return {
    summary: summary.join(' '),
    problems: said([
      ...problems,
      isOpen &&
        'Relays leave the preset, the hop limit and the other nodes’ roles as they are. Choose Preset and Routers tries those.',
    ]),
  };
}

function lowestCharge({ project, plan }: Planned): string {
  const [result] = solvedResults(plan);
  return (result && LOWEST_CHARGE.cell(project, plan, result).text) || '–';
}

/** A row for each figure: its label, and its value in each mesh. */
export function meshesSideBySide(plans: readonly Planned[]): string[][] {
  const { reach, worstReach, delayS, channelUse, onAir, firstEmptyS } = MESH_FIGURES;
  const row = (label: string, textOf: (planned: Planned) => string): string[] => [
    label,
    ...plans.map(textOf),
  ];
  const figures = [reach, worstReach, delayS, channelUse, onAir, firstEmptyS].map((figure) =>
    row(figure.label, (planned) => {
      const solved = solvedIn(planned);
      return solved ? planFigureText(figure, solved, planned.plan) : '–';
    }),
  );
  return [
    ...figures,
    ...(plans.some(({ plan }) => plan.fleet.solar) ? [row(LOWEST_CHARGE.label, lowestCharge)] : []),
    ...(hasRequirements(plans[0].project)
      ? [row('Requirements', (planned) => outcomeCell(planned, ownPreset(planned.project)))]
      : []),
    row('Preset', ({ project }) => acronym(ownPreset(project))),
    row('Hop limit', ({ project }) => String(hopLimitOf(project))),
    row('Routers', ({ project }) => formatCount(routersIn(project).length)),
    row('Nodes', ({ plan }) => formatCount(plan.fleet.idleW.length)),
  ];
}

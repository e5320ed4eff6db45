// Place Relays, for a mesh. A forecast picks the sites that are worth a simulation, and nodes are added for as long as they help the present ones.
import type { Elevation } from '../../../ground/terrain/elevation';
import { checkProject } from '../../../project/check';
import { setRole, withOwnTraffic } from '../../../project/edits/own-traffic';
import { withDeviceType } from '../../../project/edits/types';
import { updateSection } from '../../../project/edits/update';
import { findById, isOn, isToGateway, nameOf, radioOf } from '../../../project/lookup';
import { hopLimitOf, meshModeOf } from '../../../project/mesh';
import type { DeviceType, Project, Role } from '../../../project/schema';
import { InputError } from '../../../text/input-error';
import { dbToRatio } from '../../../text/units';
import { Gains } from '../../gains';
import { landOf } from '../../land';
import { meshOver } from '../../mesh/hearing';
import { type Estimate, leastChange } from '../../mesh/streams';
import { nodeIds, variantOf } from '../../mesh/variants';
import { missedOf } from '../../requirements';
import { through, untilStopped, Work } from '../../work';
import { withRelays } from '../draw';
import { checkRelayType, devicesAt, type RelayAsks } from '../place-relays';
import { allowedIn, findSites } from '../sites';
import { evenly, Forecast, type Move, type Need } from './forecast';
import { aimsOf, checkMeshAsks, type MeshProposal, playPresent, proposalOf, unchanged } from './proposal';
import {
  costFor,
  exceeds,
  isProgress,
  keepsUpWith,
  least,
  lostReach,
  ROOM,
  type Sieve,
  sifted,
  urgencyOf,
} from './score';
import { type Trial, Trials } from './trials';

export type MeshPlacing = MeshProposal<{
  /** The ids of the nodes that were added. */
  readonly relays: readonly string[];
  readonly sites: number;
  /** Of the user's, those in forbidden areas. */
  readonly forbidden: number;
  /** The reach that it aimed at, if any, and whether that and the other requirements are met. */
  readonly aim?: number;
  readonly isEnough: boolean;
  /** The reach among the present nodes alone, without the new ones and with them. */
  readonly amongPresent?: readonly [before: number, after: number];
}>;

/** The new nodes, by the nodes of their sites in `Gains`. */
type Added = readonly { readonly site: number; readonly role: Role }[];

/** Where neither a delivery nor a count is asked for, each node's messages are to have this reach. */
const USUAL_AIM = 0.9;
const MOST_ADDED = 20;
const MOST_PRICE = 0.02;
/** So many single sites are raced in each step, and so many rows of sites. */
const [SINGLES, ROWS] = [6, 3];
/** The forecast follows so many senders. */
const MOST_NEEDS = 24;
const ROLES = ['client', 'router'] as const;

const routersIn = (added: Added): number => added.filter(({ role }) => role === 'router').length;

/** The new nodes' radio must leave the mesh on its preset. */
function withRelayType(given: Project, type: DeviceType): Project {
  checkRelayType(given, type);
  const [typed, mode] = [withDeviceType(given, type), meshModeOf(given)];
  if (mode && !findById(radioOf(typed, type).modes, mode.id)?.lora)
    throw new InputError(
      `The radio of a ${nameOf(type)} lacks the mesh’s preset, ${nameOf(mode)}. Choose another type.`,
    );
  // A mesh that names no preset has the first of the radio that comes first.
  const withOne = { ...typed, devices: [...typed.devices, { id: '', type: type.id, lat: 0, lon: 0 }] };
  return meshModeOf(withOne)?.id === mode?.id ? typed : updateSection(typed, 'band', { preset: mode?.id });
}

/** After a stop, it gives the best that was judged. */
export async function placeNodes(
  given: Project,
  asks: RelayAsks,
  files: readonly Elevation[] = [],
  work: Work = new Work(),
): Promise<MeshPlacing> {
  const { type, count } = asks;
  checkMeshAsks(asks);
  if (type.gateway && given.flows?.some(isToGateway))
    throw new InputError(
      `A ${nameOf(type)} is a gateway, and Place Relays adds none to a mesh. Choose another type.`,
    );
  if (hopLimitOf(given) === 0)
    throw new InputError(
      'With a hop limit of 0, no node repeats anything. Raise it before relays are placed.',
    );
  const project = withRelayType(given, type);
  const allowed = asks.sites?.filter(allowedIn(project));
  const forbidden = (asks.sites?.length ?? 0) - (allowed?.length ?? 0);
  const played = await playPresent(given, files, work, 'relays');
  if (!played)
    return { ...unchanged(given), relays: [], sites: allowed?.length ?? 0, forbidden, isEnough: false };

  const land = await landOf(project, files, allowed);
  const brief = { project, asks, flows: played.mesh.network.flows };
  const sites = allowed ?? findSites(brief, { ...type, heightM: asks.mastM ?? type.heightM }, land?.ground);
  const standing = project.devices.filter(isOn);
  const gains = new Gains(project, [...standing, ...devicesAt(project, sites, asks)], land);
  const aim = given.requirements?.delivered ?? (count ? undefined : USUAL_AIM);
  const slack = leastChange(standing.length);
  /** Where the aim stays out of reach, each node must take this off the shortfall. Joining one node that is cut off does. */
  const price = count ? 0 : Math.min(MOST_PRICE, 0.5 / standing.length);

  const sitesOf = (added: Added): number[] => added.map(({ site }) => site);
  /** The project, and by id the node in `gains` of each new node. */
  const withAdded = (added: Added): [Project, Map<string, number>] => {
    const [devices, ids] = withRelays({ brief, gains }, sitesOf(added));
    const placed = added.reduce<Project>(
      (own, { site, role }) => setRole(own, [ids.get(site) as string], role),
      {
        ...project,
        devices,
      },
    );
    return [withOwnTraffic(placed, ids.values()), new Map([...ids].map(([site, id]) => [id, site]))];
  };
  const costOf = (trial: Trial<Added>): Estimate => costFor(trial, present);
  const trials: Trials<Added> = new Trials(
    {
      // No new node lengthens a life.
      aims: aimsOf(played, aim, missedOf(given, played.planned.plan, played.solved).life),
      keyOf: (added) => JSON.stringify(added),
      mostRaces: 2 * (count ?? MOST_ADDED) + 1,
      meshOf(added, isJudged) {
        const [placed, nodes] = withAdded(added);
        if (isJudged) return meshOver(checkProject(placed, given), files, work.asPart('relays', trials.part));
        const nodeOf = (id: string): number => nodes.get(id) ?? (gains.nodes.get(id) as number);
        return variantOf(played.mesh, placed, (from, to) =>
          dbToRatio(gains.gainDb(nodeOf(from), nodeOf(to))),
        );
      },
      costOf,
    },
    work,
    'relays',
  );
  const present: Trial<Added> = trials.add([], played);
  const forecast = new Forecast(project, gains, standing.length, present.channelUse);

  const helps = (trial: Trial<Added>): boolean => exceeds(costOf(present), costOf(trial));
  const order: Sieve<Trial<Added>>[] = [
    // A new node that hears well raises every flow's reach just by being a member. That is no help.
    least((trial) => trial !== present && !helps(trial)),
    least(({ meets }) => !meets),
    least(({ meets, shortfall, choice }) =>
      meets ? 0 : { ...shortfall, value: shortfall.value + price * choice.length },
    ),
    least((trial) => (count ? lostReach(trial) : 0), slack),
    least(({ choice }) => choice.length),
    least(costOf),
    least(({ choice }) => routersIn(choice)),
    least((trial) => costOf(trial).value),
  ];
  const isWorse = (trial: Trial<Added>): boolean =>
    !keepsUpWith(trial, present) || exceeds(present.reach, trial.reach, slack);
  const best = (): Trial<Added> => sifted(trials.judged, [least(isWorse), ...order]);
  const withoutOne = (added: Added): Added[] => added.map((one) => added.filter((other) => other !== one));

  const needsIn = ({ streams, mesh }: Trial<Added>): Need[] => {
    const nodes = nodeIds(mesh).map((id) => gains.nodes.get(id) as number);
    const needs = streams
      .filter(({ receivers, sent }) => receivers.length > 0 && sent > 0)
      .map((stream) => ({
        sender: nodes[stream.sender],
        receivers: stream.receivers.map((slot) => nodes[slot]),
        weight: stream.flows.length * (ROOM + urgencyOf(stream, aim)),
        reach: stream.reach.value,
      }));
    return evenly(
      needs.sort((a, b) => a.reach - b.reach),
      MOST_NEEDS,
    );
  };
  /** The best of these moves, as routers or as clients. A client spares its battery and the channel, where it does as well. */
  const raced = async ({ choice }: Trial<Added>, moves: readonly Move[]): Promise<Trial<Added>> => {
    for (const { sites } of moves) {
      await trials.pause();
      await forecast.sample(sites, [...standing.keys(), ...sitesOf(choice)]);
    }
    const choices = moves.flatMap(({ sites }) =>
      ROLES.map((role) => [...choice, ...sites.map((site) => ({ site, role }))]),
    );
    return trials.judge(await trials.race(choices, routersIn));
  };
  const nextAfter = async (last: Trial<Added>): Promise<Trial<Added> | undefined> => {
    const room = (count ?? MOST_ADDED) - last.choice.length;
    const all = await through(forecast.moves(needsIn(last), sitesOf(last.choice)), trials.pause);
    const moves = all.filter(({ sites }) => sites.length <= room);
    const lengthOf = ({ sites }: Move): number => sites.length;
    const rowLength = moves.map(lengthOf).find((length) => length > 1);
    const singles = moves.filter((move) => lengthOf(move) === 1).slice(0, SINGLES);
    const rows = moves.filter((move) => lengthOf(move) === rowLength).slice(0, ROWS);
    const gainOf = (trial: Trial<Added>): number =>
      (costOf(last).value - costOf(trial).value) / (trial.choice.length - last.choice.length);
    const found: Trial<Added>[] = [];
    for (const own of [singles, rows]) if (own.length > 0) found.push(await raced(last, own));
    return found
      .filter((trial) => isProgress(costOf(last), costOf(trial), aim, slack))
      .sort((a, b) => gainOf(b) - gainOf(a))[0];
  };

  await untilStopped(async () => {
    let last: Trial<Added> | undefined = present;
    while (last && last.choice.length < (count ?? MOST_ADDED) && (count || !last.meets))
      last = await nextAfter(last);
    await trials.spare(best, (added) => (added.length > 1 ? withoutOne(added) : []));
  });
  const [chosen, unguarded] = [best(), sifted(trials.judged, order)];
  return {
    ...proposalOf(
      trials,
      chosen,
      withoutOne(chosen.choice),
      work,
      isWorse(unguarded) ? unguarded : undefined,
    ),
    relays: [...withAdded(chosen.choice)[1].keys()],
    sites: sites.length,
    forbidden,
    aim,
    isEnough: chosen.meets,
    amongPresent: [present.reach.value, chosen.reach.value],
  };
}

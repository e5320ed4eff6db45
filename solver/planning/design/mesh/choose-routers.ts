// Chooses a mesh's preset, hop limit and routers. Routers are added one at a time, and the other two are chosen again after each.
import { modeIdOf } from '../../../allocation/criteria/presets';
import type { Elevation } from '../../../ground/terrain/elevation';
import { lonIn } from '../../../ground/terrain/grid';
import { heightAt } from '../../../ground/terrain/ground';
import { BUSY_CHANNEL } from '../../../project/catalogue/meshtastic';
import { setRole } from '../../../project/edits/own-traffic';
import { updateSection } from '../../../project/edits/update';
import { RANGES } from '../../../project/limits';
import { idsOf, isOn } from '../../../project/lookup';
import { comparedPresets, hopLimitOf, isRouter, ownPreset, roleOf } from '../../../project/mesh';
import { isMeshtastic, type Project } from '../../../project/schema';
import { InputError } from '../../../text/input-error';
import { type Land, landOf } from '../../land';
import { type Estimate, leastChange } from '../../mesh/streams';
import { nodeIds, type Played, variantOf } from '../../mesh/variants';
import { heightOf } from '../../paths';
import { activeDevices } from '../../results';
import { untilStopped, Work } from '../../work';
import type { Asks } from '../brief';
import { hearersIn, hopsIn } from './gaps';
import {
  aimsOf,
  checkMeshAsks,
  drainedIn,
  type MeshProposal,
  playPresent,
  proposalOf,
  unchanged,
} from './proposal';
import {
  costFor,
  exceeds,
  isCrowded,
  isProgress,
  keepsUpWith,
  least,
  lostReach,
  type Sieve,
  sifted,
} from './score';
import { type Trial, Trials } from './trials';

export interface MeshAsks extends Asks {
  /** For a mesh that must go on talking to others on its preset. */
  readonly keepPreset?: boolean;
  readonly maxHopLimit?: number;
}

interface Setup {
  /** The id of a mode. */
  readonly preset: string;
  readonly hopLimit: number;
  /** The ids of the routers, late or not. */
  readonly routers: readonly string[];
}

/** So many nodes are raced for each router. */
const CANDIDATES = 27;
const MOST_ADDED = 12;
/** The search ends after so many routers in a row that do not help. */
const MOST_IN_VAIN = 2;
/** Of two setups that are otherwise alike, one is quieter if the other uses the channel this much more, as a logarithm. */
const QUIETER = 0.25;
/** In a race, each hop that is allowed costs as much as this reach. */
const A_HOP = 0.003;

const setupOf = (project: Project): Setup => ({
  preset: modeIdOf(ownPreset(project)),
  hopLimit: hopLimitOf(project),
  routers: idsOf(project.devices.filter((device) => isOn(device) && isRouter(device))),
});

/** A late router that stays a router stays late. */
function withSetup(project: Project, { preset, hopLimit, routers }: Setup): Project {
  const was = setupOf(project);
  const banded = updateSection(project, 'band', {
    ...(preset !== was.preset && { preset }),
    ...(hopLimit !== was.hopLimit && { hopLimit }),
  });
  const [demoted, promoted] = [
    was.routers.filter((id) => !routers.includes(id)),
    routers.filter((id) => !was.routers.includes(id)),
  ];
  return setRole(setRole(banded, demoted, 'client'), promoted, 'router');
}

/** By id: 1 for a node that has only its battery, and up to a half more for a low antenna. */
function burdensOf({ mesh }: Played, land?: Land): Map<string, number> {
  const { fleet, types, layout } = mesh.network;
  const devices = activeDevices(mesh.project, layout);
  const altitudesM = devices.map(
    (device, i) =>
      heightOf(device, types[i]) +
      ((land && heightAt(land.ground, device.lat, lonIn(land.ground, device.lon))) || 0),
  );
  const solar = new Set(fleet.solar?.panels.map(({ device }) => device));
  return new Map(
    devices.map(({ id }, i) => [
      id,
      Number(fleet.capacityJ[i] < Infinity && !solar.has(i)) +
        altitudesM.filter((metres) => metres > altitudesM[i]).length / (2 * devices.length),
    ]),
  );
}

/** The ids of the clients that are worth a trial as routers: those that most nodes hear, those on most shortest ways, and those best placed. */
function candidatesIn(played: Played, burdens: ReadonlyMap<string, number>): string[] {
  const devices = activeDevices(played.mesh.project, played.mesh.network.layout);
  const [hearers, hops] = [hearersIn(played), hopsIn(played)];
  // A way counts for less, the more nodes it could pass instead.
  const between = new Float64Array(devices.length);
  for (const from of hops)
    from.forEach((length, to) => {
      if (length < 2 || length === Infinity) return;
      const last = hearers[to].filter((node) => from[node] === length - 1);
      for (const node of last) between[node] += 1 / last.length;
    });
  const clients = [...devices.keys()].filter((i) => roleOf(devices[i]) === 'client' && hearers[i].length > 0);
  const orders = [
    (i: number) => -between[i],
    (i: number) => -hearers[i].length,
    (i: number) => burdens.get(devices[i].id) as number,
  ].map((rankOf) => [...clients].sort((a, b) => rankOf(a) - rankOf(b) || between[b] - between[a]));
  const inTurn = new Set(clients.flatMap((_, at) => orders.map((order) => order[at])));
  return [...inTurn].slice(0, CANDIDATES).map((i) => devices[i].id);
}

/** After a stop, it gives the best that was judged. */
export async function chooseRouters(
  project: Project,
  asks: MeshAsks = {},
  files: readonly Elevation[] = [],
  work: Work = new Work(),
): Promise<MeshProposal> {
  if (!isMeshtastic(project))
    throw new InputError(
      'A preset, a hop limit and routers are chosen for a Meshtastic mesh, and this plan is not one.',
    );
  checkMeshAsks(asks);
  const played = await playPresent(project, files, work, 'mesh');
  if (!played) return unchanged(project);

  const { keepPreset, maxHopLimit = RANGES.hopLimit.max } = asks;
  const given = setupOf(project);
  const presets = keepPreset ? [given.preset] : comparedPresets(project).map(modeIdOf);
  const required = project.requirements?.delivered;
  const slack = leastChange(nodeIds(played.mesh).length);
  const burdens = burdensOf(played, await landOf(project, files));
  const burdenOf = ({ routers }: Setup): number =>
    routers.reduce((total, id) => total + (burdens.get(id) as number), 0);

  const costOf = (trial: Trial<Setup>): Estimate => {
    const { reach, channelUse, choice } = trial;
    const crowding = isCrowded(trial) ? 1 + channelUse - BUSY_CHANNEL : 0;
    const reachesLess = !required && exceeds(present.reach, reach, slack);
    return costFor(trial, present, crowding + A_HOP * choice.hopLimit, reachesLess);
  };
  const trials: Trials<Setup> = new Trials(
    {
      aims: aimsOf(played, required, drainedIn(played)),
      // Two for each router, and as much as four for the first setups and for sparing routers at the end.
      mostRaces: 2 * MOST_ADDED + 4,
      keyOf: ({ preset, hopLimit, routers }) => JSON.stringify([preset, hopLimit, [...routers].sort()]),
      meshOf: (setup) => variantOf(played.mesh, withSetup(project, setup)),
      costOf,
    },
    work,
    'mesh',
  );
  const present: Trial<Setup> = trials.add(given, played);

  const routersOf = ({ choice }: Trial<Setup>): number => choice.routers.length;
  const order: Sieve<Trial<Setup>>[] = [
    least(({ choice }) => choice.hopLimit > maxHopLimit),
    least(({ meets }) => !meets),
    least((trial) => (trial.meets ? 0 : trial.shortfall), slack / 2),
    least((trial) => (trial.meets && required ? routersOf(trial) : 0)),
    least<Trial<Setup>>(isCrowded),
    least<Trial<Setup>>(lostReach, slack),
    // A change that neither meets the requirements nor comes nearer is not worth making.
    least((trial) => !trial.meets && trial !== present),
    least(routersOf),
    // A lower hop limit is there to spare the channel, so a slower preset must not buy it.
    least(({ channelUse }) => Math.log(channelUse), QUIETER),
    least(({ choice }) => choice.hopLimit),
    least(({ choice }) => burdenOf(choice), 0.5),
    least((trial) => trial !== present),
    least(({ choice }) => burdenOf(choice)),
    least<Trial<Setup>>(lostReach),
  ];
  /** Where a delivery is required, reach beyond it may be given up for fewer routers. */
  const isWorse = (trial: Trial<Setup>): boolean =>
    !keepsUpWith(trial, present) ||
    (!(required && trial.meets) && exceeds(present.reach, trial.reach, slack));
  const best = (): Trial<Setup> => sifted(trials.judged, [order[0], least(isWorse), ...order.slice(1)]);
  const withoutOne = (setup: Setup): Setup[] =>
    [...setup.routers]
      .sort((a, b) => (burdens.get(b) as number) - (burdens.get(a) as number))
      .map((id) => ({ ...setup, routers: setup.routers.filter((other) => other !== id) }));

  /** With the routers of `setup`, and each of these presets and hop limits. */
  const settings = (setup: Setup, modes: readonly string[], hopLimits: readonly number[]): Setup[] =>
    [...new Set(hopLimits.map((own) => Math.max(1, Math.min(maxHopLimit, own))))].flatMap((hopLimit) =>
      modes.map((preset) => ({ ...setup, preset, hopLimit })),
    );
  const tuned = async (setups: readonly Setup[]): Promise<Trial<Setup>> =>
    trials.judge(await trials.race(setups));
  const around = (setup: Setup): Setup[] => {
    const at = presets.indexOf(setup.preset);
    const hopLimits = [-1, 0, 1].map((more) => setup.hopLimit + more);
    return settings(setup, presets.slice(Math.max(0, at - 2), at + 3), hopLimits);
  };
  /** Adds routers to `start` for as long as they help, and are fewer than some that meet the requirements. */
  const grow = async (start: Trial<Setup>): Promise<void> => {
    for (let [last, leader, inVain] = [start, start, 0]; inVain < MOST_IN_VAIN;) {
      const { choice } = last;
      if (required && best().meets && routersOf(last) >= routersOf(best())) return;
      if (routersOf(last) >= routersOf(start) + MOST_ADDED || (!required && 1 - last.reach.value < slack))
        return;
      const more = candidatesIn(last, burdens).map((id) => ({ ...choice, routers: [...choice.routers, id] }));
      if (more.length === 0) return;
      last = await tuned(around(await trials.race(more, burdenOf)));
      if (isProgress(costOf(leader), costOf(last), required, slack)) [leader, inVain] = [last, 0];
      else inVain++;
    }
  };

  await untilStopped(async () => {
    await trials.judge({ ...given, hopLimit: Math.min(given.hopLimit, maxHopLimit) });
    const all = (routers: readonly string[]): Setup[] =>
      settings({ ...given, routers }, presets, [1, 2, 3, 4, 5, 7]);
    const bare = await tuned(all([]));
    const kept = given.routers.length > 0 && !(required && bare.meets) && (await tuned(all(given.routers)));
    await grow(bare);
    // Routers that only help together are not found one at a time.
    if (kept && best().choice.routers === given.routers) await grow(kept);
    await trials.spare(best, (setup) => [
      ...withoutOne(setup),
      ...(setup.hopLimit > 1 ? [{ ...setup, hopLimit: setup.hopLimit - 1 }] : []),
    ]);
  });
  const unguarded = sifted(trials.judged, order);
  return proposalOf(
    trials,
    best(),
    withoutOne(best().choice),
    work,
    isWorse(unguarded) ? unguarded : undefined,
  );
}

// Under LoRaWAN, the fewest gateways that give reach and life are only a start, since collisions decide the delivery. More are added
// until a simulation meets the requirements, and bisection then finds the fewest for which one does.
import { asStored } from '../../project/automatic';
import { withDeviceType } from '../../project/edits/types';
import { withChanges } from '../../project/edits/update';
import { findById, idsOf, isLocked } from '../../project/lookup';
import { isAutomatic, isLorawan, type Project, type Requirements } from '../../project/schema';
import { GatewayLayout } from '../../routing/gateway-layout';
import { marginForDb } from '../chance';
import { flowRoute } from '../flows';
import type { Land } from '../land';
import { missedOf } from '../requirements';
import { activeLinks } from '../results';
import { through, untilStopped, Work } from '../work';
import { withRelays } from './draw';
import { type Aims, type GatewayTrial, GatewayTrials } from './gateway-trials';
import { type Placing, placeRelays, type RelayAsks } from './place-relays';
import type { Unreachable } from './unreachable';
import { Uplinks } from './uplinks';

/** Each step adds this part of all the gateways. */
const GROWTH = 0.4;
/** A layout with more gateways is better only if it leaves at most this part of the shortfall. The search ends after two that are not. */
const [PROGRESS, MOST_IN_VAIN] = [0.9, 2];
/** About as many simulations as a long search has. The progress bar shows a part of these. */
const MOST_SIMULATED = 30;
/** Over terrain, a layout is made from estimated paths, and made again so often if true ones fail. */
const MOST_MENDS = 3;
/** What an uplink's weight is multiplied by when it misses an aim. */
const HEAVIER = 1.5;

interface Tried {
  /** Positions in the search space's sites, and the ids that their gateways get. */
  readonly chosen: readonly number[];
  readonly gateways: readonly string[];
  readonly trial: GatewayTrial;
}

function isBetter(a: Tried, b: Tried): boolean {
  const more = a.chosen.length - b.chosen.length;
  if (more === 0) return a.trial.shortfall < b.trial.shortfall;
  return more > 0 ? a.trial.shortfall < PROGRESS * b.trial.shortfall : !isBetter(b, a);
}

/** Why no gateways can give the life, if that is proven. */
const provenShort = ({ shortLife }: Placing): Placing['shortLife'] =>
  shortLife?.cause === 'work' || shortLife?.cause === 'stop' ? undefined : shortLife;

function aimsOf(first: Placing, requirements: Requirements, needsSecond: boolean): Aims {
  const { after, promised, unreachable } = first;
  const { project, plan } = after.rest ?? after;
  const short =
    promised && provenShort(first) ? missedOf({ ...project, requirements }, plan, promised.solved).life : [];
  const hopeless = { devices: new Set(short), flows: new Set(unreachable.map(({ flow }) => flow)) };
  return { requirements, needsSecond, hopeless };
}

/** A flow that the first search sends through a relay keeps that way. A gateway that comes just within its reach would otherwise take it, at great cost. */
function withRelayed(stored: Project, { after }: Placing): Project {
  const part = after.rest ?? after;
  const links = activeLinks(part.project, part.plan);
  const flows = stored.flows?.map((flow) => {
    const f = part.flowSlot(flow.id);
    const route = (f >= 0 && !isLocked(flow) && flowRoute(part.plan.traffic, f)) || [];
    return route.length > 1 ? { ...flow, via: [links[route[0]].to], locked: false } : flow;
  });
  return withChanges(stored, { flows });
}

/** The flows that `trial` leaves out, each with the hop that comes closest, or else with the cause that the first search found. */
function unreachableIn({ supplied, after }: GatewayTrial, first: Placing): Unreachable[] {
  return (after.plan.rest?.without.flows ?? []).map((flow) => {
    const gap = findById(supplied.flows ?? [], flow)?.supplied?.gap;
    const known = first.unreachable.find((own) => own.flow === flow && own.cause !== 'reach');
    return known ?? (gap ? { flow, cause: 'reach', ...gap } : { flow, cause: 'way' });
  });
}

function placingOf(
  first: Placing,
  { gateways, trial }: Tried,
  stored: Project,
  asks: RelayAsks,
  isStopped: boolean,
): Placing {
  const { project, after, promised, heardOnce } = trial;
  const part = after.rest ?? after;
  const firstEmptyS = promised?.solved.battery.steady.firstEmptyS;
  const unsure = idsOf(
    activeLinks(part.project, part.plan).filter((_, k) => part.plan.chance[k] < (asks.chance ?? 0) - 1e-9),
  );
  const lossTargets = trial.stored.links.filter((link) => link !== findById(stored.links, link.id)).length;
  const isKnown = provenShort(first)?.devices.every((id) => findById(project.devices, id));
  const isShort = (firstEmptyS ?? Infinity) < first.lifeS;
  return {
    ...first,
    project,
    after,
    promised,
    works: trial.works && promised !== undefined && unsure.length + heardOnce.length === 0,
    relays: gateways,
    firstEmptyS,
    boundS: undefined,
    shortLife: isKnown
      ? first.shortLife
      : isShort
        ? { cause: isStopped ? 'stop' : 'work', devices: [] }
        : undefined,
    unreachable: unreachableIn(trial, first),
    overLimits: undefined,
    unsure,
    stricter: { lossTargets, minimums: 0, isForSecond: asks.secondPath },
    heardOnce,
    isStopped,
  };
}

/**
 * Places relays or gateways, in `original` or in `drawn`, which is the same with its links drawn. Only the gateways of a LoRaWAN plan
 * with automatic routing are judged by the simulation. After a stop, it gives the best that was judged.
 */
export async function placeAny(
  original: Project,
  drawn: Project,
  asks: RelayAsks,
  land?: Land,
  work: Work = new Work(),
): Promise<Placing> {
  if (!asks.type.gateway || !isLorawan(original) || !isAutomatic(original))
    return placeRelays(drawn, asks, land, work);
  const { lifeS: requiredS, delivered, delayS } = original.requirements ?? {};
  // Other gateways deliver what a link loses, so a bound that counted the delivery of single links would not hold.
  const forLife = withChanges(drawn, {
    requirements: requiredS === undefined ? undefined : { lifeS: requiredS },
  });
  const first = await placeRelays(forLife, { ...asks, secondPath: false }, land, work);
  const { space } = first;
  const stored = withRelayed(withDeviceType(asStored(original), asks.type), first);
  const aims = aimsOf(
    first,
    { lifeS: first.lifeS || undefined, delivered, delayS },
    asks.secondPath ?? false,
  );
  let done = 0;
  const progress = (): number => Math.min(1, done / MOST_SIMULATED);
  const pause = (): Promise<void> => work.step('relays', progress(), true);
  const trials = new GatewayTrials(aims, land?.files ?? [], work.asPart('relays', progress));

  const allocated = async (chosen: readonly number[]): Promise<Tried> => {
    const [devices, ids] = withRelays(
      space,
      chosen.map((site) => space.sites[site]),
    );
    return { chosen, gateways: [...ids.values()], trial: await trials.allocated({ ...stored, devices }) };
  };
  let best = await allocated(first.chosen.map((node) => node - space.sites[0]));
  let mostTried = 0;
  const simulated = async (own: Tried): Promise<Tried> => {
    mostTried = Math.max(mostTried, own.chosen.length);
    const offer = (trial: GatewayTrial): void => {
      done++;
      if (isBetter({ ...own, trial }, best)) best = { ...own, trial };
    };
    return { ...own, trial: await trials.best(own.trial, offer) };
  };

  await untilStopped(async () => {
    let failed = await simulated(best);
    const part = first.after.rest ?? first.after;
    if (failed.trial.shortfall === 0)
      return void (best = { ...best, trial: await trials.withRoom(best.trial) });
    if (!first.promised) return;
    const uplinks = new Uplinks(part, first.lifeS);
    const senders = uplinks.slots.map((k) => uplinks.network.links[k].from);
    const uplinksOf = (ids: readonly string[], wanted = new Set(ids)): number[] =>
      [...senders.keys()].filter((u) => wanted.has(senders[u]));
    const layout = new GatewayLayout(
      await through(uplinks.levels(space, marginForDb(stored, asks.chance), aims.needsSecond), pause),
    );
    const withCount = async (count: number): Promise<Tried> => {
      for (const u of uplinksOf(failed.trial.missing)) layout.weights[u] *= HEAVIER;
      for (let mends = 0; ; mends++) {
        const own = await allocated(await through(layout.grown(failed.chosen, count), pause));
        if (own.trial.cutOff.length === 0 || mends === MOST_MENDS) return simulated(own);
        for (const u of uplinksOf(own.trial.cutOff)) layout.bar(u, own.chosen);
      }
    };
    const standing = space.standing.filter((is, node) => is && space.gains.types[node].gateway).length;
    const most = Math.min(asks.count ?? Infinity, space.sites.length);
    if (failed.chosen.length > 0) failed = await withCount(failed.chosen.length);
    for (let inVain = 0; best.trial.shortfall > 0 && failed.chosen.length < most && inVain < MOST_IN_VAIN;) {
      const { length } = failed.chosen;
      const own = await withCount(
        asks.count ? most : Math.min(most, length + Math.ceil(GROWTH * (length + standing) || 1)),
      );
      if (own.trial.shortfall === 0 || own.chosen.length === length) break;
      inVain = best.chosen === own.chosen ? 0 : inVain + 1;
      failed = own;
    }
    while (best.trial.shortfall === 0 && best.chosen.length > failed.chosen.length + 1) {
      const own = await withCount((failed.chosen.length + best.chosen.length) >> 1);
      if (own.chosen.length === failed.chosen.length) break;
      if (own.trial.shortfall > 0) failed = own;
    }
    if (best.trial.shortfall === 0) best = { ...best, trial: await trials.withRoom(best.trial) };
  });
  const isInVain = best.trial.shortfall > 0 && mostTried > best.chosen.length;
  return {
    ...placingOf(first, best, stored, asks, work.isStopped),
    triedInVain: isInVain ? mostTried : undefined,
  };
}

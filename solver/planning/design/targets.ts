// The delivery and the delay are required of a whole route, and an allocation knows only links. So they are shared out over the hops,
// as a loss target and a minimum goodput for each.
import { withChanges } from '../../project/edits/update';
import { RANGES } from '../../project/limits';
import { DEFAULTS, type Link, type Project, type Requirements, sharesBand } from '../../project/schema';
import { digitsAbove, digitsBelow } from '../../text/units';
import type { LinkCost, LinkCosts } from './link-cost';

export type Targets = Pick<Link, 'maxLoss' | 'minGoodputBps'>;

/** The loss target at which `hops` links together deliver enough. */
export function lossTargetFor(delivered: number, hops: number): number {
  const loss = Number((1 - delivered ** (1 / hops)).toPrecision(12));
  return Math.max(RANGES.maxLoss.min, hops > 1 ? digitsBelow(loss) : loss);
}

/** The goodput at which `hops` links together pass a message on in time. */
export function goodputFor(delayS: number, hops: number, bytes: number): number {
  return Math.min(RANGES.minGoodputBps.max, digitsAbove((8 * bytes * hops) / delayS));
}

/** Every route of at most `hops` links that keep these targets meets the requirements, for messages of up to `bytes`. */
export function targetsFor({ delivered, delayS }: Requirements, hops: number, bytes: number): Targets {
  return {
    maxLoss: delivered && lossTargetFor(delivered, hops),
    minGoodputBps: delayS && goodputFor(delayS, hops, bytes),
  };
}

export const lossTargetOf = (project: Project, { maxLoss }: Targets): number =>
  maxLoss ?? (sharesBand(project) ? 1 : DEFAULTS.maxLoss);

/**
 * No route meets the requirements over a link that cannot keep these targets, so what is proven under them holds for every design
 * that meets the requirements. It is `undefined` if `links` keep them already. `bytes` is the smallest message.
 */
export function necessaryTargets(
  project: Project,
  { delivered, delayS }: Requirements,
  links: readonly Targets[],
  bytes: number,
): Targets | undefined {
  const loosest = links.reduce((most, link) => Math.max(most, lossTargetOf(project, link)), 0);
  const loss = Math.min(loosest, delivered ? lossTargetFor(delivered, 1) : 1);
  if (loss === loosest && !delayS) return undefined;
  // A packet radio's goodput leaves out the packets that are lost, and its delay does not.
  const arriving = sharesBand(project) ? 1 : 1 - loss;
  return {
    maxLoss: loss < loosest ? loss : undefined,
    minGoodputBps: delayS && (8 * bytes * arriving) / delayS,
  };
}

/** `link` keeps any setting that is stricter. It must have no traffic of its own, and it gets none. */
export function withTargets<Own extends Targets & Pick<Link, 'offeredBps'>>(
  project: Project,
  link: Own,
  { maxLoss = 1, minGoodputBps = 0 }: Targets,
): Own {
  const changes = {
    ...(maxLoss < lossTargetOf(project, link) && { maxLoss }),
    ...(minGoodputBps > (link.minGoodputBps ?? 0) && { minGoodputBps, offeredBps: 0 }),
  };
  return withChanges<Targets & Pick<Link, 'offeredBps'>>(link, changes) as Own;
}

/** The costs with `targets` on every link whose id is not among the `kept`. */
export function underTargets(
  project: Project,
  kept: ReadonlySet<string>,
  costs: LinkCosts,
  targets: Targets,
): LinkCosts {
  const known = new Map<LinkCost, LinkCost>();
  const under = (cost: LinkCost): LinkCost => {
    const own: LinkCost = known.get(cost) ?? {
      ...cost,
      ratesOf: (ends) =>
        cost.ratesOf(
          kept.has((ends.link as Partial<Link>).id ?? '')
            ? ends
            : { ...ends, link: withTargets(project, ends.link, targets) },
        ),
    };
    known.set(cost, own);
    return own;
  };
  return {
    ...costs,
    widest: under(costs.widest),
    tried: costs.tried.map(under),
    bounding: costs.bounding.map(under),
    lowest: under(costs.lowest),
  };
}

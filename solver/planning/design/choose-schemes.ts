import { criterionOf, type CriterionId } from '../../allocation/criteria';
import { runSteady } from '../../battery/steady';
import { availableSchemes, setScheme, underScheme } from '../../project/edits/update';
import { findById, idsOf, nameOf } from '../../project/lookup';
import { type BandLink, type Project, sharesBand } from '../../project/schema';
import { InputError, quoted } from '../../text/input-error';
import { BandAllocator } from '../band/allocator';
import { choicesFor } from '../band/scheme-choices';
import { flowFigures } from '../flows';
import { buildNetwork } from '../network';
import { hasRequirements, type Standings, standingsOf } from '../requirements';
import { withUnfit } from '../unfit';
import { faultOf, orderOf, softLifeOf } from './judge';
import { Work } from '../work';

export interface SchemeChoice {
  readonly project: Project;
  /** The ids of the links with another scheme. */
  readonly changed: readonly string[];
  /** The criterion's objective. Left out for a plan that is infeasible. */
  readonly objectives: { readonly before?: number; readonly after?: number };
  /** Whether it is known that no one link can gain by another scheme. */
  readonly isSettled: boolean;
}

/** Links allocated, over all trials. */
const MOST_WORK = 1.5e6;

interface Score {
  readonly fault: number;
  readonly objective?: number;
  /** Some device has too little time or current. */
  readonly isUnfit?: boolean;
  /** How many flows miss the required delivery or delay, and how many batteries miss the required life. */
  readonly misses: readonly [number, number];
  /** The higher, the better. The second still rises where only the worst link or battery counts for the first. */
  readonly worth: readonly [number, number];
}

const isBetter = (a: Score, b: Score): boolean =>
  (orderOf(b.fault, a.fault) ||
    b.misses[0] - a.misses[0] ||
    b.misses[1] - a.misses[1] ||
    orderOf(a.worth[0], b.worth[0]) ||
    (a.worth[0] >= b.worth[0] * (1 - 1e-9) ? orderOf(a.worth[1], b.worth[1]) : 0)) > 0;

const missesIn = ({ life, delivered, delay }: Standings): Score['misses'] => [
  (delivered?.missed.length ?? 0) + (delay?.missed.length ?? 0),
  life?.missed.length ?? 0,
];

function checkLists(project: Project): void {
  const known = availableSchemes(project);
  for (const type of project.deviceTypes) {
    const unknown = type.schemes?.find((id) => !findById(known, id));
    if (unknown !== undefined)
      throw new InputError(
        `The type ${nameOf(type)} names the scheme ${quoted(unknown)}, which is neither in the project nor in the library.`,
      );
  }
}

/**
 * Gives one scheme to all links, then to each half of them in the order of their gain, each quarter, and so on down to each link,
 * and keeps what misses fewer requirements, or else gains. Every trial is a whole allocation.
 */
export async function chooseSchemes(
  project: Project,
  criterion: CriterionId,
  work: Work = new Work(),
): Promise<SchemeChoice> {
  if (!sharesBand(project))
    throw new InputError('Packet radios have no schemes to choose: each link gets its best mode as it is.');
  checkLists(project);
  const network = buildNetwork(project);
  const { fleet, gainDb, links: given } = network;
  if (given.length === 0) throw new InputError('No link carries traffic, so there is no scheme to choose.');
  const wide = { ...project, schemes: availableSchemes(project) };
  const choices = given.map((_, k) => choicesFor(project, network, k));
  let done = 0;
  const score = (links: readonly BandLink[]): Score => {
    done += Math.max(30, links.length);
    const allocator = new BandAllocator(wide, { ...network, links });
    const { allocated } = allocator.allocate(criterion);
    if (!allocated) return { fault: faultOf(allocator.shortfall()), misses: [0, 0], worth: [0, 0] };
    const { objective, links: figures } = allocated;
    const steady = criterion === 'mlt' ? runSteady(fleet, figures) : undefined;
    const second = steady
      ? softLifeOf(steady.lifetimeS, steady.firstEmptyS)
      : 1 / figures.bitsPerJoule.reduce((total, own) => total + 1 / own, 0);
    const standings = hasRequirements(project)
      ? standingsOf(project, network, {
          ...allocated,
          battery: { steady: steady ?? runSteady(fleet, figures) },
          flows: flowFigures(network.flows, network.layout.traffic, figures),
          unfit: [],
        })
      : {};
    return {
      fault: 0,
      objective,
      misses: missesIn(standings),
      isUnfit: withUnfit(allocated, network).unfit.length > 0,
      worth: [criterionOf(criterion).sense === 'max' ? objective : 1 / objective, second],
    };
  };

  const before = score(given);
  // A scheme that the radios lack is no choice, however good.
  let links = given.map((link, k) =>
    choices[k].some(({ id }) => id === link.scheme) ? link : underScheme(link, choices[k][0]),
  );
  let best = score(links);
  const order = [...given.keys()].sort((a, b) => gainDb[a] - gainDb[b]);
  let isSettled = false;
  search: for (let size = order.length; !isSettled; size = Math.ceil(size / 2)) {
    isSettled = size === 1;
    for (let first = 0; first < order.length; first += size) {
      const [group, base] = [order.slice(first, first + size), links];
      for (const scheme of new Set(group.flatMap((k) => choices[k]))) {
        const moved = group.filter((k) => choices[k].includes(scheme) && base[k].scheme !== scheme.id);
        if (moved.length === 0) continue;
        if (!(await work.goesOn('schemes', done / MOST_WORK)) || done > MOST_WORK) {
          isSettled = false;
          break search;
        }
        const tried = [...base];
        for (const k of moved) tried[k] = underScheme(given[k], scheme);
        const found = score(tried);
        // What real radios can follow is not given up for what they cannot.
        const isLost = found.isUnfit && best.isUnfit === false;
        if (!isLost && isBetter(found, best)) [links, best, isSettled] = [tried, found, false];
      }
    }
  }
  const changed = (best.fault > 0 ? given : links).filter(({ scheme }, k) => scheme !== given[k].scheme);
  return {
    project: wide.schemes.reduce((chosen: Project, scheme) => {
      const ids = idsOf(changed.filter((link) => link.scheme === scheme.id));
      return ids.length > 0 ? setScheme(chosen, ids, scheme) : chosen;
    }, project),
    changed: idsOf(changed),
    objectives: { before: before.objective, after: best.objective },
    isSettled,
  };
}

import { updateLinks, updateSection } from '../../project/edits/update';
import { RANGES } from '../../project/limits';
import { getById, idsOf, indexById, ownBps } from '../../project/lookup';
import { type BandProject, type Link, type Project, sharesBand } from '../../project/schema';
import { digitsAbove } from '../../text/units';
import { plan as planOf } from '../plan';
import { activeLinks, type Plan, solvedResults } from '../results';
import { MEND_KINDS, MENDED_HZ, MENDED_LOSS, WARNING } from '../warnings';
import { packetReach } from './packet-reach';

/** A setting that takes a warning away, under every criterion. */
export interface Mend {
  readonly kind: (typeof MEND_KINDS)[number] | 'packet';
  /** The ids of the links that it is for. */
  readonly links: readonly string[];
  readonly project: Project;
  readonly addsTries?: boolean;
  /** How many links it would put out of reach. */
  readonly outOfReach?: number;
}

/** A link's own traffic is its minimum unless it says otherwise, and must not grow with it. */
const withMinimum = (link: Link, bps: number): Partial<Link> => ({
  minGoodputBps: Math.max(link.minGoodputBps ?? 0, bps),
  offeredBps: ownBps(link),
});

/** The goodput that no channel narrower than `MENDED_HZ` gives. */
export function wideEnoughBps({ schemes = [] }: Project, { scheme }: Pick<Link, 'scheme'>): number {
  const { bitsPerSymbol, codeRate } = getById(schemes, scheme ?? '');
  return MENDED_HZ * bitsPerSymbol * codeRate;
}

/** A packet link has only so many steps of power, so it gets the tries that the new target takes too. */
function withTries(mend: Mend): Mend {
  const reach = packetReach(mend.project, {});
  const project = updateLinks(mend.project, mend.links, ({ id, maxRounds }) => ({
    maxRounds: reach.triesFor(id) ?? maxRounds,
  }));
  return { ...mend, project, addsTries: project !== mend.project };
}

/** A higher minimum takes just as much more power. A loss target is taken to need less than this. */
const LOSS_TARGET_DB = 30;

/** The plan is tried only where a margin is short of what the mend asks. */
function withItsCost(mend: Mend, project: Project, plan: Plan): Mend {
  const index = indexById(project.links);
  const mayLack = mend.links.some((id) => {
    const at = index.get(id) as number;
    const k = plan.linkSlots[at];
    const leastBps = ({ links }: Project): number =>
      Math.max(links[at].minGoodputBps ?? 0, plan.fleet.offeredBps[k]);
    const askedDb =
      mend.kind === 'loss' ? LOSS_TARGET_DB : 10 * Math.log10(leastBps(mend.project) / leastBps(project));
    return plan.marginDb[k] < askedDb;
  });
  return mayLack ? { ...mend, outOfReach: planOf(mend.project, []).shortfall?.outOfReach.length } : mend;
}

/** A scheme's error rates hold for its own packets, so each message goes as a whole number of those. */
function inPackets(project: BandProject, plan: Plan): Mend[] {
  if (!plan.warningBits.some((warningBits) => warningBits & WARNING.packet)) return [];
  const links = activeLinks(project, plan);
  const lengths = new Set(links.flatMap(({ scheme }) => getById(project.schemes, scheme).packetBits ?? []));
  if (lengths.size !== 1) return [];
  const [[packetBits], { messageBits, messages }] = [lengths, project.traffic];
  const packets = Math.min(RANGES.messages.max, messages * Math.ceil(messageBits / packetBits));
  return [
    {
      kind: 'packet',
      links: idsOf(links.filter((_, k) => plan.warningBits[k] & WARNING.packet)),
      project: updateSection(project, 'traffic', { messageBits: packetBits, messages: packets }),
    },
  ];
}

/**
 * For the warnings of any criterion in `plan`. A mend asks more of the links. On a shared band it may leave the plan infeasible,
 * for a remedy to make room; packet radios have no band to widen, so theirs must fit as they are.
 */
export function findMends(project: Project, plan: Plan): Mend[] {
  const links = activeLinks(project, plan);
  const { sender, receiver, offeredBps } = plan.fleet;
  const results = solvedResults(plan);
  const mends = MEND_KINDS.flatMap((kind): Mend | [] => {
    const marked = [...links.keys()].filter((k) =>
      results.some(({ solved }) => solved.warningBits[k] & WARNING[kind]),
    );
    const relays = new Set(marked.map((k) => sender[k]));
    const slots =
      kind === 'busy'
        ? [...links.keys()].filter(
            (k) => offeredBps[k] > 0 && (relays.has(sender[k]) || relays.has(receiver[k])),
          )
        : marked;
    const slotOf = new Map(slots.map((k) => [links[k].id, k]));
    const change = (link: Link): Partial<Link> =>
      kind === 'loss'
        ? { maxLoss: MENDED_LOSS }
        : withMinimum(
            link,
            kind === 'narrow'
              ? wideEnoughBps(project, link)
              : digitsAbove(2 * offeredBps[slotOf.get(link.id) as number] * (1 - 1e-9)),
          );
    return slots.length > 0
      ? { kind, links: [...slotOf.keys()], project: updateLinks(project, slotOf.keys(), change) }
      : [];
  });
  if (sharesBand(project))
    return [...mends.map((mend) => withItsCost(mend, project, plan)), ...inPackets(project, plan)];
  return mends
    .map((mend) => (mend.kind === 'loss' ? withTries(mend) : mend))
    .filter((mend) => !planOf(mend.project, []).shortfall);
}

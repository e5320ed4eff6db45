import { updateLinks, updateSection } from '../../project/edits/update';
import { RANGES } from '../../project/limits';
import { getById, idsOf, ownBps } from '../../project/lookup';
import { type BandProject, type Link, type Project, sharesBand } from '../../project/schema';
import { digitsAbove } from '../../text/units';
import { foreseen, judged, type Proposal } from '../proposal';
import { activeLinks, type Plan, Planned, solvedResults } from '../results';
import { MEND_KINDS, MENDED_HZ, MENDED_LOSS, WARNING } from '../warnings';
import { packetReach } from './packet-reach';

/** A setting that takes a warning away, under every criterion. */
export interface Mend {
  readonly kind: (typeof MEND_KINDS)[number] | 'packet';
  /** The ids of the links that it is for. */
  readonly links: readonly string[];
  readonly project: Project;
  readonly addsTries?: boolean;
}

/** A link's own traffic is its minimum unless it says otherwise, and must not grow with it. */
export const withMinimum = (link: Link, bps: number): Partial<Link> => ({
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
 * For the warnings of any criterion in `plan`, where the setting does take the warning away. A mend asks more of the links. On a shared band it may leave the plan infeasible,
 * for a remedy to make room; packet radios have no band to widen, so theirs must fit as they are.
 */
export function findMends(project: Project, plan: Plan): Proposal<Mend>[] {
  const [links, before] = [activeLinks(project, plan), new Planned(project, plan)];
  const { sender, receiver, offeredBps, members } = plan.fleet;
  // ADR follows no target, so no setting mends what it does.
  const results = solvedResults(plan).filter(({ criterion }) => criterion !== 'adr');
  const mends = MEND_KINDS.flatMap((kind): Mend | [] => {
    const marked = [...links.keys()].filter((k) =>
      results.some(({ solved }) => solved.warningBits[k] & WARNING[kind]),
    );
    const relays = new Set(marked.flatMap((k) => (links[k].talk ? [] : sender[k])));
    const talks = new Set([
      ...marked,
      ...(members?.link.filter((_, m) => relays.has(members.device[m])) ?? []),
    ]);
    const slots =
      kind === 'busy'
        ? [...links.keys()].filter(
            (k) => offeredBps[k] > 0 && (relays.has(sender[k]) || relays.has(receiver[k]) || talks.has(k)),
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
  const all = sharesBand(project)
    ? [...mends, ...inPackets(project, plan)]
    : mends.map((mend) => (mend.kind === 'loss' ? withTries(mend) : mend));
  return all.flatMap((mend) => {
    const marks = ({ warningBits }: Pick<Plan, 'warningBits'>, on: Planned): boolean =>
      mend.links.some((id) => warningBits[on.linkSlot(id)] & WARNING[mend.kind]);
    const criteria = results.filter(({ solved }) => marks(solved, before)).map(({ criterion }) => criterion);
    const proposal = judged(mend, foreseen(project, criteria));
    const { after } = proposal;
    const helps = after.plan.shortfall
      ? sharesBand(project)
      : !solvedResults(after.plan).some(({ solved }) => marks(solved, after));
    return helps ? proposal : [];
  });
}

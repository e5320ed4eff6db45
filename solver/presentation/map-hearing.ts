// The lines that say who hears whom in a mesh, for the window's map, the report and the exports.
import type { Hearing } from '../planning/run/mesh-results';
import { indexById, isOn, nameOf } from '../project/lookup';
import type { Project } from '../project/schema';
import { formatCount, formatDb, formatLackingDb, plural } from '../text/units';
import type { Words } from './figures';

/** Under Rayleigh fading, over a quarter of the packets are lost with less than this to spare. */
const MARGINAL_DB = 5;
/** With more pairs than this, a map draws each node's strongest few, and what else it takes to join those that are joined. */
const [MOST_PAIRS, STRONGEST] = [300, 3];

export const PAIR_KINDS = {
  sound: {
    label: 'Hear each other',
    explanation: `Each gets the other’s packets at least ${MARGINAL_DB} dB above its sensitivity, on average.`,
  },
  marginal: {
    label: `Under ${MARGINAL_DB} dB to spare`,
    explanation: 'They hear each other, but fading may take many of the packets.',
  },
  oneWay: { label: 'One way only', explanation: 'The arrow points to the node that hears the other.' },
} satisfies Record<string, Words>;

export type PairKind = keyof typeof PAIR_KINDS;

/** The lengths of the dashes and gaps of their lines, in pixels. */
export const PAIR_DASHES: Record<PairKind, number[]> = { sound: [], marginal: [5, 3], oneWay: [1.5, 2.5] };

export const CUT_OFF: Words = {
  label: 'Cut off',
  explanation:
    'No node hears it, or it hears none, at the mean level. Fading may still let some packets through.',
};

/** Its device slots are those of `project`. */
export interface Heard {
  readonly project: Project;
  readonly hearing: Hearing;
}

/** Two nodes, by their positions in the project. `to` hears `from` at least as well as the other way round. */
export interface Pair {
  readonly from: number;
  readonly to: number;
  readonly kind: PairKind;
  /** Above the sensitivity, at `to` and at `from`. */
  readonly forthDb: number;
  readonly backDb: number;
}

export interface HearingLines {
  readonly drawn: readonly Pair[];
  /** Which are drawn, if not all. */
  readonly note?: string;
  /** By position in the project: what a node lacks that nobody hears, or that hears nobody. */
  readonly cutOff: ReadonlyMap<number, string>;
  /** All the pairs of the node at a position, drawn or not. Nothing, if they are not known. */
  pairsOf(at: number): Pair[] | undefined;
}

interface Summary {
  /** Positions in the columns of a `Hearing`. */
  readonly drawn: readonly number[];
  /** By device slot: 1 if it hears any node, and if any hears it. */
  readonly hears: Uint8Array;
  readonly isHeard: Uint8Array;
}

/** From the strongest pair to the weakest, by the weaker direction. Plain numbers sort fastest, so each holds both the level and the position. */
function byStrength({ forthDb, backDb }: Hearing): Float64Array {
  const count = forthDb.length;
  const rankOf = (p: number): number =>
    Math.round(100 * Math.max(0, 1000 - Math.min(forthDb[p], backDb[p], 1000)));
  return forthDb
    .map((_, p) => Math.min(rankOf(p), 1e6) * count + p)
    .sort()
    .map((key) => key % count);
}

/** Kruskal's spanning forest, and each node's strongest pairs. */
function strongestPairs(hearing: Hearing, nodes: number): number[] {
  const [seen, parent] = [new Uint32Array(nodes), Uint32Array.from({ length: nodes }, (_, i) => i)];
  const rootOf = (i: number): number => {
    while (parent[i] !== i) i = parent[i] = parent[parent[i]];
    return i;
  };
  const kept: number[] = [];
  for (const p of byStrength(hearing)) {
    const [a, b] = [hearing.a[p], hearing.b[p]];
    if (Math.min(seen[a]++, seen[b]++) < STRONGEST || rootOf(a) !== rootOf(b)) kept.push(p);
    parent[rootOf(a)] = rootOf(b);
  }
  return kept;
}

const summaries = new WeakMap<Hearing, Summary>();

function summaryOf(hearing: Hearing, nodes: number): Summary {
  const known = summaries.get(hearing);
  if (known) return known;
  const { a, b, forthDb, backDb } = hearing;
  const [hears, isHeard] = [new Uint8Array(nodes), new Uint8Array(nodes)];
  for (let p = 0; p < a.length; p++) {
    if (forthDb[p] >= 0) isHeard[a[p]] = hears[b[p]] = 1;
    if (backDb[p] >= 0) isHeard[b[p]] = hears[a[p]] = 1;
  }
  const summary = {
    hears,
    isHeard,
    drawn: a.length > MOST_PAIRS ? strongestPairs(hearing, nodes) : [...a.keys()],
  };
  summaries.set(hearing, summary);
  return summary;
}

/** By device slot of `earlier`: the position in `project`, or -1 for a node that has since been removed or switched off. */
function positionsIn({ devices }: Project, earlier: Project): number[] {
  const index = indexById(devices);
  return earlier.devices.filter(isOn).map(({ id }) => {
    const at = index.get(id);
    return at !== undefined && isOn(devices[at]) ? at : -1;
  });
}

/** `heard` may be of an earlier version of the project. */
export function hearingLines(project: Project, heard: Heard): HearingLines {
  const [{ hearing }, positions] = [heard, positionsIn(project, heard.project)];
  const { drawn, hears, isHeard } = summaryOf(hearing, positions.length);
  const pairAt = (p: number): Pair | [] => {
    const [a, b] = [positions[hearing.a[p]], positions[hearing.b[p]]];
    if (a < 0 || b < 0) return [];
    const [atB, atA] = [hearing.forthDb[p], hearing.backDb[p]];
    const [from, to, forthDb, backDb] = atB >= atA ? [a, b, atB, atA] : [b, a, atA, atB];
    return {
      from,
      to,
      forthDb,
      backDb,
      kind: backDb < 0 ? 'oneWay' : backDb < MARGINAL_DB ? 'marginal' : 'sound',
    };
  };
  const cutOff = new Map<number, string>();
  positions.forEach((at, i) => {
    if (at >= 0 && positions.length > 1 && !(hears[i] && isHeard[i]))
      cutOff.set(at, isHeard[i] ? 'hears nobody' : hears[i] ? 'too weak to be heard' : 'out of range');
  });
  return {
    drawn: drawn.flatMap(pairAt),
    note:
      drawn.length < hearing.a.length
        ? `Only each node’s strongest pairs are drawn: ${formatCount(drawn.length)} of ${formatCount(hearing.a.length)}.`
        : undefined,
    cutOff,
    pairsOf(at) {
      const [slot, own] = [positions.indexOf(at), [] as number[]];
      if (slot < 0) return undefined;
      for (let p = 0; p < hearing.a.length; p++)
        if (hearing.a[p] === slot || hearing.b[p] === slot) own.push(p);
      return own.flatMap(pairAt);
    },
  };
}

/** `pairs` are all those of the node at position `at`. */
export function describeNeighbours({ devices }: Project, at: number, pairs: readonly Pair[]): string {
  const name = nameOf(devices[at]);
  const [hears, heardBy] = (['to', 'from'] as const).map(
    (end) => pairs.filter((pair) => pair.kind !== 'oneWay' || pair[end] === at).length,
  );
  if (pairs.length === 0) return `${name} is out of range of every other node.`;
  const count = (nodes: number): string => (nodes > 0 ? plural(nodes, 'node') : 'no node');
  return hears === pairs.length && heardBy === pairs.length
    ? `${name} hears ${count(hears)}, and is heard by ${hears > 1 ? 'them' : 'it'}.`
    : `${name} hears ${count(hears)}, and is heard by ${count(heardBy)}.`;
}

/** Beside the other node of a pair, while the one at position `at` is selected. */
export function pairRemark({ kind, from, backDb }: Pair, at: number): string {
  return kind !== 'oneWay' ? `${formatDb(backDb)} to spare` : from === at ? 'only hears' : 'is only heard';
}

/** Without a pair, neither of the two hears the other. */
export function describePair({ devices }: Project, pair?: Pair): string {
  if (!pair) return 'Neither hears the other.';
  const [from, to] = [pair.from, pair.to].map((at) => nameOf(devices[at]));
  return pair.kind === 'oneWay'
    ? `${to} hears ${from} with ${formatDb(pair.forthDb)} to spare, but the way back lacks ${formatLackingDb(-pair.backDb)}.`
    : `They hear each other, with ${formatDb(pair.backDb)} to spare.`;
}

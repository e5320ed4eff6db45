// The reach of a mesh among some of its nodes, so that meshes with different nodes compare like with like.
import { NOBODY } from '../../network-simulation/mesh/scenario';
import { isToGateway, meanIntervalS } from '../../project/lookup';
import { audiencesOf } from './scenario';
import { nodeIds, type Played } from './variants';

/** A figure of a simulation, and its standard error. */
export interface Estimate {
  readonly value: number;
  readonly error: number;
}

/** The flows of one sender to the same receivers. They fare alike, so together they say more than each does in a short simulation. */
export interface Stream {
  /** The same in every variant of the mesh. */
  readonly key: string;
  readonly sender: number;
  /** Flow slots. */
  readonly flows: readonly number[];
  /** The device slots that count. If it `needsOne`, any of them will do, as for a message to any gateway. */
  readonly receivers: readonly number[];
  readonly needsOne: boolean;
  readonly perS: number;
  readonly sent: number;
  /** NaN if it sent nothing. */
  readonly reach: Estimate;
}

/** What the nodes with the ids `without` send or are sent does not count. Nor does a flow that is then meant for nobody. */
export function streamsOf({ mesh, solved: { run } }: Played, without: readonly string[] = []): Stream[] {
  const [ids, audiences, { flows }] = [nodeIds(mesh), audiencesOf(mesh), mesh.network];
  const byKey = new Map<string, number[]>();
  flows.forEach(({ from, to, group }, f) => {
    const key = JSON.stringify([from, to, group]);
    if (!without.includes(from)) byKey.set(key, [...(byKey.get(key) ?? []), f]);
  });
  return [...byKey].flatMap(([key, own]) => {
    const { sender, to, seats, size } = audiences[own[0]];
    const needsOne = isToGateway(flows[own[0]]);
    const meant = [...ids.keys()].filter((i) => i !== sender && (seats ? seats[i] !== NOBODY : i === to));
    const ignored = needsOne ? [] : meant.filter((i) => without.includes(ids[i]));
    if (!needsOne && ignored.length === meant.length) return [];
    const total = (valueOf: (f: number) => number): number => own.reduce((sum, f) => sum + valueOf(f), 0);
    const reached = total((f) =>
      ignored.reduce((left, i) => left - run.mesh.pairs[f * ids.length + i], run.flows.delivered[f] * size),
    );
    const sent = total((f) => run.flows.sent[f]);
    const seatsOffered = sent * (size - ignored.length || 1);
    const spread = Math.sqrt(total((f) => (run.flows.sent[f] * size * run.mesh.reachError[f] || 0) ** 2));
    return {
      key,
      sender,
      flows: own,
      receivers: meant.filter((i) => !ignored.includes(i)),
      needsOne,
      perS: total((f) => 1 / meanIntervalS(flows[f])),
      sent,
      reach: { value: Math.max(0, reached) / seatsOffered, error: spread / seatsOffered },
    };
  });
}

export const ratesOf = (streams: readonly Stream[]): Map<string, number> =>
  new Map(streams.map(({ key, perS }) => [key, perS]));

/** Each stream weighs as `rates` has it. A router sends its position less often, which must not pass for a change in the reach. */
export function meanReach(streams: readonly Stream[], rates: ReadonlyMap<string, number>): Estimate {
  let [weights, sum, squares] = [0, 0, 0];
  for (const { key, reach } of streams.filter((own) => own.sent > 0)) {
    const weight = rates.get(key) ?? 0;
    weights += weight;
    sum += weight * reach.value;
    squares += (weight * reach.error) ** 2;
  }
  return { value: sum / (weights || 1), error: Math.sqrt(squares) / (weights || 1) };
}

/** A smaller change in the reach does not matter, however sure it is. One node that is cut off makes twice this or more. */
export const leastChange = (nodes: number): number => Math.min(0.01, 1 / nodes);

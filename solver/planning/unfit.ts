// Where a sound allocation asks of a device what no real one can do.
import { columns } from '../allocation/problem';
import type { Fleet, Members } from '../battery/fleet';
import { cellOf } from '../project/catalogue/cells';
import type { BandDeviceType, DeviceType } from '../project/schema';
import type { Allocated, Outcome } from './allocator';
import { voltsOf } from './batteries';
import type { Network } from './network';
import { HIGH_LOSS, WARNING } from './warnings';

/** The worst of the devices that cannot do one thing. */
export interface Unfit {
  /** `busy`: it would send and receive for more than all of the time. `current`: its cells cannot give what its radio draws. */
  readonly kind: 'busy' | 'current';
  /** Its slot, and how many devices are unfit in this way. */
  readonly device: number;
  readonly count: number;
  /** In parts of the time, or in milliamperes. */
  readonly needs: number;
  readonly has: number;
}

const ROUNDING = 1 + 1e-6;

/**
 * By device slot: the parts of the time for which it sends and for which it receives, which it cannot do at once. A packet radio serves one link at a
 * time. A gateway, or a radio on a shared band, serves all of its links together.
 */
export function airParts(
  { links, packets }: Allocated,
  fleet: Fleet,
  types: Network['types'] = [],
): Record<'sending' | 'receiving', Float64Array> {
  const [sending, receiving] = columns(2, fleet.idleW.length);
  const { members } = fleet;
  const talks = new Set(members?.link);
  const add = (parts: Float64Array, i: number, part: number): void => {
    parts[i] = packets && !types[i].gateway ? parts[i] + part : Math.max(parts[i], part);
  };
  for (let k = 0; k < fleet.sender.length; k++) {
    const part = packets ? links.share[k] : fleet.offeredBps[k] / links.goodputBps[k];
    if (talks.has(k)) continue;
    add(sending, fleet.sender[k], part);
    add(receiving, fleet.receiver[k], part);
  }
  members?.link.forEach((k, m) => {
    const [i, part] = [members.device[m], fleet.offeredBps[k] / links.goodputBps[k]];
    add(sending, i, part * members.talks[m]);
    add(receiving, i, part * members.listens[m]);
  });
  return { sending, receiving };
}

const mostMaOf = (type: DeviceType): number =>
  (type.mains ? Infinity : (cellOf(type)?.pulseMa ?? Infinity)) * (type.cells?.parallel ?? 1);

function worstOf(kind: Unfit['kind'], needs: Float64Array, hasOf: (device: number) => number): Unfit[] {
  let [device, count] = [0, 0];
  for (let i = 0; i < needs.length; i++) {
    if (!(needs[i] > ROUNDING * hasOf(i))) continue;
    if (count++ === 0 || needs[i] / hasOf(i) > needs[device] / hasOf(device)) device = i;
  }
  return count > 0 ? [{ kind, device, count, needs: needs[device], has: hasOf(device) }] : [];
}

/** Adds the warnings that hold for any kind of radio. A busy device's outgoing links are marked, or else those that come in. */
export function withUnfit(
  allocated: Allocated,
  network: Network,
  peakMa?: Outcome['peakMa'],
): { warningBits: Uint32Array; unfit: Unfit[] } {
  const { links } = allocated;
  const { types, fleet } = network;
  const { sender, receiver, offeredBps } = fleet;
  const { sending, receiving } = airParts(allocated, fleet, types);
  const busy = sending.map((part, i) => part + receiving[i]);
  const sends = new Uint8Array(types.length);
  for (let k = 0; k < sender.length; k++) sends[sender[k]] |= Number(offeredBps[k] > 0);
  const limits = new Map([...new Set(types)].map((type) => [type, mostMaOf(type)]));
  const mostMa = (i: number): number => limits.get(types[i]) as number;
  const hasLimits = [...limits.values()].some(Number.isFinite);
  const drawnMa = new Float64Array(hasLimits ? types.length : 0);
  const talkOverdraws = (k: number): boolean => {
    const { link, device, talks } = fleet.members as Members;
    const talkers = device.filter((_, m) => link[m] === k && talks[m] > 0);
    for (const i of talkers) {
      const { amplifierEfficiency, txCircuitW } = types[i] as BandDeviceType;
      const watts = links.txPowerW[k] / amplifierEfficiency + txCircuitW;
      drawnMa[i] = Math.max(drawnMa[i], (1000 * watts) / voltsOf(types[i]));
    }
    return talkers.some((i) => drawnMa[i] > ROUNDING * mostMa(i));
  };
  const overdraws = (k: number): boolean => {
    if (network.talks.has(k)) return talkOverdraws(k);
    const ends = [sender[k], receiver[k]];
    const mA =
      peakMa?.(k) ??
      [links.senderW[k], links.receiverW[k]].map((watts, end) => (1000 * watts) / voltsOf(types[ends[end]]));
    ends.forEach((i, end) => (drawnMa[i] = Math.max(drawnMa[i], mA[end])));
    return ends.some((i, end) => mA[end] > ROUNDING * mostMa(i));
  };
  const warningBits = allocated.warningBits.map((own, k) => {
    const carries = offeredBps[k] > 0;
    const isBusy = busy[sender[k]] > ROUNDING || (!sends[receiver[k]] && busy[receiver[k]] > ROUNDING);
    return (
      own |
      (links.loss[k] > HIGH_LOSS * ROUNDING ? WARNING.loss : 0) |
      (carries && isBusy ? WARNING.busy : 0) |
      (carries && hasLimits && overdraws(k) ? WARNING.current : 0)
    );
  });
  return { warningBits, unfit: [...worstOf('busy', busy, () => 1), ...worstOf('current', drawnMa, mostMa)] };
}

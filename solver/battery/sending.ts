import FlatQueue from 'flatqueue';
import { adjacencyOf } from '../numerics/adjacency';
import { chargeAfter, type Fleet, type Load } from './fleet';

/** Every link sends without pause until it is done or a device that pays for it is empty. An endless run is Infinity. */
export interface SendingOutcome {
  /** When the last link that ever stops does so. */
  readonly endS: number;
  /** By link. */
  readonly timeS: Float64Array;
  readonly messages: Float64Array;
  /** By device: charge at `endS`, as a part of a full battery. */
  readonly remaining: Float64Array;
  /** By device: when its battery is empty, or Infinity if it lasts until `endS`. */
  readonly emptyS: Float64Array;
}

/** Who pays for each link: its two ends, or a talk group's members. Those of link `k` are `first[k]` up to `first[k + 1]`. */
interface Payers {
  readonly first: Uint32Array;
  readonly link: Uint32Array;
  readonly device: Uint32Array;
  readonly watts: Float64Array;
}

function payersOf({ sender, receiver, members }: Fleet, { senderW, receiverW, memberW }: Load): Payers {
  const most = 2 * sender.length + (members?.link.length ?? 0);
  const first = new Uint32Array(sender.length + 1);
  const [link, device, watts] = [new Uint32Array(most), new Uint32Array(most), new Float64Array(most)];
  let count = 0;
  const add = (k: number, i: number, ownW: number): void => {
    link[count] = k;
    device[count] = i;
    watts[count++] = ownW;
  };
  for (let k = 0, m = 0; k < sender.length; first[++k] = count) {
    for (; memberW && members?.link[m] === k; m++) add(k, members.device[m], memberW[m]);
    if (count > first[k]) continue;
    add(k, sender[k], senderW[k]);
    add(k, receiver[k], receiverW[k]);
  }
  return { first, link, device: device.subarray(0, count), watts };
}

/** A device's draw is added up afresh once it falls this far, before subtraction costs it digits. */
const RECOUNT_BELOW = 1e-3;
/** A battery with less than this part of its energy left when a link stops is what stopped it. */
const SPENT = 1e-9;

/**
 * Goes from one event to the next: a link is done, or a battery is empty. `quota` is the number of
 * messages that each link has to send; with Infinity, links send for as long as they can.
 */
export function runSending(fleet: Fleet, load: Load, quota: number): SendingOutcome {
  const { first, link, device, watts: payerW } = payersOf(fleet, load);
  const { sender, idleW, messageBits } = fleet;
  const { goodputBps } = load;
  const { start, links: payers } = adjacencyOf(idleW.length, device);
  const deviceCount = idleW.length;
  const timeS = new Float64Array(sender.length).fill(Infinity);
  const addUpDraw = (i: number): number => {
    let watts = idleW[i];
    for (let at = start[i + 1] - 1; at >= start[i]; at--) {
      if (timeS[link[payers[at]]] === Infinity) watts += payerW[payers[at]];
    }
    return watts;
  };

  // A device empties at leftJ / drawW, where leftJ is its energy less all that its stopped links used.
  const leftJ = fleet.energyJ.slice();
  const drawW = new Float64Array(deviceCount);
  const sending = new Uint32Array(deviceCount);
  for (let i = 0; i < deviceCount; i++) {
    drawW[i] = addUpDraw(i);
    sending[i] = start[i + 1] - start[i];
  }
  const countedW = drawW.slice();
  const emptyAt = (i: number): number => {
    if (drawW[i] < RECOUNT_BELOW * countedW[i]) countedW[i] = drawW[i] = addUpDraw(i);
    return leftJ[i] > 0 ? leftJ[i] / drawW[i] : 0;
  };
  let endS = 0;
  const stop = (k: number, atS: number): void => {
    if (timeS[k] < Infinity) return;
    timeS[k] = atS;
    if (atS > endS) endS = atS;
    for (let p = first[k]; p < first[k + 1]; p++) {
      leftJ[device[p]] -= payerW[p] * atS;
      drawW[device[p]] -= payerW[p];
      sending[device[p]]--;
    }
  };

  // Events below deviceCount are devices, and the rest links. A draw only ever falls, so a device's
  // queued time is never late: it is looked at again when it comes up.
  const events = new FlatQueue<number>();
  const doneAt = (k: number): number => (quota * messageBits) / goodputBps[k];
  // Only a device with several links needs the queue. One with a single link is just a deadline for it.
  const isShared = (i: number): boolean => start[i + 1] - start[i] > 1 && fleet.energyJ[i] < Infinity;
  const deadline = (i: number): number => (isShared(i) ? Infinity : emptyAt(i));
  for (let i = 0; i < deviceCount; i++) if (isShared(i) && emptyAt(i) < Infinity) events.push(i, emptyAt(i));
  for (let k = 0; k < sender.length; k++) {
    let dueS = doneAt(k);
    let hasShared = false;
    for (let p = first[k]; p < first[k + 1]; p++) {
      dueS = Math.min(dueS, deadline(device[p]));
      hasShared ||= isShared(device[p]);
    }
    if (dueS === Infinity) continue;
    if (hasShared) events.push(deviceCount + k, dueS);
    else stop(k, dueS);
  }
  while (events.length > 0) {
    const dueS = events.peekValue() as number;
    const event = events.pop() as number;
    if (event >= deviceCount) {
      stop(event - deviceCount, dueS);
    } else if (sending[event] > 0) {
      const emptyS = emptyAt(event);
      if (emptyS <= dueS)
        for (let at = start[event + 1] - 1; at >= start[event]; at--) stop(link[payers[at]], dueS);
      else if (emptyS < Infinity) events.push(event, emptyS);
    }
  }

  const messages = timeS.map((seconds, k) =>
    seconds === doneAt(k) ? quota : (seconds * goodputBps[k]) / messageBits,
  );
  // A battery empties as its last link stops, or else later, by its idle draw.
  const emptyS = leftJ.map((joules, i) => {
    if (fleet.energyJ[i] === Infinity) return Infinity;
    let lastS = 0;
    for (let at = start[i]; at < start[i + 1]; at++) lastS = Math.max(lastS, timeS[link[payers[at]]]);
    const atS = joules - idleW[i] * lastS <= SPENT * fleet.energyJ[i] ? lastS : joules / idleW[i];
    return atS <= endS ? atS : Infinity;
  });
  return { endS, timeS, messages, remaining: sendingChargeAt(fleet, load, timeS, endS), emptyS };
}

/** Each device's charge at `atS`, given when each link stops. */
export function sendingChargeAt(fleet: Fleet, load: Load, timeS: Float64Array, atS: number): Float64Array {
  const usedJ = fleet.idleW.slice();
  for (let i = 0; i < usedJ.length; i++) usedJ[i] *= atS;
  const { link, device, watts } = payersOf(fleet, load);
  for (let p = 0; p < device.length; p++) usedJ[device[p]] += watts[p] * Math.min(timeS[link[p]], atS);
  for (let i = 0; i < usedJ.length; i++) usedJ[i] = chargeAfter(fleet, i, usedJ[i]);
  return usedJ;
}

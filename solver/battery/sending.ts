import FlatQueue from 'flatqueue';
import { type Adjacency, adjacencyOf } from '../numerics/adjacency';
import { chargeAfter, type Fleet, type Load } from './fleet';

/** Every link sends without pause until it is done or either end is empty. An endless run is Infinity. */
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

/** The links at each device, the last first. */
function incidenceOf({ sender, receiver, idleW }: Fleet): Adjacency {
  const ends = new Uint32Array(2 * sender.length);
  for (let k = 0, at = ends.length; k < sender.length; k++) {
    ends[--at] = sender[k];
    ends[--at] = receiver[k];
  }
  const { start, links } = adjacencyOf(idleW.length, ends);
  for (let i = 0; i < links.length; i++) links[i] = sender.length - 1 - (links[i] >> 1);
  return { start, links };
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
  const { start, links } = incidenceOf(fleet);
  const { sender, receiver, idleW, messageBits } = fleet;
  const { senderW, receiverW, goodputBps } = load;
  const deviceCount = idleW.length;
  const timeS = new Float64Array(sender.length).fill(Infinity);
  const drawOf = (i: number, k: number): number => (sender[k] === i ? senderW[k] : receiverW[k]);
  const addUpDraw = (i: number): number => {
    let watts = idleW[i];
    for (let at = start[i]; at < start[i + 1]; at++) {
      if (timeS[links[at]] === Infinity) watts += drawOf(i, links[at]);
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
  const release = (i: number, k: number): void => {
    leftJ[i] -= drawOf(i, k) * timeS[k];
    drawW[i] -= drawOf(i, k);
    sending[i]--;
  };
  let endS = 0;
  const stop = (k: number, atS: number): void => {
    if (timeS[k] < Infinity) return;
    timeS[k] = atS;
    if (atS > endS) endS = atS;
    release(sender[k], k);
    release(receiver[k], k);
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
    const dueS = Math.min(doneAt(k), deadline(sender[k]), deadline(receiver[k]));
    if (dueS === Infinity) continue;
    if (isShared(sender[k]) || isShared(receiver[k])) events.push(deviceCount + k, dueS);
    else stop(k, dueS);
  }
  while (events.length > 0) {
    const dueS = events.peekValue() as number;
    const event = events.pop() as number;
    if (event >= deviceCount) {
      stop(event - deviceCount, dueS);
    } else if (sending[event] > 0) {
      const emptyS = emptyAt(event);
      if (emptyS <= dueS) for (let at = start[event]; at < start[event + 1]; at++) stop(links[at], dueS);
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
    for (let at = start[i]; at < start[i + 1]; at++) lastS = Math.max(lastS, timeS[links[at]]);
    const atS = joules - idleW[i] * lastS <= SPENT * fleet.energyJ[i] ? lastS : joules / idleW[i];
    return atS <= endS ? atS : Infinity;
  });
  return { endS, timeS, messages, remaining: sendingChargeAt(fleet, load, timeS, endS), emptyS };
}

/** Each device's charge at `atS`, given when each link stops. */
export function sendingChargeAt(
  fleet: Fleet,
  { senderW, receiverW }: Load,
  timeS: Float64Array,
  atS: number,
): Float64Array {
  const usedJ = fleet.idleW.slice();
  for (let i = 0; i < usedJ.length; i++) usedJ[i] *= atS;
  for (let k = 0; k < timeS.length; k++) {
    const onAirS = Math.min(timeS[k], atS);
    usedJ[fleet.sender[k]] += senderW[k] * onAirS;
    usedJ[fleet.receiver[k]] += receiverW[k] * onAirS;
  }
  for (let i = 0; i < usedJ.length; i++) usedJ[i] = chargeAfter(fleet, i, usedJ[i]);
  return usedJ;
}

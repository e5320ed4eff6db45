import { type Climate, type Panel, worstHarvestW } from './solar';

/** The devices and the traffic between them, as columns. */
export interface Fleet {
  /** By device: energy when full, and at the start. Both are Infinity on mains. */
  readonly capacityJ: Float64Array;
  readonly energyJ: Float64Array;
  /** With self-discharge, and the receiver of a device that always listens. */
  readonly idleW: Float64Array;
  /** Only if some battery has one. Infinity for the others. */
  readonly shelfLifeS?: Float64Array;
  /** Only if some battery has a panel. */
  readonly solar?: { readonly panels: readonly Panel[]; readonly climate: Climate };
  /** By link: the devices at its ends. */
  readonly sender: Uint32Array;
  readonly receiver: Uint32Array;
  readonly offeredBps: Float64Array;
  readonly messageBits: number;
  /** Only if there are talk groups. */
  readonly members?: Members;
}

/** Those who pay for the links of talk groups, in place of those links' two ends. Each has one entry for each such link, in the links' order. */
export interface Members {
  readonly link: Uint32Array;
  readonly device: Uint32Array;
  /** The parts of the link's time on the air for which it talks, and for which it listens. */
  readonly talks: Float64Array;
  readonly listens: Float64Array;
  /** While the link is on the air, it draws `perTxW` times the link's power and `sendingW` to talk, and `listeningW` to listen. All are means. */
  readonly perTxW: Float64Array;
  readonly sendingW: Float64Array;
  readonly listeningW: Float64Array;
}

/** What an allocation decides for the batteries, by link. */
export interface Load {
  /** What each end draws while the link is on the air. */
  readonly senderW: Float64Array;
  readonly receiverW: Float64Array;
  readonly goodputBps: Float64Array;
  /** The same by entry of the fleet's `members`. The ends of their links then draw nothing. */
  readonly memberW?: Float64Array;
}

export function batteryJoules(milliampHours: number, volts: number): number {
  return 3.6 * milliampHours * volts;
}

/** By device: the idle draw as an optimiser sees it, less the mean harvest of the darkest month. */
export function netIdleW({ idleW, solar }: Pick<Fleet, 'idleW' | 'solar'>): Float64Array {
  if (!solar) return idleW;
  const netW = idleW.slice();
  for (const panel of solar.panels) netW[panel.device] -= worstHarvestW(panel, solar.climate);
  return netW;
}

/** What is left of an emptied battery by rounding alone, as a part of its energy at the start. */
const CRUMB = 1e-12;

/** Device `i`'s charge after using `usedJ`, as a part of a full battery. A mains device stays at 1. */
export function chargeAfter({ capacityJ, energyJ }: Fleet, i: number, usedJ: number): number {
  if (energyJ[i] === Infinity) return 1;
  const leftJ = energyJ[i] - usedJ;
  return leftJ > CRUMB * energyJ[i] ? leftJ / capacityJ[i] : 0;
}

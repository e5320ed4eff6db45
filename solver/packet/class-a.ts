// What a LoRaWAN device of class A spends on listening after an uplink, and on waking a relay before one.
import { type ModeTiming, timeOnAirS } from './air-time';

type Lora = NonNullable<ModeTiming['lora']>;
type Rate = Pick<Lora, 'spreadingFactor' | 'bandwidthHz'>;

/** The seconds for which the receiver is on. */
export interface Windows {
  /** In a window that stays empty. */
  readonly emptyRx1S: number;
  readonly emptyRx2S: number;
  /** In one that brings an acknowledgement. */
  readonly ackRx1S: number;
  readonly ackRx2S: number;
}

const symbolS = ({ spreadingFactor, bandwidthHz }: Rate): number => 2 ** spreadingFactor / bandwidthHz;

const loraAt = (rate: Rate, preambleSymbols = 8): ModeTiming => ({
  lora: { ...rate, codingRate: 5, preambleSymbols },
});

/** As `RegionCommonComputeRxWindowParameters` of LoRaMac-node has it, for a clock error of 10 ms either way. */
const emptyWindowS = (rate: Rate): number => Math.max(6, Math.ceil(4 + 0.02 / symbolS(rate))) * symbolS(rate);

/** RX1 has the uplink's spreading factor. After an uplink that is not LoRa, it stays open for the clock error and a preamble. */
export function windowsAfter(
  uplink: ModeTiming,
  ackBytes: number,
  rx2: Rate,
  rx1BandwidthHz?: number,
): Windows {
  const { lora, preambleS = 0 } = uplink;
  // A LoRa downlink lacks the two bytes of CRC that `timeOnAirS` counts.
  const downlinkBytes = ackBytes - 2;
  const rx1 = lora && { ...lora, bandwidthHz: rx1BandwidthHz ?? lora.bandwidthHz };
  return {
    emptyRx1S: rx1 ? emptyWindowS(rx1) : 0.02 + preambleS,
    emptyRx2S: emptyWindowS(rx2),
    ackRx1S: timeOnAirS(rx1 ? { lora: rx1 } : uplink, rx1 ? downlinkBytes : ackBytes),
    ackRx2S: timeOnAirS(loraAt(rx2), downlinkBytes),
  };
}

/** A relay looks for a wake-on-radio frame once a second, for two symbols. These are EU868's figures, from Lora-net/SWL2001. */
const WAKE_RATE = { spreadingFactor: 9, bandwidthHz: 125_000 };
const CHECK_PERIOD_S = 1;
const [WAKE_BYTES, WAKE_ACK_BYTES, WAKE_SYMBOLS] = [15, 7, 15];
/** Two clocks of 20 ppm each, and either may be ahead. The 20 ppm are unverified. */
const DRIFT = 80e-6;

/** The part of the time for which a relay's receiver is on, whatever its traffic. */
export const RELAY_WATCH = (2 * symbolS(WAKE_RATE)) / CHECK_PERIOD_S;

export const WAKE_ACK_S = timeOnAirS(loraAt(WAKE_RATE), WAKE_ACK_BYTES);

/** The preamble must span the time by which the two clocks may have drifted since the last message. */
export function wakeFrameS(intervalS: number): number {
  const spanS = Math.min(CHECK_PERIOD_S, DRIFT * intervalS);
  return timeOnAirS(loraAt(WAKE_RATE, Math.ceil(spanS / symbolS(WAKE_RATE)) + WAKE_SYMBOLS), WAKE_BYTES);
}

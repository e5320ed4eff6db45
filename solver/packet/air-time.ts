/** How a mode carries bytes: at a bit rate, or else as LoRa. */
export interface ModeTiming {
  readonly bitRateBps?: number;
  readonly preambleS?: number;
  readonly lora?: {
    readonly spreadingFactor: number;
    readonly bandwidthHz: number;
    /** 5 to 8, for 4/5 to 4/8. */
    readonly codingRate: number;
    readonly preambleSymbols: number;
  };
}

/** From this symbol time on, LoRa carries two bits fewer in each. */
const LOW_RATE_S = 0.016;

/** LoRa packets have an explicit header and a CRC. */
export function timeOnAirS({ bitRateBps = NaN, preambleS = 0, lora }: ModeTiming, bytes: number): number {
  if (!lora) return preambleS + (8 * bytes) / bitRateBps;
  const { spreadingFactor, bandwidthHz, codingRate, preambleSymbols } = lora;
  const symbolS = (1 << spreadingFactor) / bandwidthHz;
  const blockBits = 4 * (spreadingFactor - (symbolS >= LOW_RATE_S ? 2 : 0));
  const blocks = Math.max(0, Math.ceil((8 * bytes - 4 * spreadingFactor + 44) / blockBits));
  return symbolS * (preambleSymbols + 12.25 + codingRate * blocks);
}

/** The payloads that a message is cut into, each with how many there are of it. */
export function packetsOf(bytes: number, maxPayloadBytes: number): [payloadBytes: number, count: number][] {
  const whole = Math.floor(bytes / maxPayloadBytes);
  const rest = bytes - whole * maxPayloadBytes;
  const packets: [number, number][] = whole > 0 ? [[maxPayloadBytes, whole]] : [];
  if (rest > 0) packets.push([rest, 1]);
  return packets;
}

/**
 * The power step at which a receiver, which may use its lowest `steps`, acknowledges a packet that was sent at `dbm`.
 * Under LoRaWAN it does not know that power, and uses its highest.
 */
export function ackStepOf<Step extends { readonly dbm: number }>(
  {
    radio: { powers },
    steps,
    lorawan,
  }: {
    readonly radio: { readonly powers: readonly Step[] };
    readonly steps: number;
    readonly lorawan?: object;
  },
  dbm: number,
): Step {
  return powers.filter((step, i) => i < steps && (lorawan || step.dbm <= dbm)).at(-1) ?? powers[0];
}

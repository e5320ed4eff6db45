/** A link at one SNR, where its goodput and its power both grow in step with its share. */
export class OperatingPoint {
  bpsPerShare = NaN;
  /** The amplifier's draw. */
  drawnWPerShare = NaN;
  /** Of a unit of share, with the power that goes with it. */
  price = NaN;

  share = NaN;
  bps = NaN;
  txW = NaN;
  /** P */
  drawnW = NaN;
  /** What the utility U gains with the goodput, r ∂U/∂r, and what it loses with the power, -p ∂U/∂p. */
  gain = NaN;
  cost = NaN;
}

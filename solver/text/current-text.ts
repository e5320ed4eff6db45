import { InputError, quoted } from './input-error';
import { shiftDecimal } from './numbers';
import { parseQuantity } from './quantity';

/** Watts, from a current at `volts` or from a power. A bare number could be wrong by a thousand times, and is refused. */
export function parseDrawW(text: string, volts: number): number {
  const [typed, watts] = [text.trim(), parseQuantity(text, 'W', volts)];
  if (watts === 0 || /\p{L}$/u.test(typed)) return watts;
  throw new InputError(`${quoted(typed)} needs its unit, as in ${typed} µA or ${typed} mA.`);
}

/** As it would be typed: 2.5 µA, 11 mA. */
export function formatCurrent(amps: number): string {
  const microamps = Number((1e6 * amps).toPrecision(5));
  return microamps < 1000 ? `${microamps} µA` : `${shiftDecimal(microamps, -3)} mA`;
}

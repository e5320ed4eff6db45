// Where a network server's adaptive data rate settles, after ChirpStack's default algorithm (chirpstack/src/adr/default.rs).
import { ratioToDb } from '../text/units';
import type { Fading } from './fading';
import type { Trial } from './trial';

/** The server looks at the best of so many uplinks, keeps this margin, and takes one step for each `STEP_DB` beyond it. */
const [UPLINKS, MARGIN_DB, STEP_DB] = [20, 10, 3];
/** What one power index is worth. */
const POWER_STEP_DB = 2;

/**
 * A device starts at its slowest data rate and its highest power. Each step raises the data rate, and once that is the highest,
 * lowers the power. The best uplink is taken at its median. The wide data rates are left out, as the server leaves them.
 */
export function adrSetting(
  { link, modes, txMw, evenMw }: Trial,
  fading: Fading,
): [mode: number, step: number] {
  const spareDb = ratioToDb(fading.depthFor(0.5 ** (1 / UPLINKS))) - MARGIN_DB;
  const marginDb = (m: number, step: number): number => ratioToDb(txMw[step] / evenMw[m]) + spareDb;
  const narrow = [...modes.keys()].filter((m) => !modes[m].sent.uplink?.isWide);
  const ladder = narrow.length > 0 ? narrow : [...modes.keys()];
  let [m, step] = [ladder.pop() as number, link.sender.steps - 1];
  while (marginDb(m, step) >= STEP_DB) {
    if (ladder.length > 0) {
      m = ladder.pop() as number;
      continue;
    }
    let lower = step - 1;
    while (lower > 0 && ratioToDb(txMw[step] / txMw[lower]) < POWER_STEP_DB - 1e-9) lower--;
    if (lower < 0 || marginDb(m, lower) < 0) break;
    step = lower;
  }
  return [m, step];
}

import type { PacketProblem } from '../../packet/problem';
import { type SharedMode, Trial } from '../../packet/trial';
import type { Packets } from '../allocator';

/** One link as it is set. */
export interface Setting {
  readonly trial: Trial;
  readonly mode: SharedMode;
  readonly step: number;
}

export function linkSettings(
  { links, fading }: PacketProblem,
  { modeIds, mode, txPowerDbm }: Packets,
): Setting[] {
  return links.map((link, k) => {
    const trial = new Trial({ ...link, mode: modeIds[mode[k]] }, fading);
    return {
      trial,
      mode: trial.modes[0],
      step: link.sender.radio.powers.findIndex(({ dbm }) => dbm === txPowerDbm[k]),
    };
  });
}

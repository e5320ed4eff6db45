import { type Mend, MEND_KINDS } from '../../solver/planning/advice/mends';
import { HIGH_LOSS, NARROW_HZ } from '../../solver/planning/cautions';
import { alohaLoss, HIGH_ALOHA_LOSS } from '../../solver/planning/packet/cautions';
import { DOUBT } from '../../solver/planning/paths';
import type { SolvedResult } from '../../solver/planning/plan';
import type { Project } from '../../solver/project/schema';

export const CAUTION_WORDS: Record<Mend['kind'], string> = {
  packet: 'the scheme’s error rates are for packets of another length than a message',
  narrow: `a channel is under ${NARROW_HZ} Hz wide`,
  loss: `a link loses over ${100 * HIGH_LOSS}% of its packets`,
  busy: 'a device has no time to both receive and send',
};

export function cautionsOf(project: Project, solved: SolvedResult): string[] {
  const { doubts, packets } = solved;
  let all = 0;
  for (let k = 0; k < doubts.length; k++) all |= doubts[k];
  return [
    ...MEND_KINDS.filter((kind) => all & DOUBT[kind]).map((kind) => CAUTION_WORDS[kind]),
    ...(packets && alohaLoss(project, solved) > HIGH_ALOHA_LOSS
      ? [`over ${100 * HIGH_ALOHA_LOSS}% of the packets would collide`]
      : []),
  ];
}

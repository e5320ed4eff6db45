import type { Mend } from '../../solver/planning/advice/mends';
import { HIGH_LOSS, MEND_KINDS, NARROW_HZ, WARNING } from '../../solver/planning/warnings';
import { alohaLoss, HIGH_ALOHA_LOSS } from '../../solver/planning/packet/warnings';
import type { SolvedResult } from '../../solver/planning/results';
import type { Project } from '../../solver/project/schema';

export const WARNING_WORDS: Record<Mend['kind'], string> = {
  packet: 'the scheme’s error rates are for packets of another length than a message',
  narrow: `a channel is under ${NARROW_HZ} Hz wide`,
  loss: `a link loses over ${100 * HIGH_LOSS}% of its packets`,
  busy: 'a device has no time to both receive and send',
};

export function warningWordsOf(project: Project, solved: SolvedResult): string[] {
  const { warningBits, packets } = solved;
  let all = 0;
  for (let k = 0; k < warningBits.length; k++) all |= warningBits[k];
  return [
    ...MEND_KINDS.filter((kind) => all & WARNING[kind]).map((kind) => WARNING_WORDS[kind]),
    ...(packets && alohaLoss(project, solved) > HIGH_ALOHA_LOSS
      ? [`over ${100 * HIGH_ALOHA_LOSS}% of the packets would collide`]
      : []),
  ];
}

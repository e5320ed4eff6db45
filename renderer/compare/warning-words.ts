import { alohaLoss, HIGH_ALOHA_LOSS } from '../../solver/planning/packet/warnings';
import type { SolvedResult } from '../../solver/planning/results';
import { cautionsIn, WARNING_WORDS } from '../../solver/presentation/proposals';
import type { Project } from '../../solver/project/schema';

export function warningWordsOf(project: Project, solved: SolvedResult): string[] {
  return [
    ...cautionsIn(solved).map((kind) => WARNING_WORDS[kind]),
    ...(solved.packets && alohaLoss(project, solved) > HIGH_ALOHA_LOSS
      ? [`over ${100 * HIGH_ALOHA_LOSS}% of the packets would collide`]
      : []),
  ];
}

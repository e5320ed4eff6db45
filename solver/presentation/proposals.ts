// What is promised of any proposal, be it a remedy, a mend, a size, a scheme or a design.
import { acronym, type CriterionId } from '../allocation/criteria';
import type { Proposal } from '../planning/proposal';
import {
  hasRequirements,
  type Missed,
  missedOf,
  promisedStandings,
  REQUIREMENT_KINDS,
} from '../planning/requirements';
import type { SolvedResult } from '../planning/results';
import { CAUTIONS, HIGH_LOSS, NARROW_HZ, WARNING } from '../planning/warnings';
import { listInWords, plural } from '../text/units';
import { firstEmpty } from './first-empty';
import { firstEmptyText } from './shelf-life';
import { describeUnfit } from './unfit';

type Caution = (typeof CAUTIONS)[number];

export const WARNING_WORDS: Record<Caution | 'packet', string> = {
  packet: 'the scheme’s error rates are for packets of a different length than the messages',
  narrow: `a channel is under ${NARROW_HZ} Hz wide`,
  loss: `a link loses over ${100 * HIGH_LOSS}% of its packets`,
  busy: 'a device has no time to both receive and send',
  current: 'a device draws more current than its cells can supply',
};

export function cautionsIn({ warningBits }: SolvedResult): Caution[] {
  const all = warningBits.reduce((bits, own) => bits | own, 0);
  return CAUTIONS.filter((kind) => all & WARNING[kind]);
}

/** Why real radios could not follow it, a sentence each. */
export function caveatsOf({ after, promised }: Proposal): string[] {
  const { project, plan } = after.rest ?? after;
  return (promised?.solved.unfit ?? []).map((unfit) => `${describeUnfit(project, plan, unfit)}.`);
}

/** "5 d 9 h under MLT", with any lesser warning. Nothing, if no battery would empty or the proposal was not solved. */
export function promisedLife({ after, promised }: Proposal, namesCriterion = true): string | undefined {
  if (!promised) return undefined;
  const { criterion, solved } = promised;
  const { plan } = after.rest ?? after;
  if (firstEmpty(plan, solved).timeS === Infinity) return undefined;
  const lesser = cautionsIn(solved).filter((kind) => kind === 'narrow' || kind === 'loss');
  const warning =
    lesser.length > 0 ? `, though ${lesser.map((kind) => WARNING_WORDS[kind]).join(' and ')}` : '';
  return `${firstEmptyText(plan, solved)}${namesCriterion ? ` under ${acronym(criterion)}` : ''}${warning}`;
}

const MISSING = {
  life: (count: number) => `${plural(count, 'battery misses', 'batteries miss')} the required life`,
  delivered: (count: number) => `${plural(count, 'flow misses', 'flows miss')} the required delivery`,
  delay: (count: number) => `${plural(count, 'flow exceeds', 'flows exceed')} the maximum delay`,
};

/** "3 batteries miss the required life", or an empty text if all requirements are met. Nothing, if there are none or it was not solved. */
export function promisedMisses(proposal: Proposal): string | undefined {
  if (!proposal.promised || !hasRequirements(proposal.project)) return undefined;
  const standings = promisedStandings(proposal);
  return listInWords(
    REQUIREMENT_KINDS.flatMap((kind) => {
      const count = standings[kind]?.missed.length;
      return count ? MISSING[kind](count) : [];
    }),
  );
}

/** As the JSON output has it. An endless life becomes `null` there. */
export function promiseJson({ works, promised, after }: Proposal): {
  works: boolean;
  criterion?: CriterionId;
  firstEmptyS?: number;
  cautions?: Caution[];
  missed?: Missed;
} {
  if (!promised) return { works };
  const { criterion, solved } = promised;
  const { project, plan } = after.rest ?? after;
  return {
    works,
    criterion,
    firstEmptyS: solved.battery.steady.firstEmptyS,
    cautions: cautionsIn(solved),
    ...(hasRequirements(project) && { missed: missedOf(project, plan, solved) }),
  };
}

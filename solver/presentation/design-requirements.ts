// What a proposal does to the requirements.
import type { CriterionId } from '../allocation/criteria';
import type { Stricter } from '../planning/design/tighten';
import { missedUnder, REQUIREMENT_KINDS } from '../planning/requirements';
import { type Planned, solvedResults } from '../planning/results';
import { formatLimit, listInWords, plural } from '../text/units';
import { REQUIREMENT_WORDS } from './requirement-words';
import { describeOutcome, outcomeInShort } from './requirements-verdict';

/** The verdict's own sentences on whether the plan then meets its requirements. There are none if it has no requirements. */
export function describeAfter({ project, plan }: Planned, criterion: CriterionId): string[] {
  const { headline, details = [] } = describeOutcome(project, plan, criterion, '') ?? {};
  return headline ? [headline.replace(/^The plan/, 'With this proposal, the plan'), ...details] : [];
}

/** Names each requirement that the plan meets as it stands, and would miss. A mesh may have had an `earlier` preset. */
export function describeLost(
  after: Planned,
  criterion: CriterionId,
  before?: Planned,
  earlier = criterion,
): string[] {
  if (!before?.project.requirements || !before.under(earlier)?.solved) return [];
  const [was, is] = [missedUnder(before, earlier), missedUnder(after, criterion)];
  const lost = REQUIREMENT_KINDS.filter((kind) => was[kind].length === 0 && is[kind].length > 0);
  const nouns = listInWords(lost.map((kind) => REQUIREMENT_WORDS[kind].noun));
  return lost.length > 0
    ? [`The plan meets the required ${nouns} now, and would not with this proposal.`]
    : [];
}

export function describeStricter({ lossTargets, minimums, defaultLoss, isForSecond }: Stricter): string[] {
  const links = (count: number): string => plural(count, 'link gets', 'links get');
  const ofDefault = defaultLoss ? `, and the default for new links becomes ${formatLimit(defaultLoss)}` : '';
  return [
    ...(lossTargets > 0
      ? [
          `${isForSecond ? 'To be heard better' : 'For the required delivery'}, ${links(lossTargets)} a lower loss target${ofDefault}.`,
        ]
      : []),
    ...(minimums > 0 ? [`For the required delay, ${links(minimums)} a minimum goodput.`] : []),
  ];
}

/** For a cell of the table before and after. */
export function outcomeCell({ project, plan }: Planned, criterion: CriterionId): string {
  const result = solvedResults(plan).find((own) => own.criterion === criterion);
  if (result) return outcomeInShort(project, plan, result).text;
  return plan.shortfall ? 'missed' : '–';
}

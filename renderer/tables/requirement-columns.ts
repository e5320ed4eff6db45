import type { CriterionId } from '../../solver/allocation/criteria';
import { hasRequirements, type RequirementKind } from '../../solver/planning/requirements';
import type { Planned } from '../../solver/planning/results';
import { ownStandings, standingsInShort } from '../../solver/presentation/requirement-figures';
import type { Named } from '../../solver/project/lookup';
import { type Column, textColumn } from './sheet';

interface RequirementColumns<Item> {
  /** The column of a figure, with a mark on each item that misses its requirement. */
  marked(kind: RequirementKind, column: Column<Item>): Column<Item>;
  /** One that can be sorted and filtered, if the plan has requirements. */
  readonly summary: Column<Item>[];
}

export function requirementColumns<Item extends Named>(
  planned: Planned | undefined,
  criterion: CriterionId,
  list: 'devices' | 'flows',
): RequirementColumns<Item> {
  if (!planned || !hasRequirements(planned.project)) return { marked: (_, column) => column, summary: [] };
  const misses = ({ id }: Item, kind?: RequirementKind): boolean =>
    ownStandings(planned, criterion, list, id).some((own) => own.isMissed && own.kind === (kind ?? own.kind));
  const summary = textColumn<Item>(
    'Requirements',
    'Whether this row meets the requirements. Filter for “misses” to list the rows that do not.',
    190,
    ({ id }) => standingsInShort(ownStandings(planned, criterion, list, id)),
  );
  return {
    marked: (kind, column) => ({
      ...column,
      isBad: (item) => misses(item, kind),
      text: (item) => `${column.text(item) && misses(item, kind) ? '✕ ' : ''}${column.text(item)}`,
    }),
    summary: [{ ...summary, isBad: (item) => misses(item) }],
  };
}

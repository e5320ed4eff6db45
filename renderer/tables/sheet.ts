import type { CriterionId } from '../../solver/allocation/criteria';
import type { Scenario } from '../../solver/battery/outcomes';
import type { Planned } from '../../solver/planning/results';
import type { Field } from '../../solver/presentation/field';
import type { Figure } from '../../solver/presentation/figures';
import type { Selection } from '../../solver/project/edits/remove';
import type { Changes } from '../../solver/project/edits/update';
import type { Named } from '../../solver/project/lookup';
import type { Project } from '../../solver/project/schema';

export interface Column<Item> {
  readonly label: string;
  readonly formerLabel?: string;
  /** Of `value`. */
  readonly unit?: string;
  readonly explanation: string;
  readonly widthPx: number;
  readonly isText?: boolean;
  /** Makes the column editable. */
  readonly field?: Field<Item>;
  text(item: Item): string;
  isBad?(item: Item): boolean;
  /** Why the cell's value will not do what it says. */
  warning?(item: Item): string | undefined;
  /** What an empty cell stands for. */
  fallback?(item: Item): string | undefined;
  /** What is sorted and copied. */
  value(item: Item): string | number | undefined;
}

/** One of the project's lists as a table. */
export interface Sheet<Item extends Named> {
  readonly list: keyof Selection;
  readonly items: readonly Item[];
  readonly columns: readonly Column<Item>[];
  name(item: Item): string;
  /** The columns without which no new item can be made. */
  readonly required: readonly Field<Item>[];
  update(project: Project, ids: Iterable<string>, changesFor: (item: Item) => Changes<Item>): Project;
  /** Appends `count` items whose required fields are yet to be filled in. */
  append(project: Project, count: number): Project;
}

export type SheetOf<Item extends Named> = (
  project: Project,
  planned: Planned | undefined,
  criterion: CriterionId,
  scenario?: Scenario,
) => Sheet<Item>;

export function fieldColumn<Item>(project: Project, field: Field<Item>, widthPx: number): Column<Item> {
  const text = (item: Item): string => field.show(item, project);
  return {
    label: field.label,
    formerLabel: field.formerLabel,
    unit: field.unit,
    explanation: field.explanation,
    isText: field.isText,
    widthPx,
    field,
    text,
    warning: (item) => field.warning?.(item, project) || undefined,
    fallback: (item) => field.fallback?.(item, project),
    value: (item) => (text(item) === '' ? undefined : field.isText ? text(item) : Number(text(item))),
  };
}

export function figureColumn<Item>(
  figure: Figure,
  widthPx: number,
  value: (item: Item) => number | undefined,
): Column<Item> {
  const text = (item: Item): string => {
    const number = value(item);
    return number === undefined ? '' : figure.format(number);
  };
  const { label, formerLabel, unit, explanation } = figure;
  const known = (item: Item): number | undefined => (Number.isNaN(value(item)) ? undefined : value(item));
  return { label, formerLabel, unit, explanation, widthPx, text, value: known };
}

export function textColumn<Item>(
  label: string,
  explanation: string,
  widthPx: number,
  text: (item: Item) => string,
): Column<Item> {
  return { label, explanation, widthPx, isText: true, text, value: text };
}

export const ID_COLUMN: Omit<Column<Named>, 'field'> = textColumn<Named>(
  'Id',
  'The identifier in the project file. Pasted rows are matched by it.',
  64,
  ({ id }) => id,
);

export interface Order {
  /** Of the column. */
  readonly label: string;
  readonly descending: boolean;
}

const collator = new Intl.Collator('en', { numeric: true });

/** The items whose text holds every word of `filter`, in `order`. Empty cells come last. */
export function visibleRows<Item extends Named>(
  { items, columns }: Sheet<Item>,
  filter: string,
  order?: Order,
  keptId?: string,
): readonly Item[] {
  const plain = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
  const words = plain(filter).split(/\s+/).filter(Boolean);
  const searched = columns.filter(({ isText }) => isText);
  const matches = (item: Item): boolean => {
    const text = plain(searched.map((column) => column.text(item)).join('\n'));
    return item.id === keptId || words.every((word) => text.includes(word));
  };
  const kept = words.length > 0 ? items.filter(matches) : items;
  const column = columns.find(({ label }) => label === order?.label);
  if (!order || !column) return kept;
  const sign = order.descending ? -1 : 1;
  return kept
    .map((item) => ({
      item,
      key: column.value(item) ?? (column.isText ? undefined : Number(column.fallback?.(item))),
    }))
    .sort(({ key: a }, { key: b }) => {
      const [noA, noB] = [a === undefined || Number.isNaN(a), b === undefined || Number.isNaN(b)];
      if (noA || noB || a === b) return Number(noA) - Number(noB);
      return (
        sign * (column.isText ? collator.compare(a as string, b as string) : (a as number) - (b as number))
      );
    })
    .map(({ item }) => item);
}

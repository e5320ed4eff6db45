// What people type or pick, described apart from the forms and tables that show it.
import { type Changes, withChanges } from '../project/edits/update';
import { RANGES } from '../project/limits';
import type { Named } from '../project/lookup';
import type { Project } from '../project/schema';
import { InputError } from '../text/input-error';
import { shiftDecimal } from '../text/numbers';
import { parseQuantity } from '../text/quantity';
import { describeRange, isInRange, type Range } from '../text/range';
import type { Words } from './figures';

interface Labelled<Item> extends Words {
  /** It is left out unless this holds for some item. */
  appliesTo?(item: Item): boolean;
  /** Stands under it in a form. */
  note?(item: Item): string | undefined;
  /** Why the value will not do what it says. A form shows that of the first item which has one. */
  warning?(item: Item, project: Project): string | false | undefined;
}

/** A value that people type, in a form or a table cell, and how it is shown and read. */
export interface Field<Item> extends Labelled<Item> {
  readonly unit?: string;
  readonly isText?: boolean;
  /** In a form it is this many lines tall. In a list, Enter starts a new one. */
  readonly rows?: number;
  readonly isList?: boolean;
  /** Empty where the item leaves it out. */
  show(item: Item, project: Project): string;
  /** What may be typed, where that is a short list. */
  suggestions?(project: Project): string[];
  /** What an empty field stands for. */
  fallback?(item: Item, project: Project): string;
  /** Throws an `InputError` that says what is wrong, in the unit shown. */
  read(text: string, item: Item, project: Project): Changes<Item>;
}

export interface Option extends Named {
  readonly group?: string;
}

/** A value that people pick from a list. */
export interface Picker<Item> extends Labelled<Item> {
  options(items: readonly Item[], project: Project): readonly Option[];
  picked(item: Item): string | undefined;
  pick(id: string, item: Item, project: Project): Changes<Item>;
}

export interface Toggle<Item> extends Labelled<Item> {
  isOn(item: Item): boolean;
  turn(on: boolean, item: Item, project: Project): Changes<Item>;
}

export type Setting<Item> = Field<Item> | Picker<Item> | Toggle<Item>;

export function applying<Item, Kind extends Setting<Item>>(
  settings: readonly Kind[],
  items: readonly Item[],
): Kind[] {
  return settings.filter(({ appliesTo }) => !appliesTo || items.some(appliesTo));
}

export interface NumberOptions<Item> extends Omit<Field<Item>, 'show' | 'read'> {
  /** The file holds the shown value times 10 to this power. */
  readonly power?: number;
  /** Where it is not that of the key. */
  readonly range?: Range;
  /** Lets a current stand for a power, and an energy for a charge. */
  volts?(item: Item): number;
}

export function numberField<Item>(
  key: keyof Item & keyof typeof RANGES,
  options: NumberOptions<Item>,
): Field<Item> {
  const { power = 0, volts, range = RANGES[key] as Range, ...field } = options;
  const shownRange = { ...range, min: shiftDecimal(range.min, -power), max: shiftDecimal(range.max, -power) };
  const unit = field.unit ?? '';
  const wanted = `Enter ${describeRange(shownRange)}${unit && ` ${unit}`}.`;
  return {
    ...field,
    show: (item) => (item[key] === undefined ? '' : String(shiftDecimal(item[key] as number, -power))),
    read(text, item) {
      const typed = text.trim();
      if (typed === '' && field.fallback) return { [key]: undefined } as Changes<Item>;
      if (typed === '') throw new InputError(wanted);
      const value = shiftDecimal(parseQuantity(typed, unit, volts?.(item)), power);
      if (!isInRange(value, range)) throw new InputError(wanted);
      return { [key]: value } as Changes<Item>;
    },
  };
}

/** `adjust` may add to the changes that the field reads, or refuse them. */
export function adjusted<Item>(
  field: Field<Item>,
  adjust: (changes: Changes<Item>, item: Item, project: Project) => Changes<Item>,
): Field<Item> {
  return { ...field, read: (text, item, project) => adjust(field.read(text, item, project), item, project) };
}

export function nameField<Item extends Named>(): Field<Item> {
  return {
    label: 'Name',
    explanation: 'The name is shown on the map, in tables and in reports.',
    isText: true,
    show: (item) => item.name ?? '',
    fallback: (item) => item.id,
    read: (text) => ({ name: text.trim() || undefined }) as Changes<Item>,
  };
}

export const fixed = (value: number | string) => (): string => String(value);

export const IN_PERCENT = { unit: '%', power: -2 };

/** The file leaves it out while it is as `usually`. */
export function toggle<Item>(key: keyof Item, words: Labelled<Item>, usually = false): Toggle<Item> {
  return {
    ...words,
    isOn: (item) => Boolean(item[key] ?? usually),
    turn: (on) => ({ [key]: on === usually ? undefined : on }) as Changes<Item>,
  };
}

/** A field of the object that an item holds under `key`, for the items that have one. */
export function within<Item, Key extends keyof Item>(
  key: Key,
  { label, unit, explanation, show, read }: Field<NonNullable<Item[Key]>>,
): Field<Item> {
  const inner = (item: Item): NonNullable<Item[Key]> => item[key] as NonNullable<Item[Key]>;
  return {
    label,
    unit,
    explanation,
    appliesTo: (item) => item[key] !== undefined,
    show: (item, project) => show(inner(item), project),
    read: (text, item, project) =>
      ({ [key]: withChanges(inner(item) as object, read(text, inner(item), project)) }) as Changes<Item>,
  };
}

/** A source must not vouch for figures that it never gave. */
export function editedSource(source: string | undefined): string | undefined {
  return source === undefined || source.startsWith('Edited') ? source : `Edited. Before that: ${source}`;
}

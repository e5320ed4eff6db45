import type { AccountColumn } from '../../presentation/accounts';
import { escaped } from '../../text/markup';
import { plural } from '../../text/units';

/** A cell is text, and is escaped here. The best of a row is marked, and a sentence may take the rest of it. */
type Cell = string | { readonly best: string } | { readonly rest: string };

export function table(header: readonly string[], rows: readonly (readonly Cell[])[], className = ''): string {
  const cell = (content: Cell): string =>
    typeof content !== 'string' && 'rest' in content
      ? `<td colspan="${header.length - 1}" class="words">${escaped(content.rest)}</td>`
      : `<td>${typeof content === 'string' ? escaped(content) : `<b>${escaped(content.best)}</b>`}</td>`;
  const head =
    header.length > 0
      ? `<thead><tr>${header.map((heading) => `<th>${escaped(heading)}</th>`).join('')}</tr></thead>`
      : '';
  return `<table class="${className}">${head}<tbody>\n${rows.map((row) => `<tr>${row.map(cell).join('')}</tr>\n`).join('')}</tbody></table>`;
}

/** A row an item. */
export function tableOf<Item>(
  items: readonly Item[],
  className: string,
  columns: readonly AccountColumn<Item>[],
): string {
  const header = columns.map(([heading]) => heading);
  const rows = items.map((item, at) => columns.map(([, text]) => text(item, at)));
  return table(header, rows, className);
}

export const paragraph = (text: string, className = ''): string =>
  `<p class="${className}">${escaped(text)}</p>`;

export const list = (items: readonly string[]): string =>
  `<ul>${items.map((item) => `<li>${escaped(item)}</li>`).join('')}</ul>`;

/** What does not apply is left out. */
export type Part = string | false | undefined;

export const joined = (parts: readonly Part[]): string => parts.filter(Boolean).join('\n');

/** Nothing, if it has no parts. */
export function section(level: 2 | 3, title: string, ...parts: Part[]): string {
  return parts.some(Boolean) ? `<h${level}>${escaped(title)}</h${level}>\n${joined(parts)}` : '';
}

export function clipped(text: string, most: number): string {
  if (text.length <= most) return text;
  // At the end of a sentence, if one is near.
  const end = text.lastIndexOf('. ', most - 3);
  return end > most / 2
    ? `${text.slice(0, end + 1)} …`
    : `${text.slice(0, most - 1).replace(/[\ud800-\udbff]$/, '')}…`;
}

/** Where only the first `shown` of `count` are. */
export const theRest = (count: number, shown: number, noun: string): string | false =>
  count > shown && paragraph(`The full report lists ${plural(count - shown, `more ${noun}`)}.`, 'caption');

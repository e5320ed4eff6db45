import { InputError } from './input-error';
import { halfWidth, parseNumber } from './numbers';
import { plural } from './units';

/** Twelve numbers, as typed or as pasted from a row or a column, with or without the names of their months. */
export function parseMonthly(text: string): number[] {
  const plain = halfWidth(text).replace(/kwh?\s*\/\s*m\^?[2²]/gi, ' ');
  // A comma is a decimal mark, unless the numbers have points, or nothing else parts them.
  const gaps = /\d\.\d/.test(plain) || !/\d,?[\s;|]+\D*\d/.test(plain) ? /[\s;:|,]+/ : /[\s;:|]+/;
  const words = plain
    .split(gaps)
    .map((word) => word.replace(/^["'[(]+|["'\]),]+$/g, ''))
    .filter((word) => /^[-+−.,]?\d/.test(word));
  if (words.length === 12)
    return words.map((word) => parseNumber(word, word.includes(',') ? 'decimal' : 'thousands'));
  throw new InputError(
    `That is ${plural(words.length, 'number')}. Give twelve, starting with January, without a yearly mean.`,
  );
}

import { RANGES } from '../project/limits';
import type { Requirements } from '../project/schema';
import { InputError } from '../text/input-error';
import { shiftDecimal } from '../text/numbers';
import { parseQuantity } from '../text/quantity';
import { isInRange } from '../text/range';
import { formatInterval, parseInterval } from '../text/traffic-text';
import { type Field, fixed } from './field';
import { lifeInWords } from './requirement-words';

interface Options extends Pick<Field<Requirements>, 'label' | 'explanation' | 'unit'> {
  /** The message for any text that cannot be taken. */
  readonly wanted: string;
  format(value: number): string;
  parse(text: string): number;
}

function requirement(
  key: keyof Requirements & keyof typeof RANGES,
  { wanted, format, parse, ...words }: Options,
): Field<Requirements> {
  return {
    ...words,
    fallback: fixed('none'),
    show: ({ [key]: value }) => (value === undefined ? '' : format(value)),
    read(text) {
      if (/^\s*(none)?\s*$/i.test(text)) return { [key]: undefined };
      try {
        const value = parse(text);
        if (isInRange(value, RANGES[key])) return { [key]: value };
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
      throw new InputError(`${wanted} Leave it empty for no requirement.`);
    },
  };
}

export const REQUIREMENT_FIELDS: readonly Field<Requirements>[] = [
  requirement('lifeS', {
    label: 'Required life',
    explanation:
      'How long every battery must last on the steady traffic, such as 10 years or 12 h. A life counts only up to its shelf life.',
    wanted: 'Enter a life above zero with its unit, such as 10 years, 90 days or 12 h.',
    format: (lifeS) => lifeInWords(lifeS) ?? formatInterval(lifeS),
    // A bare number could mean hours as well as years.
    parse: (text) => (/\d\s*$/.test(text) ? NaN : parseInterval(text)),
  }),
  requirement('delivered', {
    label: 'Required delivery',
    unit: '%',
    explanation:
      'The part of its messages that every flow must deliver. For packet radios, the simulation judges it, with collisions.',
    wanted: 'Enter a percentage up to 100, such as 95 for 95%.',
    format: (part) => String(shiftDecimal(part, 2)),
    parse(text) {
      const percent = parseQuantity(text, '%');
      // A bare 0.95 is far more likely a fraction than a percentage.
      return percent <= 1 && !text.includes('%') ? NaN : shiftDecimal(percent, -2);
    },
  }),
  requirement('delayS', {
    label: 'Maximum delay',
    explanation:
      'The longest mean time that a message of any flow may take over all its hops, such as 5 s or 300 ms. Queues count only in the simulation of packet radios.',
    wanted: 'Enter a delay above zero, such as 5 s or 300 ms.',
    format: formatInterval,
    parse: parseInterval,
  }),
];

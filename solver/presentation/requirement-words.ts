// How each requirement, and what stands against it, is written. No figure is rounded to the other side of its requirement.
import { YEAR_S } from '../planning/batteries';
import { REQUIREMENT_KINDS, type RequirementKind } from '../planning/requirements';
import { isMeshtastic, type Project, type Requirements } from '../project/schema';
import { formatInterval } from '../text/traffic-text';
import { DAY_S, formatDuration } from '../text/units';

const MOST_DIGITS = 12;
const withDigits = (value: number, digits = MOST_DIGITS): number => Number(value.toPrecision(digits));

/** A file may count a year either way. */
export const SPANS = [
  ['year', 365 * DAY_S],
  ['year', YEAR_S],
  ['day', DAY_S],
  ['hour', 3600],
  ['minute', 60],
] as const;

/** "10 years" or "1.5 days", if it is a round figure. */
export function lifeInWords(lifeS: number): string | undefined {
  const span = SPANS.find(([, s]) => lifeS >= s && Number.isInteger(withDigits((10 * lifeS) / s)));
  return span && `${withDigits(lifeS / span[1])} ${span[0]}${lifeS === span[1] ? '' : 's'}`;
}

interface RequirementWords {
  readonly key: keyof Requirements;
  /** As in "the required life". */
  readonly noun: string;
  format(required: number): string;
}

export const REQUIREMENT_WORDS: Record<RequirementKind, RequirementWords> = {
  life: { key: 'lifeS', noun: 'life', format: (lifeS) => lifeInWords(lifeS) ?? formatDuration(lifeS) },
  delivered: { key: 'delivered', noun: 'delivery', format: (part) => `${withDigits(100 * part)}%` },
  delay: { key: 'delayS', noun: 'delay', format: formatInterval },
};

/** "life below 10 years" */
export function missInShort(kind: RequirementKind, required: number, project: Pick<Project, 'band'>): string {
  const { noun, format } = REQUIREMENT_WORDS[kind];
  return `${kind === 'delivered' && isMeshtastic(project) ? 'reach' : noun} ${kind === 'delay' ? 'above' : 'below'} ${format(required)}`;
}

/** Each requirement that is set, with its value in words. */
export function requiredOf({
  requirements = {},
}: Pick<Project, 'requirements'>): { kind: RequirementKind; required: string }[] {
  return REQUIREMENT_KINDS.flatMap((kind) => {
    const { key, format } = REQUIREMENT_WORDS[kind];
    const value = requirements[key];
    return value === undefined ? [] : { kind, required: format(value) };
  });
}

/** With `digits` digits, and as many more as keep it on its own side of `required`. */
function apartFrom(value: number, required: number, digits: number): number {
  const side = (own: number): number => Math.sign(own - withDigits(required));
  while (digits < MOST_DIGITS && side(withDigits(value, digits)) !== side(withDigits(value))) digits++;
  return withDigits(value, digits);
}

/** It has the digits that two digits of the loss give. */
export function formatDelivered(part: number, required: number): string {
  if (1 - part < 1e-6 && required <= 0.999999) return 'over 99.9999%';
  const digits = Math.min(MOST_DIGITS, Math.max(3, 1 - Math.floor(Math.log10(1 - part))));
  return `${apartFrom(100 * part, 100 * required, digits)}%`;
}

/** For a count of messages, of which all may arrive, and for a cell. It has the digits that one digit of the loss gives, and at least three. */
export function formatCounted(part: number, required = 0): string {
  if (1 - part < 1e-6 && required <= 0.999999) return '100%';
  const digits = Math.min(MOST_DIGITS, Math.max(3, -Math.floor(Math.log10(1 - part) + 1e-9)));
  return `${apartFrom(100 * part, 100 * required, digits)}%`;
}

export function formatDelay(delayS: number, requiredS: number): string {
  return formatDuration(delayS) === formatDuration(requiredS)
    ? formatInterval(apartFrom(delayS, requiredS, 3))
    : formatDuration(delayS);
}

/** The requirements as a sentence, for the report. */
export function describeRequirements(project: Project): string {
  const demands = {
    life: (life: string) => `Every battery must last ${life} on the steady traffic, within its shelf life.`,
    delivered: (part: string) => `Every flow must deliver ${part} of its messages.`,
    delay: (delay: string) => `No flow may have a mean delay above ${delay}.`,
  };
  return requiredOf(project)
    .map(({ kind, required }) => demands[kind](required))
    .join(' ');
}

import { InvalidArgumentError, Option } from 'commander';
import { CRITERION_IDS, type CriterionId, isCriterionId, PAPER_CRITERIA } from '../allocation/criteria';
import { messageOf } from '../text/input-error';
import { parseNumber } from '../text/numbers';
import { describeRange, isInRange, type Range } from '../text/range';

function parseCriteria(text: string): CriterionId[] {
  const names = text.split(',').map((name) => name.trim().toLowerCase());
  const unknown = names.find((name) => !isCriterionId(name));
  if (unknown !== undefined)
    throw new InvalidArgumentError(`"${unknown}" is not one of ${CRITERION_IDS.join(', ')}.`);
  return [...new Set(names.filter(isCriterionId))];
}

export function criteriaOption(): Option {
  return new Option('--criteria <list>', `any of ${CRITERION_IDS.join(',')}`)
    .argParser(parseCriteria)
    .default(PAPER_CRITERIA, 'all but mlt');
}

export function numberArgument(text: string): number {
  try {
    return parseNumber(text);
  } catch (error) {
    throw new InvalidArgumentError(messageOf(error));
  }
}

export const numberWithin =
  (range: Range) =>
  (text: string): number => {
    const value = numberArgument(text);
    if (!isInRange(value, range)) throw new InvalidArgumentError(`It must be ${describeRange(range)}.`);
    return value;
  };

export function examples(...lines: string[]): string {
  return `\nExample${lines.length > 1 ? 's' : ''}:\n${lines.map((line) => `  d2d-planner ${line}`).join('\n')}`;
}

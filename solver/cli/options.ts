import { Command, InvalidArgumentError, Option } from 'commander';
import {
  COMPARED_IDS,
  CRITERION_IDS,
  type CriterionId,
  isCriterionId,
  PAPER_CRITERIA,
} from '../allocation/criteria';
import { messageOf } from '../text/input-error';
import { parseQuantity } from '../text/quantity';
import { describeRange, isInRange, type Range } from '../text/range';

function parseCriteria(text: string): CriterionId[] {
  const names = text.split(',').map((name) => name.trim().toLowerCase());
  const unknown = names.find((name) => !isCriterionId(name));
  if (unknown !== undefined)
    throw new InvalidArgumentError(`"${unknown}" is not one of ${COMPARED_IDS.join(', ')}.`);
  return [...new Set(names.filter(isCriterionId))];
}

export function criteriaOption(): Option {
  return new Option('--criteria <list>', `the criteria to compare: any of ${COMPARED_IDS.join(',')}`)
    .argParser(parseCriteria)
    .default(PAPER_CRITERIA, 'all but mlt and adr');
}

export function presetsOption(): Option {
  return new Option(
    '--presets <list>',
    'for a Meshtastic mesh: the presets to compare, such as long-fast,medium-fast, or all; by default, its own',
  ).argParser((text) => text.split(',').map((name) => name.trim()));
}

/** For a command that works under one criterion, and chooses it unless it is told. */
export function criterionOption(): Option {
  return new Option('--criterion <id>', `one of ${CRITERION_IDS.join(', ')}`).argParser((text) => {
    const [criterion, ...others] = parseCriteria(text);
    if (others.length > 0) throw new InvalidArgumentError('Name one criterion.');
    return criterion;
  });
}

function quantityArgument(text: string, unit?: string): number {
  try {
    return parseQuantity(text, unit);
  } catch (error) {
    throw new InvalidArgumentError(messageOf(error));
  }
}

export const numberArgument = (text: string): number => quantityArgument(text);

/** A bare number is in `unit`, and any other unit of its kind may be given. */
export const numberWithin =
  (range: Range, unit?: string) =>
  (text: string): number => {
    const value = quantityArgument(text, unit);
    if (!isInRange(value, range)) throw new InvalidArgumentError(`It must be ${describeRange(range)}.`);
    return value;
  };

/** Those of a command that reads a project, perhaps on terrain, and writes a file. */
export interface FileOptions {
  readonly output: string;
  readonly terrain?: string[];
  readonly json?: boolean;
}

export class Subcommand extends Command {
  /** An option that takes one of `choices`. */
  choice(flags: string, description: string, choices: readonly string[], usual?: string): this {
    return this.addOption(new Option(flags, description).choices(choices).default(usual));
  }

  /** Ends the help. */
  examples(...lines: string[]): this {
    const listed = lines.map((line) => `\n  d2d-planner ${line}`).join('');
    return this.addHelpText('after', `\nExample${lines.length > 1 ? 's' : ''}:${listed}`);
  }
}

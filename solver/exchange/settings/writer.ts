import type { CriterionId } from '../../allocation/criteria';
import type { Plan, Planned } from '../../planning/results';
import type { Device } from '../../project/schema';
import { plural } from '../../text/units';

export interface SettingsFile {
  /** It is a fixed name, or one from `fileNames`, so nothing that a user types can make a path. */
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** What the user may say of the settings. Each applies to some protocols only. */
export interface SettingsChoices {
  readonly criterion?: CriterionId;
  /** Each node of a mesh is given its position, which it then broadcasts. */
  readonly positions?: boolean;
}

/** Gives a plan the simulation's figures, by which the requirements are judged. */
export type Simulate = (allocated: Plan) => Plan | Promise<Plan>;

/** What one protocol makes of a plan. */
export interface Written<Row> {
  /** One for each device that has settings, in the project's order. */
  readonly devices: readonly Row[];
  /** What the installer must know about this plan, a few sentences each. */
  readonly warnings: readonly string[];
  /** The paragraphs that say how to apply the settings. Those that begin with a space are commands. */
  readonly instructions: readonly string[];
  readonly files: readonly SettingsFile[];
}

export interface Subject {
  /** The plan, or the rest of an infeasible one. It is solved under `criterion`. */
  readonly part: Planned;
  readonly criterion: CriterionId;
  /** The ids of the devices for which the rest leaves some traffic out. */
  readonly curtailed: ReadonlySet<Device['id']>;
}

export const textFile = (name: string, text: string): SettingsFile => ({
  name,
  bytes: new TextEncoder().encode(text),
});

/** What a table notes beside a device, and what the installer is told if any device has that note. */
export interface Remark {
  readonly note: string;
  readonly warning?: string;
}

export function remarkWarnings(
  remarks: readonly Remark[],
  rows: readonly { readonly notes: readonly string[] }[],
  noun: string,
): string[] {
  return remarks.flatMap(({ note, warning }) => {
    const count = rows.filter(({ notes }) => notes.includes(note)).length;
    return warning && count > 0 ? `The table notes “${note}” for ${plural(count, noun)}. ${warning}` : [];
  });
}

import type { CriterionId } from '../../allocation/criteria';
import type { Planned } from '../../planning/results';
import type { Device } from '../../project/schema';

export interface SettingsFile {
  /** It is the same for every plan, so nothing that a user types can make a path. */
  readonly name: string;
  readonly bytes: Uint8Array;
}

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

import type { CriterionId } from '../../allocation/criteria';
import type { Elevation } from '../../ground/terrain/elevation';
import type { Plan } from '../../planning/results';
import type { Project } from '../../project/schema';
import type { LatLon } from '../../propagation/geodesy';
import type { Table } from '../../tables/table';
import type { AppendixId } from '../report/contents';

export interface Source {
  readonly name: string;
  readonly bytes: Uint8Array;
  /** Of text that is not Unicode. */
  readonly codePage?: string;
}

/** What lies under the network on the user's map, in Web Mercator: base map, relief, site plan and coverage. */
export interface MapPicture {
  /** A PNG data URL. */
  readonly image: string;
  readonly centre: LatLon;
  readonly pixelsADegree: number;
  readonly width: number;
  readonly height: number;
  readonly credit: string;
  readonly caption?: string;
}

export interface Handover {
  readonly project: Project;
  readonly plan: Plan;
  /** The one whose allocation is drawn and listed, where there is room for one only. */
  readonly criterion: CriterionId;
  /** For a report: the project's shift, with a result under `criterion`. */
  readonly shift?: Plan;
  readonly map?: MapPicture;
  /** The terrain, over which a report seeks remedies. */
  readonly files?: readonly Elevation[];
  /** In words: those that real radios could follow, and why none meets the requirements, if so. */
  readonly remedies?: {
    readonly heading: string;
    readonly reason?: string;
    readonly lines: readonly string[];
  };
  /** Of a report. By default, all. */
  readonly appendices?: readonly AppendixId[];
}

/** How a format is read and written. */
export interface Codec {
  /** By content, since extensions mislead. `start` is the beginning of a text, or the names in a zip, a line each. */
  recognises?(start: string, isZip: boolean): boolean;
  /** Throws an `InputError` that names the cause. */
  read?(source: Source): Table[] | Promise<Table[]>;
  write?(handover: Handover): Uint8Array | Promise<Uint8Array>;
}

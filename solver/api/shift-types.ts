// The public types of what is done for a shift.
import type { PlaceOptions, RouteOptions, SearchOptions } from './design-types.js';
import type { Criterion, Missed } from './types.js';

export interface TrackOptions {
  /** By a track's name: the device or group that follows it, or `new` or `none`. By default, the one of its name, or else a new device. */
  readonly to?: Readonly<Record<string, string>>;
  /** When the shift starts, as in `2026-05-03T08:00Z`. By default, with the earliest track. */
  readonly start?: string;
  /** Along the tracks that have no times. By default, 2 km/h. */
  readonly speedMps?: number;
  /** The id or name of the type of new devices. By default, that of the last device. */
  readonly type?: string;
}

export interface ShiftPlaceOptions
  extends
    Pick<PlaceOptions, 'type' | 'sites' | 'mastM' | 'count'>,
    Pick<RouteOptions, 'terrain'>,
    Pick<SearchOptions, 'signal'> {
  onProgress?(stage: 'shift' | 'relays', part: number): void;
  /** The part of the shift for which each device is to be in touch. By default, the required delivery, or else 1. */
  readonly inTouch?: number;
  /** The shift is played under this one. By default, `mpee`. */
  readonly criterion?: Criterion;
}

/** What `d2d-planner place --json` prints for a plan with tracks or talk groups. */
export interface ShiftPlacing {
  /** Every device is in touch for the required part of the shift. */
  feasible: boolean;
  added: number;
  /** By the search's forecast, no fewer of the sites do it. */
  atLeast: number;
  /** The ids of the new relays. */
  relays: string[];
  /** The groups whose repeater has changed. */
  repeaters: { group: string; repeater: string | null }[];
  sites: number;
  /** Parts of the shift: the required one, and that of the device that does worst. */
  inTouch: { required: number; before: number; after: number };
  /** The ids of the devices that stay below the required part. */
  outOfTouch: string[];
  /** Over the shift, if the plan has requirements. */
  missed?: Missed;
}

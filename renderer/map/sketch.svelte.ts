import { SEARCH_MPS } from '../../solver/project/edits/tracks';
import type { LatLon } from '../../solver/propagation/geodesy';
import type { Point } from './mercator';
import type { Hit } from './screen';

/** What the pointer is in the middle of. */
class Sketch {
  hover: Hit | undefined = $state.raw();
  /** The part of the selected area or track that is under the pointer, or the handle of the selected antenna. */
  grip: 'handle' | 'whole' | undefined = $state();
  /** The device that a new link starts from. */
  linkFrom: string | undefined = $state();
  /** Opposite corners of a box selection. */
  box: readonly [Point, Point] | undefined = $state.raw();
  /** The points of a measurement, the corners of an area, or the stops of a track. */
  ruler: readonly LatLon[] = $state.raw([]);
  /** Of the tracks that are drawn next. */
  speedMps: number = $state(SEARCH_MPS);

  clear(): void {
    this.linkFrom = this.box = undefined;
    this.ruler = [];
  }
}

export const sketch = new Sketch();

import type { LatLon } from '../../solver/propagation/geodesy';
import type { Point } from './mercator';
import type { Hit } from './screen';

/** What the pointer is in the middle of. */
class Sketch {
  hover: Hit | undefined = $state.raw();
  /** The part of the selected area that is under the pointer, or the handle of the selected antenna. */
  grip: 'handle' | 'whole' | undefined = $state();
  /** The device that a new link starts from. */
  linkFrom: string | undefined = $state();
  /** Opposite corners of a box selection. */
  box: readonly [Point, Point] | undefined = $state.raw();
  /** The points of a measurement, or the corners of an area. */
  ruler: readonly LatLon[] = $state.raw([]);

  clear(): void {
    this.linkFrom = this.box = undefined;
    this.ruler = [];
  }
}

export const sketch = new Sketch();

import type { Point } from './mercator';
import type { Screen } from './screen';

export interface Pointer {
  readonly pixel: Point;
  /** In Mercator units. */
  readonly point: Point;
  /** Shift, Control or Command is held. */
  readonly extending: boolean;
  readonly screen: Screen;
}

/** What a press goes on to do. Without `drag`, dragging pans the map. */
export interface Gesture {
  drag?(pointer: Pointer): void;
  /** After a drag. */
  drop?(pointer: Pointer): void;
  /** Escape was pressed during a drag. */
  cancel?(): void;
  /** The press ended where it began. */
  click?(): void;
}

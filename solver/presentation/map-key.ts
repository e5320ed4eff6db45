// What a key says of a map's symbols.
import type { Area, Role } from '../project/schema';

export const AREA_COLOURS: Record<Area['kind'], string> = {
  wood: '#2e8b57',
  building: '#7d7f86',
  forbidden: '#c2453a',
};

/** The ends and the middle of the window's ramp, from the worst to the best. */
export const RAMP = ['#d86a00', '#8f72c4', '#0091b5'];

/** A mast with its waves, as an SVG path to be stroked within a square from -9 to 9. */
export const GATEWAY_GLYPH =
  'M-2.6 5.8L0 -1.8L2.6 5.8M-2.6 -4.2A3.6 3.6 0 0 0 -2.6 0.2M2.6 -4.2A3.6 3.6 0 0 1 2.6 0.2M-4.9 -5.9A6.4 6.4 0 0 0 -4.9 1.9M4.9 -5.9A6.4 6.4 0 0 1 4.9 1.9';

export interface MapSymbol {
  readonly label: string;
  readonly shape:
    | 'area'
    | 'point'
    | 'line'
    | 'dashed'
    | 'dotted'
    | 'disc'
    | 'square'
    | 'ring'
    | 'badge'
    | 'gateway'
    | 'triangle'
    | 'cross'
    | 'hollow'
    | Role;
  readonly stroke: string;
  readonly fill?: string;
}

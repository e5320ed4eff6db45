// What a key says of a map's symbols.
import type { Area } from '../project/schema';

export const AREA_COLOURS: Record<Area['kind'], string> = {
  wood: '#2e8b57',
  building: '#7d7f86',
  forbidden: '#c2453a',
};

export interface MapSymbol {
  readonly label: string;
  readonly shape: 'area' | 'point' | 'line' | 'dashed' | 'dotted' | 'disc' | 'square' | 'ring' | 'badge';
  readonly stroke: string;
  readonly fill?: string;
}

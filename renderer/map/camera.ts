import View from 'ol/View.js';
import type { LatLon } from '../../solver/propagation/geodesy';
import { extentOf, fromMercator, toMercator } from './mercator';

/** About 2 km across: room for links of the paper's lengths. */
const WORKING_ZOOM = 15;
const CLOSEST_FIT = 18;

/** Where the map looks. */
class Camera {
  readonly view = new View({
    center: [0, 0],
    zoom: WORKING_ZOOM,
    minZoom: 1,
    maxZoom: 23,
    enableRotation: false,
  });

  centre(): LatLon {
    return fromMercator(this.view.getCenter() ?? [0, 0]);
  }

  zoomBy(steps: number): void {
    this.view.adjustZoom(steps);
  }

  /** In pixels, to the east and north. */
  panBy(east: number, north: number): void {
    const resolution = this.view.getResolution() ?? 1;
    this.view.adjustCenter([east * resolution, north * resolution]);
  }

  goTo(position: LatLon): void {
    this.view.setCenter(toMercator(position));
    this.view.setZoom(Math.max(this.view.getZoom() ?? 0, WORKING_ZOOM));
  }

  fit(positions: readonly LatLon[]): void {
    if (positions.length === 0) return this.view.setZoom(WORKING_ZOOM);
    const maxZoom = positions.length === 1 ? WORKING_ZOOM : CLOSEST_FIT;
    this.view.fit(extentOf(positions), { padding: [44, 190, 44, 130], maxZoom });
  }
}

export const camera = new Camera();

import View from 'ol/View.js';
import type { LatLon } from '../../solver/propagation/geodesy';
import { LEGEND_PX } from './legend-box.svelte';
import { extentOf, fromMercator, shortWay, toMercator } from './mercator';

/** About 2 km across: room for links of the paper's lengths. */
const WORKING_ZOOM = 15;
const CLOSEST_FIT = 21;
const BESIDE_PX = 24;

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
    this.view.adjustCenter([east * this.resolution(), north * this.resolution()]);
  }

  resolution(): number {
    return this.view.getResolution() ?? 1;
  }

  /** Far enough to the south-east to be seen apart. */
  beside(position: LatLon): LatLon {
    const [x, y] = toMercator(position);
    return fromMercator([x + BESIDE_PX * this.resolution(), y - BESIDE_PX * this.resolution()]);
  }

  /** Pans only if `position` is out of view. */
  reveal(position: LatLon): void {
    const [x, y] = toMercator(position);
    const [west, south, east, north] = this.view.calculateExtent();
    if (Math.abs(shortWay(x - (west + east) / 2)) > (east - west) / 2 || y < south || y > north)
      this.view.setCenter([x, y]);
  }

  goTo(position: LatLon): void {
    this.view.setCenter(toMercator(position));
    this.view.setZoom(Math.max(this.view.getZoom() ?? 0, WORKING_ZOOM));
  }

  /** They keep clear of a legend that is `legendPx` wide. */
  fit(positions: readonly LatLon[], legendPx: number = LEGEND_PX.usual): void {
    if (positions.length === 0) return this.view.setZoom(WORKING_ZOOM);
    const extent = extentOf(positions);
    const maxZoom = extent[0] === extent[2] && extent[1] === extent[3] ? WORKING_ZOOM : CLOSEST_FIT;
    this.view.fit(extent, { padding: [44, legendPx + 26, 44, 130], maxZoom });
  }
}

export const camera = new Camera();

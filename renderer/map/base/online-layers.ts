import type ImageTile from 'ol/ImageTile.js';
import LayerGroup from 'ol/layer/Group.js';
import TileLayer from 'ol/layer/Tile.js';
import XYZ from 'ol/source/XYZ.js';
import { REMOTE_PATH } from '../../../solver/service/contract';
import { host } from '../../host';

/** On the desktop, the main process fetches for the page, under the program's own name. */
function reachable(url: string): string {
  return host.kind === 'desktop' && /^https?:/i.test(url)
    ? `${location.origin}${REMOTE_PATH}${encodeURIComponent(url)}`
    : url;
}

export function xyzLayers(url: string): LayerGroup {
  const source = new XYZ({
    url,
    maxZoom: 19,
    crossOrigin: 'anonymous',
    tileLoadFunction: (tile, address) =>
      void (((tile as ImageTile).getImage() as HTMLImageElement).src = reachable(address)),
  });
  return new LayerGroup({ layers: [new TileLayer({ source })] });
}

/** From a MapLibre style. Its labels take the system's font, so that no font is fetched from yet another host. */
export async function styleLayers(styleUrl: string): Promise<LayerGroup> {
  const response = await fetch(reachable(styleUrl));
  if (!response.ok) throw new Error('Its server does not answer.');
  const style = (await response.json()) as { layers: { layout?: Record<string, unknown> }[] };
  for (const { layout } of style.layers) if (layout?.['text-field']) layout['text-font'] = ['sans-serif'];
  const { apply } = await import('ol-mapbox-style');
  const group = new LayerGroup();
  await apply(group, style, {
    styleUrl,
    webfonts: false,
    transformRequest: (url) => new Request(reachable(url)),
  });
  return group;
}

import type { FeatureLike } from 'ol/Feature.js';
import MVT from 'ol/format/MVT.js';
import LayerGroup from 'ol/layer/Group.js';
import TileLayer from 'ol/layer/Tile.js';
import VectorTileLayer from 'ol/layer/VectorTile.js';
import VectorTileSource from 'ol/source/VectorTile.js';
import XYZ from 'ol/source/XYZ.js';
import { Fill, Stroke, Style, Text } from 'ol/style.js';
import { TileType } from 'pmtiles';
import { openPmtiles } from '../../../solver/ground/terrain/pmtiles';
import type { FileRef } from '../../../solver/service/contract';
import { sourceOf } from '../../host/byte-source';
import type { LoadTile, TileLoader } from './tile-loader';

/** Each zoom level below a file's first takes four times as many of its tiles to fill the view. */
const LEVELS_BELOW = 2;

const area = (color: string, zIndex: number): Style => new Style({ fill: new Fill({ color }), zIndex });
const line = (color: string, width: number, zIndex: number): Style =>
  new Style({ stroke: new Stroke({ color, width }), zIndex });

/** A file brings no style. These go by the layer names that Protomaps, OpenMapTiles and Shortbread use. */
const STYLES: readonly [layer: RegExp, area?: Style, line?: Style][] = [
  [/^earth$/, area('#f3f4f0', 0)],
  [/water|ocean/, area('#b9d6e8', 2), line('#b9d6e8', 1.5, 2)],
  [/land|park|natural/, area('#dfe9d280', 1)],
  [/building/, area('#d9d5cd', 3)],
  [/road|transport|street/, undefined, line('#b9b5ab', 1.2, 4)],
  [/./, undefined, line('#c3c7cc', 0.8, 4)],
];

function styleOf(feature: FeatureLike): Style | undefined {
  const [layer, name, type] = [
    String(feature.get('layer')),
    feature.get('name'),
    feature.getGeometry()?.getType() ?? '',
  ];
  const [, areaStyle, lineStyle] = STYLES.find(([pattern]) => pattern.test(layer)) ?? [];
  if (!type.includes('Point')) return type.includes('Polygon') ? (areaStyle ?? lineStyle) : lineStyle;
  if (!name || !/place/.test(layer)) return undefined;
  return new Style({
    text: new Text({
      text: String(name),
      font: '11px sans-serif',
      fill: new Fill({ color: '#58626d' }),
      stroke: new Stroke({ color: '#fff', width: 3 }),
    }),
  });
}

/** Reads only the tiles in view, however large the file. */
export async function fileLayers(file: FileRef, loader: TileLoader): Promise<LayerGroup> {
  const archive = await openPmtiles(await sourceOf(file));
  const { tileType, minZoom, maxZoom } = await archive.getHeader();
  const { attribution } = ((await archive.getMetadata()) ?? {}) as { attribution?: unknown };
  const attributions = typeof attribution === 'string' ? attribution : undefined;
  const read: LoadTile = async (place) => {
    const [z, x, y] = place.split('/').map(Number);
    return (await archive.getZxy(z, x, y))?.data;
  };
  const tiles = { url: '{z}/{x}/{y}', attributions, minZoom, maxZoom };
  const layer =
    tileType === TileType.Mvt
      ? new VectorTileLayer({
          source: loader.serve(new VectorTileSource({ ...tiles, format: new MVT() }), read),
          style: styleOf,
          declutter: 'base',
        })
      : new TileLayer({ source: loader.serve(new XYZ(tiles), read) });
  layer.setMinZoom(minZoom - LEVELS_BELOW);
  return new LayerGroup({ layers: [layer] });
}

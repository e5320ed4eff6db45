import LayerGroup from 'ol/layer/Group.js';
import TileLayer from 'ol/layer/Tile.js';
import UrlTile from 'ol/source/UrlTile.js';
import XYZ from 'ol/source/XYZ.js';
import { quoted } from '../../../solver/text/input-error';
import { download, downloadTile, reachable } from './download';
import { imageOf, type TileLoader } from './tile-loader';

interface StyleSource {
  url?: string;
  tiles?: string[];
}

interface Style {
  sources: Record<string, StyleSource>;
  layers: {
    type: string;
    source?: string;
    layout?: Record<string, unknown>;
    paint?: Record<string, unknown>;
  }[];
}

/** Is told of a part of a style that could not be loaded. The rest is shown. */
type Lacks = (part: string) => void;

export function xyzLayers(url: string, loader: TileLoader): LayerGroup {
  const source = loader.serve(new XYZ({ url, maxZoom: 19 }), downloadTile);
  return new LayerGroup({ layers: [new TileLayer({ source })] });
}

/** With its TileJSON written into it. ol-mapbox-style would count relative addresses from the page's own. */
async function withTileJson(source: StyleSource, styleUrl: string): Promise<StyleSource> {
  if (!source.url || source.tiles || source.url.startsWith('mapbox:')) return source;
  const address = new URL(source.url, styleUrl).href;
  const tileJson = (await (await download(address)).json()) as { tiles: string[] };
  const tiles = tileJson.tiles.map((template) => new URL(template, address).href);
  return { ...tileJson, ...source, url: undefined, tiles };
}

/** Without the layers of sources that fail. Throws if all do. */
async function withSources(style: Style, styleUrl: string, lacks: Lacks): Promise<Style> {
  const ids = [...new Set(style.layers.flatMap(({ source }) => source ?? []))];
  const results = await Promise.allSettled(ids.map((id) => withTileJson(style.sources[id], styleUrl)));
  if (ids.length > 0 && results.every((result) => result.status === 'rejected')) throw results[0].reason;
  const sources = new Map<string, StyleSource>();
  for (const [i, result] of results.entries()) {
    if (result.status === 'fulfilled') sources.set(ids[i], result.value);
    else lacks(`source ${quoted(ids[i])}`);
  }
  const layers = style.layers.filter(({ source }) => source === undefined || sources.has(source));
  return { ...style, sources: Object.fromEntries(sources), layers };
}

interface Extra {
  readonly name: string;
  /** Throws if the answer is something else, such as a network's sign-in page. */
  check(response: Response): Promise<unknown>;
  /** Stands in for one that fails. */
  readonly blank: string;
}

/** What else a style loads, by ol-mapbox-style's name for the request. */
const EXTRAS: Partial<Record<string, Extra>> = {
  Sprite: { name: 'symbols', check: (response) => response.json(), blank: '{}' },
  SpriteImage: { name: 'symbols', check: (response) => response.arrayBuffer().then(imageOf), blank: '' },
  GeoJSON: {
    name: 'GeoJSON',
    async check(response) {
      if (!((await response.json()) as { type?: unknown }).type) throw new Error('It is not GeoJSON.');
    },
    blank: '{"type":"FeatureCollection","features":[]}',
  },
};

async function downloadExtra(url: string, { name, check, blank }: Extra, lacks: Lacks): Promise<Response> {
  try {
    const response = await download(url);
    await check(response.clone());
    return response;
  } catch {
    lacks(name);
    return new Response(blank);
  }
}

/**
 * Labels take the system's font, so that no font is fetched from yet another host. Hillshading and the recolouring of
 * images are left out: they run in a worker made from text, which the security policy refuses.
 */
function simplified(style: Style): Style {
  const layers = style.layers.filter(({ type }) => type !== 'hillshade');
  for (const { type, layout, paint = {} } of layers) {
    if (layout?.['text-field']) layout['text-font'] = ['sans-serif'];
    if (type === 'raster')
      for (const key in paint) if (!/^raster-(opacity|resampling)$/.test(key)) delete paint[key];
  }
  return { ...style, layers };
}

/** From a MapLibre style. */
export async function styleLayers(styleUrl: string, loader: TileLoader, lacks: Lacks): Promise<LayerGroup> {
  const given = (await (await download(styleUrl)).json()) as Style;
  const style = await withSources(simplified(given), styleUrl, lacks);
  const { apply } = await import('ol-mapbox-style');
  const group = new LayerGroup();
  await apply(group, style, {
    styleUrl,
    webfonts: false,
    transformRequest(url, type) {
      const extra = EXTRAS[type];
      return extra ? downloadExtra(url, extra, lacks) : reachable(url);
    },
  });
  for (const source of group.getLayersArray().map((layer) => layer.getSource()))
    if (source instanceof UrlTile) loader.serve(source, downloadTile);
  return group;
}

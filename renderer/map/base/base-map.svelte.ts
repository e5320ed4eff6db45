import LayerGroup from 'ol/layer/Group.js';
import type Layer from 'ol/layer/Layer.js';
import type { ViewStateLayerStateExtent } from 'ol/View.js';
import { messageOf } from '../../../solver/text/input-error';
import { notices } from '../../state/notices.svelte';
import { preferences } from '../../state/preferences.svelte';
import { setOnline } from './download';
import { styleLayers, xyzLayers } from './online-layers';
import type { MapSource } from './source';
import { type Tally, TileLoader } from './tile-loader';

const GRID: MapSource = { kind: 'grid' };

/** A credit is HTML from a server or a file. Only its words are kept. */
function wordsOf(html: string): string {
  return (
    new DOMParser().parseFromString(html, 'text/html').body.textContent?.replace(/\s+/g, ' ').trim() ?? ''
  );
}

function creditsOf(layers: readonly Layer[]): string[] {
  // The sources here give fixed credits, or test only the zoom and extent.
  const everywhere = {
    extent: [-Infinity, -Infinity, Infinity, Infinity],
    viewState: { zoom: 10 },
  } as ViewStateLayerStateExtent;
  return layers.flatMap((layer) => layer.getSource()?.getAttributions()?.(everywhere) ?? []).map(wordsOf);
}

/** The map under the network. The grid lies under it in turn, and shows wherever it fails. */
class BaseMap {
  readonly layers = new LayerGroup({ zIndex: 1 });
  /** What is shown, which is the grid if the preferred source has failed. */
  source: MapSource = $state.raw(GRID);
  credit: string = $state('');
  private loader?: TileLoader;
  /** What has been said of the source that is shown. Nothing is said twice. */
  private said = new Set<string>();

  async choose(source: MapSource): Promise<void> {
    preferences.map = source;
    await this.show(source);
  }

  async show(source: MapSource): Promise<void> {
    this.source = source = { ...source };
    this.credit = '';
    this.said = new Set();
    this.loader?.stop();
    const loader = (this.loader = new TileLoader(
      (tally, timedOut) => this.judge(source, tally, timedOut),
      () => this.say(source, 'The map is slow to load, so the grid is shown for now.'),
    ));
    this.layers.getLayers().clear();
    await setOnline(this, source.kind === 'street' || source.kind === 'xyz');
    try {
      const group = await loader.awaiting(this.layersOf(source, loader));
      if (!group || this.source !== source) return;
      const layers = group.getLayersArray() as Layer[];
      const credits =
        source.kind === 'xyz'
          ? [source.credit || `Tiles from ${source.url.split('/')[2]}`]
          : creditsOf(layers);
      this.credit = [...new Set(credits)].join(' ');
      this.layers.getLayers().push(group);
    } catch (error) {
      this.fail(
        source,
        error instanceof TypeError || error instanceof SyntaxError
          ? 'Its server gives no map.'
          : messageOf(error),
      );
    }
  }

  private async layersOf(source: MapSource, loader: TileLoader): Promise<LayerGroup | undefined> {
    const lacks = (part: string): void =>
      this.say(
        source,
        `The map is shown without its ${part}, which could not be loaded. Pick it again to retry.`,
      );
    if (source.kind === 'street') return styleLayers(preferences.streetStyle, loader, lacks);
    if (source.kind === 'xyz') return xyzLayers(source.url, loader);
    if (source.kind === 'file') return (await import('./pmtiles-layers')).fileLayers(source.file, loader);
    return undefined;
  }

  /** A source fails if, once its requests are over, all have failed. One with gaps stays. */
  private judge(source: MapSource, { shown, empty, failed }: Tally, timedOut?: Error): void {
    if (shown + empty === 0) this.fail(source, timedOut?.message ?? 'It gives no tiles.');
    else if (failed > 0) this.say(source, 'Some tiles of the map could not be loaded.');
    else if (shown === 0) this.say(source, 'The map has no tiles for this place.');
  }

  private say(source: MapSource, text: string): void {
    if (this.source !== source || this.said.has(text)) return;
    this.said.add(text);
    notices.info(text);
  }

  private fail(source: MapSource, cause: string): void {
    if (this.source !== source) return;
    notices.info(`The map is not available, so this is the grid. ${cause}`);
    void this.show(GRID);
  }
}

export const baseMap = new BaseMap();

import { FORMATS, IMPORT_FORMATS } from '../exchange/formats';

/** The files that the window can ask the user for, or be handed by a drop. */
export const FILE_KINDS = {
  project: { name: 'D2D Planner project', extensions: ['d2d'] },
  table: {
    name: 'Sites and links',
    extensions: [...new Set(IMPORT_FORMATS.flatMap((id) => FORMATS[id].extensions))],
  },
  curve: { name: 'Error curve', extensions: ['csv', 'tsv', 'txt'] },
  elevation: { name: 'Elevation', extensions: ['tif', 'tiff', 'hgt', 'asc', 'prj', 'zip', 'gz', 'pmtiles'] },
  survey: {
    name: 'Walk or drive test',
    extensions: ['csv', 'tsv', 'txt', 'xlsx', 'json', 'jsonl', 'ndjson', 'geojson'],
  },
  areas: { name: 'Woods and buildings', extensions: ['geojson', 'json', 'kml', 'kmz'] },
  tracks: { name: 'Tracks', extensions: ['gpx', 'kml', 'kmz', 'geojson', 'json'] },
  tiles: { name: 'PMTiles map', extensions: ['pmtiles'] },
  image: { name: 'Site plan image', extensions: ['png', 'jpg', 'jpeg', 'webp'] },
};

export type FileKind = keyof typeof FILE_KINDS;
export const FILE_KIND_IDS = Object.keys(FILE_KINDS) as FileKind[];

export function fileKindOf(name: string): FileKind | undefined {
  const extension = name.toLowerCase().split('.').at(-1) ?? '';
  return FILE_KIND_IDS.find((kind) => FILE_KINDS[kind].extensions.includes(extension));
}

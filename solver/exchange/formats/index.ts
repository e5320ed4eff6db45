// The formats as menus and dialogs know them. The code that reads and writes them is in `codecs.ts`.
export interface Format {
  readonly name: string;
  /** It is written with the first. Formats may share one. */
  readonly extensions: readonly string[];
  readonly reads?: boolean;
  readonly writes?: boolean;
  /** It is for people to read, and has its own place in the menu. */
  readonly isReport?: boolean;
}

const LIST = {
  xlsx: { name: 'Excel Workbook', extensions: ['xlsx'], reads: true, writes: true },
  csv: { name: 'CSV', extensions: ['csv', 'tsv', 'txt', 'wkt'], reads: true, writes: true },
  kml: { name: 'KML', extensions: ['kml'], reads: true, writes: true },
  kmz: { name: 'KMZ', extensions: ['kmz'], reads: true },
  gpx: { name: 'GPX', extensions: ['gpx'], reads: true },
  geojson: { name: 'GeoJSON', extensions: ['geojson', 'json'], reads: true, writes: true },
  json: { name: 'JSON', extensions: ['json', 'jsonl', 'ndjson'], reads: true },
  qth: { name: 'SPLAT! QTH', extensions: ['qth'], reads: true },
  html: { name: 'HTML', extensions: ['html'], writes: true, isReport: true },
};

export type FormatId = keyof typeof LIST;

/** By id, in the order of the menu. */
export const FORMATS: Readonly<Record<FormatId, Format>> = LIST;

const IDS = Object.keys(LIST) as FormatId[];
export const IMPORT_FORMATS = IDS.filter((id) => FORMATS[id].reads);
export const EXPORT_FORMATS = IDS.filter((id) => FORMATS[id].writes);

/** A PDF is the HTML report, printed. A zip holds the installer's settings. */
export const extensionOf = (id: FormatId | 'pdf' | 'zip'): string =>
  id === 'pdf' || id === 'zip' ? id : FORMATS[id].extensions[0];

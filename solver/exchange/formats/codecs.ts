import type { FormatId } from '.';
import { csv } from './csv';
import type { Codec } from './format';
import { geojson } from './geojson';
import { gpx } from './gpx';
import { html } from './html';
import { kml } from './kml';
import { kmz } from './kmz';
import { json } from './json';
import { qth } from './qth';
import { xlsx } from './xlsx';

/** A file goes to the first that recognises it. */
export const CODECS: Readonly<Record<FormatId, Codec>> = {
  xlsx,
  qth,
  csv,
  kml,
  kmz,
  gpx,
  geojson,
  json,
  html,
};

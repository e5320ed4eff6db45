// The server that Get Terrain uses by default, and the credits that its sources require.

export const PUBLIC_TILES = {
  url: 'https://s3.amazonaws.com/elevation-tiles-prod/terrarium/{z}/{x}/{y}.png',
  /** The short credit, which fits on the map. */
  credit: 'Terrain: Mapzen’s Terrain Tiles, courtesy of the U.S. Geological Survey, NOAA and others',
} as const;

/** Word for word from docs/attribution.md of github.com/tilezen/joerd. The manual's credits.md quotes them too. */
export const PUBLIC_TILE_CREDITS: readonly string[] = [
  'ArcticDEM terrain data DEM(s) were created from DigitalGlobe, Inc., imagery and funded under National Science Foundation awards 1043681, 1559691, and 1542736',
  'Australia terrain data © Commonwealth of Australia (Geoscience Australia) 2017',
  'Austria terrain data © offene Daten Österreichs – Digitales Geländemodell (DGM) Österreich',
  'Canada terrain data contains information licensed under the Open Government Licence – Canada',
  'Europe terrain data produced using Copernicus data and information funded by the European Union - EU-DEM layers',
  'Global ETOPO1 terrain data U.S. National Oceanic and Atmospheric Administration',
  'Mexico terrain data source: INEGI, Continental relief, 2016',
  'New Zealand terrain data Copyright 2011 Crown copyright (c) Land Information New Zealand and the New Zealand Government (All rights reserved)',
  'Norway terrain data © Kartverket',
  'United Kingdom terrain data © Environment Agency copyright and/or database right 2015. All rights reserved',
  'United States 3DEP (formerly NED) and global GMTED2010 and SRTM terrain data courtesy of the U.S. Geological Survey',
];

/** The bucket has several addresses, and a project may store any credit, so only the bucket's name identifies its tiles. */
export function hasPublicTiles(
  files: readonly { readonly tiles?: { readonly url: string } }[] = [],
): boolean {
  return files.some(({ tiles }) => tiles?.url.includes('/elevation-tiles-prod'));
}

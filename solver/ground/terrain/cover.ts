import { groundDistanceM, type LatLon, wrapLongitude } from '../../propagation/geodesy';
import { quoted } from '../../text/input-error';
import { formatCount, formatDistance, plural } from '../../text/units';
import type { Elevation } from './elevation';

interface Site extends LatLon {
  readonly id: string;
  readonly name?: string;
}

async function withoutHeight(files: readonly Elevation[], sites: readonly Site[]): Promise<Site[]> {
  const heights = new Float64Array(sites.length).fill(NaN);
  for (const file of files) await file.fill(sites, heights);
  return sites.filter((_, i) => Number.isNaN(heights[i]));
}

function elsewhere(files: readonly Elevation[], sites: readonly Site[]): string {
  const [{ name, raster }] = files;
  const isInside = sites.some((site) => {
    const [x, y] = raster.pixelOf(site);
    return (
      Math.abs(2 * x + 1 - raster.width) <= raster.width &&
      Math.abs(2 * y + 1 - raster.height) <= raster.height
    );
  });
  const subject = files.length > 1 ? `${name} and ${files.length - 1} more have` : `${name} has`;
  const lead = `${subject} no elevation data at any of the plan’s devices.`;
  if (isInside) return `${lead} The cells there hold no data.`;
  const middle = raster.positionOf((raster.width - 1) / 2, (raster.height - 1) / 2);
  const awayM = sites.reduce((least, site) => Math.min(least, groundDistanceM(middle, site)), Infinity);
  return `${lead} ${files.length > 1 ? 'The first' : 'It'} lies elsewhere, around ${middle.lat.toFixed(3)}, ${wrapLongitude(middle.lon).toFixed(3)}, which is ${formatDistance(awayM)} from the nearest.`;
}

/** What to say if the files that were `added` reach none of the sites, or if `all` of them together miss some. */
export async function coverWarning(
  all: readonly Elevation[],
  sites: readonly Site[],
  added: readonly Elevation[] = all,
): Promise<string | undefined> {
  if (sites.length === 0 || added.length === 0) return undefined;
  const missed = await withoutHeight(added, sites);
  if (missed.length === sites.length) return elsewhere(added, sites);
  const bare = await withoutHeight(
    all.filter((file) => !added.includes(file)),
    missed,
  );
  if (bare.length === 0) return undefined;
  const first = quoted(bare[0].name ?? bare[0].id);
  return `The terrain has no elevation data at ${formatCount(bare.length)} of ${plural(sites.length, 'device')}, ${bare.length > 1 ? 'such as' : 'namely'} ${first}. Hills are not counted where data is missing.`;
}

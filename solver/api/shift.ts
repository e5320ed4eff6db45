// The library's functions for teams on the move. Each gives a new project, and leaves the caller's alone.
import * as z from 'zod/mini';
import { CRITERION_IDS } from '../allocation/criteria';
import { readTracks } from '../exchange/track-files';
import { placeForShift } from '../planning/design/shift/place-for-shift';
import { Work } from '../planning/work';
import { findByName } from '../presentation/choice-fields';
import { parseShiftStart, takersBy, trackWarnings } from '../presentation/file-tracks';
import { shiftPlacingJson } from '../presentation/shift-placing';
import { typesOnOffer } from '../project/catalogue/presets';
import { checkProject } from '../project/check';
import { addFileTracks } from '../project/edits/file-tracks';
import { RANGES } from '../project/limits';
import { anObject, numberIn, oneOf, text } from '../project/shapes';
import { checked, grounded, released, siteShape, terrainShape } from './given';
import type { PacketProject } from './packet-types.js';
import type { ShiftPlaceOptions, ShiftPlacing, TrackOptions } from './shift-types.js';
import type { Project } from './types.js';

const trackShape = {
  files: terrainShape.def.innerType,
  to: z.optional(z.record(text, text, anObject)),
  start: z.optional(text),
  speedMps: z.optional(numberIn(RANGES.speedMps)),
  type: z.optional(text),
};

/** Gives devices the tracks of GPX, KML, KMZ or GeoJSON files. `warnings` says what was left out, and what to check. */
export async function addTracks<Kind extends Project | PacketProject>(
  project: Kind,
  files: readonly { readonly name: string; readonly bytes: Uint8Array }[],
  options: TrackOptions = {},
): Promise<{ project: Kind; warnings: string[] }> {
  const given = checked(project, trackShape, { ...options, files });
  const { to, start, speedMps, type } = options;
  const tracks = (await Promise.all(files.map(readTracks))).flat();
  const takers = takersBy(given, tracks, to);
  const own = checkProject(
    addFileTracks(given, tracks, {
      takers,
      speedMps,
      startS: start === undefined ? undefined : parseShiftStart(start, tracks),
      type: type === undefined ? undefined : findByName(typesOnOffer(given), type, 'device type'),
    }),
  );
  return { project: released(own), warnings: trackWarnings(given, own, tracks, takers) };
}

const placeShape = {
  ...siteShape,
  terrain: terrainShape,
  inTouch: z.optional(numberIn(RANGES.inTouch)),
  criterion: z.optional(oneOf(CRITERION_IDS)),
};

/** Adds the fewest fixed relays that keep every device in touch, or the best `count`. A talk group may take one as its repeater. */
export async function placeRelaysForShift<Kind extends Project | PacketProject>(
  project: Kind,
  options: ShiftPlaceOptions,
): Promise<ShiftPlacing & { project: Kind }> {
  const given = checked(project, placeShape, options);
  const type = findByName(typesOnOffer(given), options.type, 'device type');
  const own = await grounded(given, options.terrain);
  const placing = await placeForShift(own.project, { ...options, type }, own.files, new Work(options));
  return { ...shiftPlacingJson(placing), project: released(placing.after.project) };
}

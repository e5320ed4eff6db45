import { InvalidArgumentError } from 'commander';
import { readTracks } from '../exchange/track-files';
import { checkOutput, loadFile, loadProject, storeProject } from '../node/disk';
import { withoutResults } from '../planning/stored-results';
import { findByName } from '../presentation/choice-fields';
import { describeFileTrack, takersBy, parseShiftStart, trackWarnings } from '../presentation/file-tracks';
import { parseSpeed } from '../presentation/shift-fields';
import { typesOnOffer } from '../project/catalogue/presets';
import { checkProject } from '../project/check';
import { addFileTracks, type FileTrack } from '../project/edits/file-tracks';
import { deviceName } from '../project/lookup';
import { about } from '../text/input-error';
import { listSome } from '../text/units';
import { Subcommand } from './options';
import { print, textTable, warn } from './output';

interface TrackOptions {
  readonly output: string;
  readonly to?: Record<string, string>;
  readonly start?: string;
  readonly speed?: string;
  readonly type?: string;
}

function addPair(text: string, earlier: TrackOptions['to']): TrackOptions['to'] {
  const at = text.lastIndexOf('=');
  if (at < 1) throw new InvalidArgumentError('Write TRACK=DEVICE, as in "Morning walk=Squad 1".');
  return { ...earlier, [text.slice(0, at)]: text.slice(at + 1) };
}

async function importTracks(path: string, paths: string[], options: TrackOptions): Promise<void> {
  const { output, to, start, speed, type } = options;
  await checkOutput(output, paths);
  const given = withoutResults(await loadProject(path));
  const tracks: FileTrack[] = [];
  for (const own of paths) tracks.push(...(await readTracks(await loadFile(own))));
  const takers = await about('--to', () => takersBy(given, tracks, to));
  const project = checkProject(
    addFileTracks(given, tracks, {
      takers,
      startS: start === undefined ? undefined : await about('--start', () => parseShiftStart(start, tracks)),
      speedMps: speed === undefined ? undefined : await about('--speed', () => parseSpeed(speed)),
      type: type === undefined ? undefined : findByName(typesOnOffer(given), type, 'device type'),
    }),
  );
  await storeProject(output, project);
  const rows = tracks.map((track, at) => {
    const own = takers[at];
    const taker = !own
      ? 'left out'
      : own.length > 0
        ? listSome(own, (id) => deviceName(project, id))
        : 'a new device';
    return [track.name, taker, describeFileTrack(track)];
  });
  await print([textTable([['Track', 'Followed by', 'Length'], ...rows])]);
  for (const warning of trackWarnings(given, project, tracks, takers)) warn(`Check: ${warning}`);
}

export const command = new Subcommand('tracks')
  .description('give devices the tracks of GPX, KML, KMZ or GeoJSON files')
  .argument('<file>', 'a .d2d project')
  .argument(
    '<tracks...>',
    'the files; each track goes to the device or group of its name, or else to a new device',
  )
  .requiredOption('-o, --output <file>', 'the .d2d project to write')
  .option(
    '--to <track=device>',
    'give a track to this device or group, to a "new" device, or to "none"; may be repeated',
    addPair,
  )
  .option(
    '--start <time>',
    'when the shift starts, such as 08:00 in UTC; by default, with the earliest track',
  )
  .option('--speed <speed>', 'of tracks without times, such as "3 km/h"; by default, 2 km/h')
  .option('--type <name>', 'the device type of new devices; by default, that of the last device')
  .examples(
    'tracks plan.d2d team-*.gpx -o moving.d2d',
    'tracks plan.d2d line.kml --to "North line=Squad 1" --speed "1.5 km/h" -o moving.d2d',
  )
  .action(importTracks);

// What a map shows of talk groups and tracks, in the window and in the report alike.
import type { Planned } from '../planning/results';
import type { Gap } from '../planning/shift/results';
import type { CriterionId } from '../allocation/criteria';
import { idsOf, isOn, nameOf } from '../project/lookup';
import { membersOf } from '../project/mesh';
import { type Project, sharesBand, type Track } from '../project/schema';
import { hasTalk } from '../project/talk';
import { isTracked, placeOf, pointBefore, positionAt } from '../project/tracks';
import type { LatLon } from '../propagation/geodesy';

export const GROUP_COLOUR = '#7c6f9f';

export interface ShownGroup {
  readonly id: string;
  readonly name: string;
  /** The ids of those that are switched on. */
  readonly members: readonly string[];
}

/** Beside other groups, that of every device has no shape, since it would cover them. */
export function shownGroups(project: Project): ShownGroup[] {
  return (sharesBand(project) ? (project.groups ?? []) : []).flatMap((group) =>
    group.members || (project.groups?.length === 1 && hasTalk(project))
      ? { id: group.id, name: nameOf(group), members: idsOf(membersOf(project, group)) }
      : [],
  );
}

type Point = readonly [x: number, y: number];

/** The corners of the smallest convex shape around `points`, in order. */
export function outlineOf(points: readonly Point[]): Point[] {
  const sorted = [...points].sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  const sideOf = (along: readonly Point[]): Point[] => {
    const side: Point[] = [];
    for (const [x, y] of along) {
      while (side.length > 1) {
        const [[ax, ay], [bx, by]] = side.slice(-2);
        if ((bx - ax) * (y - ay) > (by - ay) * (x - ax)) break;
        side.pop();
      }
      side.push([x, y]);
    }
    return side.slice(0, -1);
  };
  return sorted.length < 2 ? sorted : [...sideOf(sorted), ...sideOf([...sorted].reverse())];
}

/** The way that a track takes between two times. */
function wayOf(track: Track, [fromS, toS]: Gap): LatLon[] {
  const between = track.slice(pointBefore(track, fromS) + 1, pointBefore(track, toS) + 1).map(placeOf);
  return [positionAt(track, fromS), ...between, positionAt(track, toS)];
}

export interface ShownTrack {
  readonly id: string;
  readonly places: readonly LatLon[];
  /** The stretches on which its device is out of touch. */
  readonly away: readonly (readonly LatLon[])[];
}

/** `shift` may be of an earlier state of the project. A track that has changed since then has no stretches marked. */
export function shownTracks(
  project: Project,
  shift: Planned | undefined,
  criterion: CriterionId,
): ShownTrack[] {
  const gaps = shift?.under(criterion)?.solved?.shift?.devices.gaps;
  const played = new Set(shift?.project.devices.map(({ track }) => track));
  return project.devices
    .filter(isOn)
    .filter(isTracked)
    .map(({ id, track }) => ({
      id,
      places: track.map(placeOf),
      away: ((played.has(track) && gaps?.[shift?.deviceSlot(id) ?? -1]) || []).map((gap) =>
        wayOf(track, gap),
      ),
    }));
}

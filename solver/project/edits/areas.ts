import type { LatLon } from '../../propagation/geodesy';
import { InputError } from '../../text/input-error';
import type { Area, Project } from '../schema';
import { idMaker } from './ids';
import { type Changes, tidyPosition, updateItems, withChanges } from './update';

/** One whose outline is there already is left out. */
export function addAreas(project: Project, added: readonly Omit<Area, 'id'>[]): Project {
  const { areas = [] } = project;
  const known = new Set(areas.map(({ rings }) => String(rings[0])));
  const nextId = idMaker(areas, 'z');
  const fresh = added
    .filter(({ rings }) => !known.has(String(rings[0])) && known.add(String(rings[0])))
    .map((area) => withChanges<Area>({ id: nextId(), kind: area.kind, rings: area.rings }, area));
  return fresh.length > 0 ? { ...project, areas: [...areas, ...fresh] } : project;
}

export function updateArea(project: Project, id: string, changes: Changes<Area>): Project {
  return { ...project, areas: project.areas && updateItems(project.areas, [id], () => changes) };
}

const LEAST_CORNERS = 3;

/** A corner of the outline, which is ring 0, or of a hole. */
export interface Corner {
  readonly ring: number;
  readonly at: number;
}

/** Ring by ring. An imported ring may end by repeating its first corner, which then counts once. */
export function cornersOf({ rings }: Area): LatLon[][] {
  return rings.map((ring) => {
    const isClosed = ring.length > LEAST_CORNERS && String(ring[0]) === String(ring.at(-1));
    return (isClosed ? ring.slice(0, -1) : ring).map(([lon, lat]) => ({ lat, lon }));
  });
}

/** A ring cannot cross the 180th meridian, where it would be taken to run round the world. Such a change is not made. */
function withCorners(project: Project, { id }: Area, corners: readonly (readonly LatLon[])[]): Project {
  const rings = corners.map((ring) => ring.map(tidyPosition).map(({ lat, lon }) => [lon, lat]));
  const isTorn = rings.some((ring) => ring.some(([lon], i) => i > 0 && Math.abs(lon - ring[i - 1][0]) > 180));
  return isTorn ? project : updateArea(project, id, { rings });
}

/** These three start from the shape that `area` has, so a drag can call them again and again with the one that it began with. */
export function moveArea(project: Project, area: Area, placeOf: (corner: LatLon) => LatLon): Project {
  return withCorners(
    project,
    area,
    cornersOf(area).map((ring) => ring.map(placeOf)),
  );
}

/** A new corner goes before the one that is there. */
export function setCorner(
  project: Project,
  area: Area,
  { ring, at }: Corner,
  place: LatLon,
  isNew = false,
): Project {
  const corners = cornersOf(area);
  corners[ring].splice(at, isNew ? 0 : 1, place);
  return withCorners(project, area, corners);
}

/** A hole that has too few corners left is closed. */
export function removeCorner(project: Project, area: Area, { ring, at }: Corner): Project {
  const corners = cornersOf(area);
  corners[ring].splice(at, 1);
  if (corners[0].length < LEAST_CORNERS)
    throw new InputError('An area needs at least three corners. To remove the whole area, press Delete.');
  return withCorners(
    project,
    area,
    corners.filter(({ length }) => length >= LEAST_CORNERS),
  );
}

/** Without an id, all of them. */
export function removeAreas(project: Project, id?: string): Project {
  const areas = project.areas?.filter((area) => area.id !== (id ?? area.id));
  return withChanges(project, { areas: areas?.length ? areas : undefined });
}

import { typesOnOffer } from '../../solver/project/catalogue/presets';
import { describeJoined } from '../../solver/presentation/automatic';
import { shownTracks } from '../../solver/presentation/map-teams';
import { withTrafficOfItsType } from '../../solver/project/edits/flows';
import { addDevices, addLinks, usualTypeOf } from '../../solver/project/edits/add';
import { addAreas } from '../../solver/project/edits/areas';
import { withTeamVoice } from '../../solver/project/edits/talk';
import { formationsIn } from '../../solver/project/edits/tracks';
import { tidyPosition, updateDevices } from '../../solver/project/edits/update';
import { findById, idsOf } from '../../solver/project/lookup';
import type { Area, Device, DeviceType, Project } from '../../solver/project/schema';
import { isTracked } from '../../solver/project/tracks';
import type { LatLon } from '../../solver/propagation/geodesy';
import { editor } from '../state/editor.svelte';
import { notices } from '../state/notices.svelte';
import { type Tool, view } from '../state/view.svelte';
import { aimGesture, aimGripAt } from './aim-gesture';
import { gripAt, reshapeGesture } from './area-gestures';
import { groupAt, trackAt } from './draw-teams';
import type { Gesture, Pointer } from './gesture';
import { fromMercator, type Point, shifted, stepBetween } from './mercator';
import { sketch } from './sketch.svelte';
import { areaAt } from './surroundings';
import { selectedFormation, stopGesture, stopGripAt, trackGesture } from './track-gestures';

const CORNER_PX = 7;

/** Puts each of `devices` this far from where it is in that list. */
export function movedBy(project: Project, devices: readonly Device[], step: Point): Project {
  const origins = new Map(devices.map((device) => [device.id, device]));
  return updateDevices(project, origins.keys(), ({ id }) =>
    tidyPosition(shifted(origins.get(id) as Device, step)),
  );
}

function moveGesture(press: Pointer, ids: readonly string[]): Gesture {
  if (press.extending)
    return { click: () => ids.forEach((id) => editor.toggle('devices', id)), drag: () => {} };
  if (!ids.every((id) => editor.selection.devices.has(id))) editor.select(ids);
  const { devices } = editor;
  const gesture = Symbol();
  return {
    click: () => editor.select(ids),
    cancel: editor.checkpoint(),
    drag({ point }) {
      const step = stepBetween(press.point, point);
      editor.edit('Move', (project) => movedBy(project, devices, step), gesture);
    },
  };
}

function boxGesture(press: Pointer): Gesture {
  return {
    cancel: () => (sketch.box = undefined),
    drag: ({ pixel }) => (sketch.box = [press.pixel, pixel]),
    drop({ pixel, screen }) {
      const { devices, links } = screen.within(press.pixel, pixel);
      editor.select([...editor.selection.devices, ...devices], [...editor.selection.links, ...links]);
      sketch.box = undefined;
    },
  };
}

/** A click on a link selects it, one on a track selects those who take it, and one on an area's edge selects that. Otherwise only the area that it is `within` stays selected. */
function pick({ screen, pixel }: Pointer, within?: Area): void {
  const hit = screen.hitAt(pixel);
  const track = hit
    ? undefined
    : trackAt(shownTracks(editor.project, undefined, view.criterion), screen.viewport, pixel);
  const going =
    track &&
    formationsIn(editor.project.devices.filter(isTracked)).find(({ devices }) => findById(devices, track.id));
  if (going) return editor.select(idsOf(going.devices));
  const area = hit ? undefined : (areaAt(editor.project.areas ?? [], screen.viewport, pixel) ?? within);
  if (area) editor.selectArea(area.id);
  else editor.select([], hit ? [hit.id] : []);
}

function selectGesture(press: Pointer): Gesture {
  const aimed = aimGripAt(press);
  if (aimed) return aimGesture(aimed);
  const [{ area }, grip] = [editor, gripAt(press)];
  if (area && grip) return reshapeGesture(press, area, grip, () => pick(press, area));
  const hit = press.screen.hitAt(press.pixel);
  const formation = selectedFormation();
  const stop = stopGripAt(press, formation);
  if (formation && stop && hit?.list !== 'devices') return stopGesture(press, formation, stop);
  if (hit?.list === 'devices') return moveGesture(press, [hit.id]);
  const group = hit ? undefined : groupAt(press.screen, press.pixel);
  // A drag inside a group that is not selected still pans the map.
  if (group && !press.extending)
    return group.members.every((id) => editor.selection.devices.has(id))
      ? moveGesture(press, group.members)
      : { click: () => editor.select(group.members) };
  if (press.extending) return { ...boxGesture(press), click: () => hit && editor.toggle(hit.list, hit.id) };
  return { click: () => pick(press) };
}

export function typeToPlace(): DeviceType {
  return findById(typesOnOffer(editor.project), view.deviceType ?? '') ?? usualTypeOf(editor.project);
}

export function placeDevice(position: LatLon): void {
  const placed = addDevices(editor.project, [position], typeToPlace());
  editor.add('Add Device', () => withTeamVoice(withTrafficOfItsType(placed)));
  if (editor.project.flows !== placed.flows) notices.remark(describeJoined(placed, editor.project));
}

function deviceGesture(press: Pointer): Gesture {
  // In a crowd, there is no free spot to click on.
  const hit = press.screen.isCrowded ? undefined : press.screen.deviceAt(press.pixel);
  return hit ? moveGesture(press, [hit.id]) : { click: () => placeDevice(fromMercator(press.point)) };
}

/** Starts a link at the device, or ends there the one that has been started. */
export function linkAt(id: string | undefined): void {
  const from = sketch.linkFrom;
  const isStarted = from !== undefined && findById(editor.project.devices, from) !== undefined;
  sketch.linkFrom = isStarted ? undefined : id;
  if (!isStarted || id === undefined || id === from) return;
  const twin = editor.project.links.find((link) => link.from === from && link.to === id);
  if (!twin) return editor.draw('Add Link', (project) => addLinks(project, [{ from, to: id }]));
  editor.select([], [twin.id]);
  notices.info('These devices already have a link in that direction.');
}

function linkGesture({ screen, pixel }: Pointer): Gesture {
  const id = screen.deviceAt(pixel)?.id;
  if (id === undefined) return { click: () => linkAt(undefined) };
  return {
    click: () => linkAt(id),
    drag: () => (sketch.linkFrom = id),
    cancel: () => (sketch.linkFrom = undefined),
    drop: (end) => linkAt(end.screen.deviceAt(end.pixel)?.id),
  };
}

export function measureTo(position: LatLon): void {
  sketch.ruler = [...sketch.ruler, position];
}

/** A click on a device measures to its exact position. */
function rulerGesture({ screen, pixel, point }: Pointer): Gesture {
  const device = findById(editor.project.devices, screen.deviceAt(pixel)?.id ?? '');
  return { click: () => measureTo(device ?? fromMercator(point)) };
}

/** It is of the kind of the last one. */
export function closeArea(): void {
  const ring = sketch.ruler.map(tidyPosition).map(({ lat, lon }) => [lon, lat]);
  const kind = editor.project.areas?.at(-1)?.kind ?? 'wood';
  sketch.clear();
  editor.edit('Add Area', (project) => addAreas(project, [{ kind, rings: [ring] }]));
  editor.selectArea(editor.project.areas?.at(-1)?.id ?? '');
}

/** A click on the first corner, or a second one on the last, closes it. */
function areaGesture({ screen, pixel, point }: Pointer): Gesture {
  const corners = sketch.ruler;
  const isOnEnd = [...corners.slice(0, 1), ...corners.slice(-1)].some((corner) => {
    const [x, y] = screen.viewport.pixelOf(corner);
    return Math.hypot(x - pixel[0], y - pixel[1]) < CORNER_PX;
  });
  return { click: () => (isOnEnd ? corners.length > 2 && closeArea() : measureTo(fromMercator(point))) };
}

const GESTURES: Record<Tool, (press: Pointer) => Gesture> = {
  select: selectGesture,
  device: deviceGesture,
  link: linkGesture,
  track: trackGesture,
  area: areaGesture,
  ruler: rulerGesture,
};

export function startGesture(press: Pointer): Gesture {
  return GESTURES[view.tool](press);
}

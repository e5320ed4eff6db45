import { highestNear } from '../../solver/ground/terrain/ground';
import { tidyPosition, updateDevices } from '../../solver/project/edits/update';
import type { LatLon } from '../../solver/propagation/geodesy';
import { formatDistance, plural } from '../../solver/text/units';
import { editor } from '../state/editor.svelte';
import { notices } from '../state/notices.svelte';
import { terrain } from './terrain.svelte';

const NEARBY_M = 250;

export async function moveToHighestGround(): Promise<void> {
  const places = new Map<string, LatLon>();
  let [mostM, unknown] = [0, 0];
  for (const device of editor.devices) {
    const top = await highestNear(terrain.files, device, NEARBY_M);
    if (!top) unknown++;
    if (!top?.gainM) continue;
    places.set(device.id, tidyPosition({ lat: top.lat, lon: top.lon }));
    mostM = Math.max(mostM, top.gainM);
  }
  editor.edit('Move to Highest Ground', (project) =>
    updateDevices(project, places.keys(), ({ id }) => places.get(id) as LatLon),
  );
  if (unknown > 0) notices.info(`The terrain has no elevation data under ${plural(unknown, 'device')}.`);
  else if (places.size === 0) notices.info(`No ground within ${formatDistance(NEARBY_M)} is higher.`);
  if (places.size > 0)
    notices.info(
      `Moved ${plural(places.size, 'device')} up by ${places.size > 1 ? 'at most ' : ''}${formatDistance(mostM)}.`,
    );
}

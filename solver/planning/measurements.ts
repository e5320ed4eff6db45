// The measured losses that a calibration fits: those of links, and those of a survey.
import type { Elevation } from '../ground/terrain/elevation';
import { type Profile, sampleProfile } from '../ground/terrain/profile';
import { endsOf, typeOf } from '../project/lookup';
import { type Device, type DeviceType, type Project, sharesBand, type Survey } from '../project/schema';
import { groundDistanceM, type LatLon } from '../propagation/geodesy';
import { gainDbiOf, type Route } from './paths';
import { Work } from './work';

export interface Measurement extends Route {
  readonly from: Device;
  readonly to: Device;
  readonly lossDb: number;
}

/** Nearer than this, a position's own error is too much of the distance. */
export const NEAREST_M = 10;
/** A device this near to where a survey's fixed end stood is taken to be it. */
const SAME_PLACE_M = 50;

export function measuredLinks(project: Project): Measurement[] {
  return project.links.flatMap((link) => {
    const [from, to] = endsOf(project, link);
    return link.pathLossDb === undefined ? [] : { from, to, profile: link.profile, lossDb: link.pathLossDb };
  });
}

/** The type that a survey is taken to have carried: the first that is no gateway. */
export const carriedType = ({ deviceTypes }: Project): DeviceType | undefined =>
  deviceTypes.find(({ gateway, mains }) => !gateway && !mains) ?? deviceTypes[0];

/** Of a receiver that gives only its SNR: that of the plan's first LoRa mode, or else Meshtastic's usual. */
export function surveyBandwidthHz(project: Project): number {
  const modes = sharesBand(project) ? [] : (project.radios ?? []).flatMap((radio) => radio.modes);
  return modes.find(({ lora }) => lora)?.lora?.bandwidthHz ?? 250e3;
}

/** The fixed end is the plan's device at that place, or else another of `type`. The antennas' gains are those of the types. */
export async function surveyMeasurements(
  project: Project,
  { points }: Survey,
  powerDbm: number,
  type: DeviceType,
  files: readonly Elevation[],
  work = new Work(),
): Promise<Measurement[]> {
  const bases = new Map<string, Device | undefined>();
  const profiles = new Map<string, Profile>();
  const measurements: Measurement[] = [];
  for (const [i, [lat, lon, baseLat, baseLon, levelDbm]] of points.entries()) {
    if (!(await work.goesOn('paths', i / points.length))) break;
    const place = { lat: baseLat, lon: baseLon };
    const from = { id: '', type: type.id, lat, lon };
    if (groundDistanceM(from, place) < NEAREST_M) continue;
    const key = `${baseLat} ${baseLon}`;
    if (!bases.has(key)) bases.set(key, nearestTo(place, project.devices));
    const to = { ...(bases.get(key) ?? from), ...place };
    const path = `${lat} ${lon} ${key}`;
    if (files.length > 0 && !profiles.has(path)) profiles.set(path, await sampleProfile(files, from, to));
    const gainDb = gainDbiOf(type) + gainDbiOf(typeOf(project, to));
    measurements.push({ from, to, profile: profiles.get(path), lossDb: powerDbm + gainDb - levelDbm });
  }
  return measurements;
}

function nearestTo(place: LatLon, devices: readonly Device[]): Device | undefined {
  return devices
    .filter(({ lat }) => Math.abs(lat - place.lat) < 0.001)
    .map((device) => ({ device, metres: groundDistanceM(place, device) }))
    .filter(({ metres }) => metres <= SAME_PLACE_M)
    .sort((a, b) => a.metres - b.metres)[0]?.device;
}

// Squads that walk a search line, for the benchmark and the tests.
import { PRESETS, typicalProject } from '../project/catalogue/presets';
import { VOICE } from '../project/catalogue/voice';
import { checkProject } from '../project/check';
import { timedTrack } from '../project/edits/tracks';
import type { Device, Flow, Project } from '../project/schema';
import { destination, type LatLon } from '../propagation/geodesy';

export interface Search {
  readonly squads?: number;
  readonly size?: number;
  readonly hours?: number;
  readonly stepS?: number;
  readonly overHills?: boolean;
}

const MIDDLE = { lat: 45, lon: 3 };
const at = (eastM: number, northM: number): LatLon => destination(destination(MIDDLE, 90, eastM), 0, northM);

/** Every three squads have a base. Each member talks to the squad, reports its position to a base, and walks out and back. */
export function searchTeam({
  squads = 3,
  size = 6,
  hours = 12,
  stepS = 60,
  overHills = false,
}: Search = {}): Project {
  const base = typicalProject('Search');
  const [devices, flows]: [Device[], Flow[]] = [[], []];
  const groups = Array.from({ length: squads }, (_, s) => {
    const [team, place] = [Math.floor(s / 3), s % 3];
    const [eastM, northM] = [4000 * ((team % 4) - 1.5), 5000 * (Math.floor(team / 4) - 1)];
    if (place === 0) devices.push({ id: `base${team + 1}`, type: 'gateway', ...at(eastM, northM) });
    const members = Array.from({ length: size }, (_, m) => {
      const [id, acrossM] = [`s${s + 1}m${m + 1}`, eastM + 700 * (place - 1) + 60 * (m - size / 2)];
      const route = [
        at(acrossM, northM + 200),
        at(acrossM + 200, northM + 2600),
        at(acrossM + 350, northM + 200),
      ];
      const track = timedTrack(route, 4850 / (3600 * hours));
      devices.push({ id, type: 'handheld', lat: track[0][1], lon: track[0][2], track });
      flows.push(
        { id: `${id}-voice`, from: id, group: `squad${s + 1}`, ...VOICE },
        { id: `${id}-position`, from: id, bytes: 40, intervalS: 30 },
      );
      return id;
    });
    return { id: `squad${s + 1}`, members };
  });
  const hills = { files: [{ name: 'Generated hills', bytes: 0, generated: { ...MIDDLE, seed: 7 } }] };
  return checkProject({
    ...base,
    version: 3,
    band: { ...base.band, carrierHz: 700.5e6, routing: 'automatic' },
    propagation: { model: 'delta-bullington', fadeMarginDb: 10, ...(overHills && { terrain: hills }) },
    deviceTypes: PRESETS.filter(({ id }) => ['handheld', 'gateway', 'relay'].includes(id)),
    devices,
    flows,
    groups,
    operation: { durationS: 3600 * hours, stepS },
  });
}

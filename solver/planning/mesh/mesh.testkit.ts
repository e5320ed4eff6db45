// Small meshes for tests. Nodes stand on the equator, and lose 33 dB a decade. Under LongFast they hear each other up to 2.9 km.
import { presetId } from '../../allocation/criteria/presets';
import { checkProject } from '../../project/check';
import { type Device, type Flow, FORMAT, type Project } from '../../project/schema';
import { plan } from '../plan';
import { type SolvedResult, solvedResults } from '../results';
import type { MeshRun } from '../run/mesh-results';
import type { Run } from '../run/results';
import { runPlan, type RunOptions } from '../run/run';

const modeOf = (id: string, spreadingFactor: number, sensitivityDbm: number): object => ({
  id,
  sensitivityDbm,
  lora: { spreadingFactor, bandwidthHz: 250_000, codingRate: 5, preambleSymbols: 16 },
});

/** East and north in kilometres, and what else the node has. */
export type Place = readonly [eastKm: number, northKm: number, own?: Partial<Device>];

/** The nodes are `n0`, `n1` and so on. The group `all` is everyone, and there is hardly any fading. */
export function mesh(places: readonly Place[], flows: readonly Partial<Flow>[], band: object = {}): Project {
  return checkProject({
    format: FORMAT,
    version: 3,
    name: 'Mesh',
    band: { access: 'packet', protocol: 'meshtastic', carrierHz: 868e6, ricianK: 1000, ...band },
    propagation: { model: 'log-distance', exponent: 3.3 },
    radios: [
      {
        id: 'lora',
        rxMa: 4.6,
        headerBytes: 16,
        maxPayloadBytes: 233,
        ackBytes: 28,
        ackWaitS: 0,
        modes: [
          modeOf('long-fast', 11, -131.5),
          modeOf('medium-fast', 9, -126.5),
          modeOf('short-fast', 7, -121.5),
        ],
        powers: [
          { dbm: 2, mA: 20 },
          { dbm: 14, mA: 45 },
        ],
      },
    ],
    deviceTypes: [{ id: 'node', radio: 'lora', batteryMah: 2600, batteryVolts: 3.6 }],
    devices: places.map(([eastKm, northKm, own], i) => ({
      id: `n${i}`,
      type: 'node',
      lat: northKm / 110.574276,
      lon: eastKm / 111.319491,
      ...own,
    })),
    links: [],
    groups: [{ id: 'all' }],
    flows: flows.map((flow, f) => ({
      id: `f${f}`,
      from: 'n0',
      ...(flow.to === undefined && { group: 'all' }),
      bytes: 40,
      intervalS: 600,
      ...flow,
    })),
  });
}

/** Nodes 2 km apart, of which only neighbours hear each other. */
export const chain = (count: number): Place[] => Array.from({ length: count }, (_, i) => [2 * i, 0]);

/** Under the mesh's own preset, or under `mode`. */
export async function flooded(
  project: Project,
  options: RunOptions = { durationS: 60_000 },
  mode?: string,
): Promise<SolvedResult & { run: Run & { mesh: MeshRun } }> {
  const planned = await runPlan(project, plan(project, [mode ? presetId(mode) : 'mpee']), options);
  return solvedResults(planned)[0].solved as Awaited<ReturnType<typeof flooded>>;
}

/** A mesh in which every node sends to everyone. */
export const chatting = (places: readonly Place[], band: object = {}, flow: Partial<Flow> = {}): Project =>
  mesh(
    places,
    places.map((_, i) => ({ from: `n${i}`, timing: 'random', ...flow })),
    band,
  );

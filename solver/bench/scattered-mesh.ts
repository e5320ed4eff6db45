import { seededRandom } from '../link-simulation/random';
import { catalogueRadio } from '../project/catalogue/radios';
import type { Radio } from '../project/equipment';
import { getById } from '../project/lookup';
import { FORMAT, type Project } from '../project/schema';

/** Of latitude and of longitude, on the equator, where the plain simulator has its plans. */
export const METRES_PER_DEGREE = [110_574.276, 111_319.491];
/** As in the reference meshes of 30 nodes. A node is heard up to 2.9 km away, so it has some ten neighbours. */
const SQUARE_M_A_NODE = 9000 ** 2 / 30;

/** Clients at random in a square, each of which sends to everyone every 15 minutes. The plain simulator knows only such meshes. */
export function scatteredMesh(count: number): Project {
  const random = seededRandom(1);
  const sideM = Math.sqrt(count * SQUARE_M_A_NODE);
  const own = catalogueRadio('sx1262-meshtastic') as Radio;
  const radio = { ...own, modes: [getById(own.modes, 'long-fast')], powers: [{ dbm: 14, mA: 45 }] };
  const ids = Array.from({ length: count }, (_, i) => `n${i}`);
  return {
    format: FORMAT,
    version: 3,
    name: 'Mesh',
    band: { access: 'packet', protocol: 'meshtastic', carrierHz: 868e6, ricianK: 1000, hopLimit: 3 },
    propagation: { model: 'log-distance', exponent: 3.3 },
    radios: [radio],
    deviceTypes: [{ id: 'node', radio: radio.id, batteryMah: 2600, batteryVolts: 3.6 }],
    devices: ids.map((id) => ({
      id,
      type: 'node',
      lat: (sideM * random()) / METRES_PER_DEGREE[0],
      lon: (sideM * random()) / METRES_PER_DEGREE[1],
    })),
    links: [],
    groups: [{ id: 'all' }],
    flows: ids.map((id) => ({ id, from: id, group: 'all', bytes: 40, intervalS: 900, timing: 'random' })),
  };
}

import { seededRandom } from '../link-simulation/random';
import { catalogueRadio } from '../project/catalogue/radios';
import type { Radio } from '../project/equipment';
import { writeProject } from '../project/file';
import { FORMAT, type Project } from '../project/schema';
import { DAY_S, formatNumber } from '../text/units';
import { formatMs, judged, show } from './measure';
import { race } from './race';
import { METRES_PER_DEGREE } from './scattered-mesh';
import { runCli } from './scaling';

const [LEAST_SPEED_UP, MOST_MEMORY_GROWTH] = [20, 1.1];
const CELL_M = 4000;

/**
 * A gateway in the middle of each cell, and 2,000 meters for each nine cells. They send every ten minutes at random times, each in
 * the fastest mode that leaves 10 dB at the gateway of its cell. The plain simulator knows only such towns.
 */
export function town(columns: number, rows: number): Project {
  const random = seededRandom(1);
  const radio = { ...(catalogueRadio('sx1302-lorawan') as Radio), powers: [{ dbm: 14, mA: 45 }] };
  const at = (east: number, north: number): { lat: number; lon: number } => ({
    lat: (north * CELL_M) / METRES_PER_DEGREE[0],
    lon: (east * CELL_M) / METRES_PER_DEGREE[1],
  });
  const meters = Array.from({ length: Math.round((2000 * columns * rows) / 9) }, (_, i) => {
    const [east, north] = [columns * random(), rows * random()];
    const metres = CELL_M * Math.hypot((east % 1) - 0.5, (north % 1) - 0.5);
    const dbm = 14 - 31.2 - 33 * Math.log10(metres);
    const { id: mode } =
      radio.modes.find(({ sensitivityDbm }) => dbm - sensitivityDbm >= 10) ?? radio.modes[5];
    return {
      id: `m${i}`,
      place: at(east, north),
      to: `g${Math.floor(north) * columns + Math.floor(east)}`,
      mode,
    };
  });
  return {
    format: FORMAT,
    version: 3,
    name: 'Town',
    band: { access: 'packet', protocol: 'lorawan', carrierHz: 868e6, channels: 8 },
    propagation: { model: 'log-distance', exponent: 3.3 },
    radios: [radio],
    deviceTypes: [
      { id: 'meter', radio: radio.id, relays: false, batteryMah: 2600, batteryVolts: 3.6 },
      { id: 'gateway', radio: radio.id, mains: true, gateway: true, listen: 'always', demodulators: 8 },
    ],
    devices: [
      ...Array.from({ length: columns * rows }, (_, g) => ({
        id: `g${g}`,
        type: 'gateway',
        ...at((g % columns) + 0.5, Math.floor(g / columns) + 0.5),
      })),
      ...meters.map(({ id, place }) => ({ id, type: 'meter', ...place })),
    ],
    links: meters.map(({ id, to, mode }) => ({ id, from: id, to, mode, maxRounds: 1, maxLoss: 1 })),
    flows: meters.map(({ id }) => ({ id, from: id, bytes: 20, intervalS: 600, timing: 'random' })),
  };
}

const runArgs = (file: string, durationS: number): string =>
  `run ${file} --criteria mpee --duration-s ${durationS} --json`;

export function runSpeed(): void {
  const files = { 'small.d2d': writeProject(town(3, 3)), 'large.d2d': writeProject(town(10, 9)) };
  race({
    files,
    argsFor: (file) => runArgs(file, DAY_S),
    durationS: DAY_S,
    leastSpeedUp: LEAST_SPEED_UP,
    title: 'A day of 2,000 meters on 9 gateways',
    sizes: ['2,000 on 9', '20,000 on 90'],
  });
  const runs = [
    runArgs('small.d2d', DAY_S),
    runArgs('small.d2d', 100 * DAY_S),
    runArgs('large.d2d', DAY_S),
  ].map((args) => runCli(args, files));
  const memory = runs[1].peakMb / runs[0].peakMb;
  show(`The whole command (aim: at most ${MOST_MEMORY_GROWTH} times the memory for 100 times the duration)`, [
    ['', 'Time', 'Peak memory'],
    ...['A day of 2,000', '100 days of 2,000', 'A day of 20,000'].map((label, i) => [
      label,
      formatMs(runs[i].ms),
      `${formatNumber(runs[i].peakMb)} MB`,
    ]),
    ['100 times the duration', '', judged(`${formatNumber(memory)} times`, memory <= MOST_MEMORY_GROWTH)],
  ]);
}

import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { seededRandom } from '../link-simulation/random';
import { catalogueRadio } from '../project/catalogue/radios';
import type { Radio } from '../project/equipment';
import { writeProject } from '../project/file';
import { FORMAT, type Project } from '../project/schema';
import { DAY_S, formatCount, formatNumber, formatPercent } from '../text/units';
import { CLI, formatMs, judged, mediansMs, ROOT, show } from './measure';
import { inScratchFolder, runCli } from './scaling';

const [LEAST_SPEED_UP, MOST_GROWTH, MOST_MEMORY_GROWTH] = [20, 15, 1.1];
const TURNS = 5;
const CELL_M = 4000;
/** Of latitude and of longitude, on the equator. */
const METRES_PER_DEGREE = [110_574.276, 111_319.491];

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

interface Played {
  readonly runMs: number;
  readonly flows: readonly { readonly sent: number; readonly delivered: number }[];
}

const runArgs = (file: string, durationS: number): string =>
  `run ${file} --criteria mpee --duration-s ${durationS} --json`;

export function runSpeed(): void {
  const files = { 'small.d2d': writeProject(town(3, 3)), 'large.d2d': writeProject(town(10, 9)) };
  inScratchFolder(files, (cwd) => {
    const printed = (...args: string[]): Played & { results: Played[] } =>
      JSON.parse(spawnSync(process.execPath, args, { cwd, encoding: 'utf8', maxBuffer: 2 ** 30 }).stdout);
    const last = new Map<string, Played>();
    const timeMs = (name: string, played: Played): number => (last.set(name, played), played.runMs);
    const oursMs = (file: string): number =>
      timeMs(file, printed(CLI, ...runArgs(file, DAY_S).split(' ')).results[0]);
    const plainMs = (): number =>
      timeMs('plain', printed(join(ROOT, 'solver/bench/plain-simulator.js'), 'small.d2d', String(DAY_S)));
    const row = (label: string, name: string, ms: number): string[] => {
      const { flows } = last.get(name) as Played;
      const [sent, delivered] = (['sent', 'delivered'] as const).map((key) =>
        flows.reduce((all, own) => all + own[key], 0),
      );
      return [label, formatCount(sent), formatPercent(delivered / sent), formatMs(ms)];
    };
    const header = ['', 'Messages', 'Delivered', 'Events'];
    const [plain, ours] = mediansMs(TURNS, () => [plainMs(), oursMs('small.d2d')]);
    show(
      `A day of 2,000 meters on 9 gateways, each in a new process (aim: at least ${LEAST_SPEED_UP} times as fast)`,
      [
        header,
        row('The plain simulator', 'plain', plain),
        row('The planner', 'small.d2d', ours),
        ['Speed-up', '', '', judged(`${formatNumber(plain / ours)} times`, plain / ours >= LEAST_SPEED_UP)],
      ],
    );
    const [small, large] = mediansMs(TURNS, () => [oursMs('small.d2d'), oursMs('large.d2d')]);
    show(`Ten times the meters and gateways, at the same density (aim: at most ${MOST_GROWTH} times)`, [
      header,
      row('2,000 on 9', 'small.d2d', small),
      row('20,000 on 90', 'large.d2d', large),
      ['Growth', '', '', judged(`${formatNumber(large / small)} times`, large / small <= MOST_GROWTH)],
    ]);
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

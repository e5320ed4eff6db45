// Times the simulation against the plain one, and against itself on a network ten times as large.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { formatCount, formatNumber, formatPercent } from '../text/units';
import { CLI, formatMs, judged, mediansMs, ROOT, show } from './measure';
import { inScratchFolder } from './scaling';

const [MOST_GROWTH, TURNS] = [15, 5];

interface Played {
  readonly runMs: number;
  readonly flows: readonly { readonly sent: number; readonly delivered: number }[];
}

export interface Race {
  readonly files: Record<'small.d2d' | 'large.d2d', Uint8Array>;
  /** The arguments that simulate a file. */
  argsFor(file: string): string;
  readonly durationS: number;
  readonly leastSpeedUp: number;
  readonly title: string;
  readonly sizes: readonly [small: string, large: string];
}

export function race({ files, argsFor, durationS, leastSpeedUp, title, sizes }: Race): void {
  inScratchFolder(files, (cwd) => {
    const printed = (...args: string[]): Played & { results: Played[] } =>
      JSON.parse(spawnSync(process.execPath, args, { cwd, encoding: 'utf8', maxBuffer: 2 ** 30 }).stdout);
    const last = new Map<string, Played>();
    const timeMs = (name: string, played: Played): number => (last.set(name, played), played.runMs);
    const oursMs = (file: string): number =>
      timeMs(file, printed(CLI, ...argsFor(file).split(' ')).results[0]);
    const plainMs = (): number =>
      timeMs('plain', printed(join(ROOT, 'solver/bench/plain-simulator.js'), 'small.d2d', String(durationS)));
    const row = (label: string, name: string, ms: number): string[] => {
      const { flows } = last.get(name) as Played;
      const [sent, delivered] = (['sent', 'delivered'] as const).map((key) =>
        flows.reduce((all, own) => all + own[key], 0),
      );
      return [label, formatCount(sent), formatPercent(delivered / sent), formatMs(ms)];
    };
    const header = ['', 'Messages', 'Delivered', 'Events'];
    const [plain, ours] = mediansMs(TURNS, () => [plainMs(), oursMs('small.d2d')]);
    show(`${title}, each in a new process (aim: at least ${leastSpeedUp} times as fast)`, [
      header,
      row('The plain simulator', 'plain', plain),
      row('The planner', 'small.d2d', ours),
      ['Speed-up', '', '', judged(`${formatNumber(plain / ours)} times`, plain / ours >= leastSpeedUp)],
    ]);
    const [small, large] = mediansMs(TURNS, () => [oursMs('small.d2d'), oursMs('large.d2d')]);
    show(`Ten times the network, at the same density (aim: at most ${MOST_GROWTH} times)`, [
      header,
      row(sizes[0], 'small.d2d', small),
      row(sizes[1], 'large.d2d', large),
      ['Growth', '', '', judged(`${formatNumber(large / small)} times`, large / small <= MOST_GROWTH)],
    ]);
  });
}

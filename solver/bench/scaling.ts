import { spawnSync } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { writeProject } from '../project/file';
import { paperNetwork } from '../project/random-deployment';
import { seededRandom } from '../simulation/random';
import { formatCount, formatNumber } from '../text/units';
import { formatMs, judged, show } from './measure';

const MOST_GROWTH = 12;
/** By `--require`: with `--import`, Node would first scan the whole program for its exports. */
const REPORT_MEMORY = `process.on('exit', () => {
  // On Linux, maxRSS starts from that of the parent.
  const status = process.platform === 'linux' ? require('fs').readFileSync('/proc/self/status', 'utf8') : '';
  console.error('\\n' + (/VmHWM:\\s*(\\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS));
});`;

export interface CommandRun {
  readonly ms: number;
  readonly peakMb: number;
  /** The file that holds what it printed. */
  readonly output: string;
}

export function inScratchFolder<Value>(work: (folder: string) => Value): Value {
  const folder = mkdtempSync(join(tmpdir(), 'd2d-bench-'));
  try {
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** In a new process. */
export function runCli(
  folder: string,
  args: readonly string[],
  program = join(__dirname, '..', 'cli', 'd2d-planner.cjs'),
): CommandRun {
  const output = join(folder, 'output');
  const sink = openSync(output, 'w');
  const reporter = join(folder, 'memory.cjs');
  writeFileSync(reporter, REPORT_MEMORY);
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, ['--require', reporter, program, ...args], {
    stdio: ['ignore', sink, 'pipe'],
    encoding: 'utf8',
  });
  const ms = performance.now() - start;
  closeSync(sink);
  if (status !== 0) throw new Error(`d2d-planner ${args[0]} failed: ${stderr}`);
  return { ms, peakMb: (Number(stderr.trim().split('\n').at(-1)) * 1024) / 1e6, output };
}

export function writeNetwork(folder: string, links: number): string {
  const path = join(folder, 'network.d2d');
  writeFileSync(path, writeProject(paperNetwork(seededRandom(1), links)));
  return path;
}

/** Shows how a command's time and memory grow from 10,000 to 100,000 `unit`. */
function showGrowth(
  title: string,
  unit: string,
  mostMb: number,
  argsFor: (folder: string, size: number) => string[],
): void {
  const sizes = [10_000, 100_000];
  const [small, large] = sizes.map((size) =>
    inScratchFolder((folder) => runCli(folder, argsFor(folder, size))),
  );
  const growth = (ratio: number): string => judged(`${formatNumber(ratio)} times`, ratio <= MOST_GROWTH);
  show(`${title} (aim: at most ${MOST_GROWTH} times, under ${mostMb} MB)`, [
    [unit, 'Time', 'Peak memory'],
    ...[small, large].map(({ ms, peakMb }, i) => [
      formatCount(sizes[i]),
      formatMs(ms),
      judged(`${formatNumber(peakMb)} MB`, peakMb < mostMb),
    ]),
    ['Growth', growth(large.ms / small.ms), growth(large.peakMb / small.peakMb)],
  ]);
}

export function scaling(): void {
  showGrowth('import, a row a link with both ends', 'Rows', 1000, (folder, rows) => {
    const { devices } = paperNetwork(seededRandom(1), rows);
    const lines = Array.from({ length: rows }, (_, k) =>
      [2 * k, 2 * k + 1].flatMap((i) => [`Site ${i}`, devices[i].lat, devices[i].lon]).join(),
    );
    writeFileSync(
      join(folder, 'links.csv'),
      ['tx_site,tx_lat,tx_lon,rx_site,rx_lat,rx_lon', ...lines].join('\n'),
    );
    return ['import', join(folder, 'links.csv'), '-o', join(folder, 'imported.d2d')];
  });
  showGrowth('solve --json, all six criteria', 'Links', 317, (folder, links) => [
    'solve',
    writeNetwork(folder, links),
    '--json',
  ]);
}

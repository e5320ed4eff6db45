import { spawnSync } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { writeProject } from '../project/file';
import { formatCount, formatNumber } from '../text/units';
import { CLI, formatMs, judged, show } from './measure';
import { SHAPES } from './networks';

const MOST_GROWTH = 12;
/** By `--require`: with `--import`, Node would first scan the whole program for its exports. */
const REPORT_MEMORY = `process.on('exit', () => {
  // On Linux, maxRSS starts from that of the parent.
  const status = process.platform === 'linux' ? require('fs').readFileSync('/proc/self/status', 'utf8') : '';
  console.error('\\n' + (/VmHWM:\\s*(\\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS));
});`;

/** By name. */
type Files = Readonly<Record<string, string | Uint8Array>>;

interface CommandRun {
  readonly ms: number;
  readonly peakMb: number;
  readonly printedBytes: number;
}

export function inScratchFolder<Value>(files: Files, work: (folder: string) => Value): Value {
  const folder = mkdtempSync(join(tmpdir(), 'd2d-bench-'));
  try {
    for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** In a new process, and in a folder that holds `files`. */
export function runCli(command: string, files: Files = {}, program = CLI): CommandRun {
  const args = command.split(' ');
  return inScratchFolder({ ...files, 'memory.cjs': REPORT_MEMORY }, (cwd) => {
    const output = join(cwd, 'output');
    const sink = openSync(output, 'w');
    const start = performance.now();
    const { status, stderr } = spawnSync(process.execPath, ['--require', './memory.cjs', program, ...args], {
      cwd,
      stdio: ['ignore', sink, 'pipe'],
      encoding: 'utf8',
    });
    const ms = performance.now() - start;
    closeSync(sink);
    if (status !== 0) throw new Error(`d2d-planner ${args[0]} failed: ${stderr}`);
    const peakMb = (Number(stderr.trim().split('\n').at(-1)) * 1024) / 1e6;
    return { ms, peakMb, printedBytes: statSync(output).size };
  });
}

/** Shows how a command's time and memory grow from 10,000 to 100,000 `unit`. */
function showGrowth(title: string, unit: string, mostMb: number, run: (size: number) => CommandRun): void {
  const sizes = [10_000, 100_000];
  const [small, large] = sizes.map(run);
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
  showGrowth('import, a row a link with both ends', 'Rows', 1000, (rows) => {
    const { devices } = SHAPES.pairs(rows);
    const lines = Array.from({ length: rows }, (_, k) =>
      [2 * k, 2 * k + 1].flatMap((i) => [`Site ${i}`, devices[i].lat, devices[i].lon]).join(),
    );
    const table = ['tx_site,tx_lat,tx_lon,rx_site,rx_lat,rx_lon', ...lines].join('\n');
    return runCli('import links.csv -o imported.d2d', { 'links.csv': table });
  });
  showGrowth('solve --json, all six criteria', 'Links', 317, (links) =>
    runCli('solve plan.d2d --json', { 'plan.d2d': writeProject(SHAPES.pairs(links)) }),
  );
}

import { statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PAPER_CRITERIA } from '../allocation/criteria';
import { formatCount, formatNumber } from '../text/units';
import { formatMs, judged, show } from './measure';
import { inScratchFolder, runCli, writeNetwork } from './scaling';

const LINKS = 3000;
const AIM = 1.5;
const RUNS = 9;

/** Parses a project, and prints rows of full-length numbers until they come to a given size. */
const BARE = `const { readFileSync, writeSync } = require('fs');
const { links } = JSON.parse(readFileSync(process.argv[2], 'utf8'));
const row = ({ id }) => ({ id, share: Math.random(), txPowerW: Math.random(), goodputBps: Math.random() });
for (let left = Number(process.argv[3]); left > 0; )
  left -= writeSync(1, JSON.stringify(links.map(row)).slice(0, left));`;

const median = (values: readonly number[]): number => [...values].sort((a, b) => a - b)[values.length >> 1];

export function coldStart(): void {
  const rows = inScratchFolder((folder) => {
    const [path, bare] = [writeNetwork(folder, LINKS), join(folder, 'bare.cjs')];
    writeFileSync(bare, BARE);
    return PAPER_CRITERIA.map((id) => {
      // In turns, so that both meet the same load on the machine.
      const runs = Array.from({ length: RUNS }, () => {
        const { ms, output } = runCli(folder, ['solve', path, '--json', '--criteria', id]);
        return [ms, runCli(folder, [path, String(statSync(output).size)], bare).ms];
      });
      const [ourMs, bareMs] = [0, 1].map((i) => median(runs.map((run) => run[i])));
      const ratio = ourMs / bareMs;
      return [id, formatMs(ourMs), formatMs(bareMs), judged(formatNumber(ratio), ratio <= AIM)];
    });
  });
  show(`solve --json in a new process, ${formatCount(LINKS)} links (aim: ${AIM} times a bare Node)`, [
    ['Criterion', 'Whole command', 'Parse and print only', 'Ratio'],
    ...rows,
  ]);
}

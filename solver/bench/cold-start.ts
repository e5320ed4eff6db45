import { PAPER_CRITERIA } from '../allocation/criteria';
import { writeProject } from '../project/file';
import { formatCount, formatNumber } from '../text/units';
import { formatMs, judged, mediansMs, show } from './measure';
import { SHAPES } from './networks';
import { runCli } from './scaling';

const LINKS = 3000;
const AIM = 2.5;
const RUNS = 9;

/** Parses a project, and prints rows of full-length numbers until they come to a given size. */
const BARE = `const { readFileSync, writeSync } = require('fs');
const { links } = JSON.parse(readFileSync(process.argv[2], 'utf8'));
const row = ({ id }) => ({ id, share: Math.random(), txPowerW: Math.random(), goodputBps: Math.random() });
for (let left = Number(process.argv[3]); left > 0; )
  left -= writeSync(1, JSON.stringify(links.map(row)).slice(0, left));`;

export function coldStart(): void {
  const files = { 'plan.d2d': writeProject(SHAPES.pairs(LINKS)), 'bare.cjs': BARE };
  const rows = PAPER_CRITERIA.map((id) => {
    const [ourMs, bareMs] = mediansMs(RUNS, () => {
      const { ms, printedBytes } = runCli(`solve plan.d2d --json --criteria ${id}`, files);
      return [ms, runCli(`plan.d2d ${printedBytes}`, files, 'bare.cjs').ms];
    });
    const ratio = ourMs / bareMs;
    return [id, formatMs(ourMs), formatMs(bareMs), judged(formatNumber(ratio), ratio <= AIM)];
  });
  show(`solve --json in a new process, ${formatCount(LINKS)} links (aim: ${AIM} times a bare Node)`, [
    ['Criterion', 'Whole command', 'Parse and print only', 'Ratio'],
    ...rows,
  ]);
}

// `npm run schemes`: simulates and fits the schemes that ship with the program.
import { writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { type Chain, MODULATIONS } from '../harq/chain';
import { threadsOf } from '../node/threads';
import { WorkerPool } from '../service/pool';
import type { ErrorPoint } from '../link-simulation/fit';
import { simulatedScheme } from '../link-simulation/schemes';
import { CLI, ROOT } from './measure';

const VARIANTS: readonly Pick<Chain, 'harq' | 'channel' | 'access'>[] = [
  { harq: 'ir', channel: 'fast', access: 'ofdma' },
  { harq: 'chase', channel: 'fast', access: 'ofdma' },
  { harq: 'ir', channel: 'block', access: 'ofdma' },
  { harq: 'chase', channel: 'block', access: 'ofdma' },
  { harq: 'ir', channel: 'block', access: 'sc-fdma' },
];

async function makeLibrary(): Promise<void> {
  const lines: string[] = [];
  for (const modulation of MODULATIONS) {
    for (const rate of ['1/2', '3/4'] as const) {
      for (const variant of VARIANTS) {
        const simulation = { modulation, rate, ...variant, bits: 128, rounds: 3, packets: 40_000, seed: 1 };
        const pool = new WorkerPool(threadsOf(CLI), availableParallelism());
        const points = (await pool.run({
          name: 'simulation',
          request: JSON.stringify(simulation),
        })) as ErrorPoint[][];
        const scheme = simulatedScheme(simulation, points.flat());
        console.log(scheme.name);
        lines.push(JSON.stringify(scheme));
      }
    }
  }
  writeFileSync(join(ROOT, 'solver/link-simulation/library.json'), `[\n${lines.join(',\n')}\n]\n`);
}

void makeLibrary();

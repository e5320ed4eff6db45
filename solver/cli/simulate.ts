import { Option } from 'commander';
import { ACCESSES, CHANNELS, HARQ_TYPES, MODULATIONS, RATES } from '../harq/chain';
import type { ErrorPoint } from '../link-simulation/fit';
import { simulatedScheme } from '../link-simulation/schemes';
import { checkSimulation, countedPoints, forScheme } from '../studies/simulations';
import { InputError } from '../text/input-error';
import { formatCount } from '../text/units';
import { runBatch, threadsOption } from './batch';
import { numberArgument, Subcommand } from './options';
import { print, textTable } from './output';

interface SimulateOptions {
  readonly threads: number;
  readonly json?: boolean;
  readonly fit?: boolean;
}

async function simulate({ threads, json, fit, ...options }: SimulateOptions): Promise<void> {
  const simulation = checkSimulation(options);
  if (!simulation.snr && !fit)
    throw new InputError('Give the SNRs with --snr, or ask for a whole scheme with --fit.');
  if (fit) {
    const curve = forScheme(simulation);
    const points = (await runBatch('simulation', curve, threads)) as ErrorPoint[][];
    return print([JSON.stringify(simulatedScheme(curve, points.flat())), '\n']);
  }
  const points = countedPoints(simulation, (await runBatch('simulation', simulation, threads)) as number[][]);
  if (json) return print([JSON.stringify({ points }), '\n']);
  const rate = (value: number): string => value.toExponential(2);
  const rows = points.flatMap(({ snrDb, packets, failures, intervals }) =>
    failures.map((count, m) => [
      `${snrDb} dB`,
      String(m + 1),
      formatCount(count),
      rate(count / packets),
      intervals[m].map(rate).join(' to '),
    ]),
  );
  return print([textTable([['SNR', 'Round', 'Failures', 'Error rate', '95% interval'], ...rows])]);
}

export const command = new Subcommand('simulate')
  .description('count packet errors over a simulated HARQ link')
  .choice('--modulation <name>', 'Gray-mapped', MODULATIONS, 'qpsk')
  .choice('--rate <fraction>', 'the code rate of the first round', RATES, '1/2')
  .choice('--harq <type>', 'how rounds are combined', HARQ_TYPES, 'ir')
  .option('--rounds <count>', 'the maximum number of HARQ rounds', numberArgument, 3)
  .choice('--channel <fading>', 'the kind of Rayleigh fading', CHANNELS, 'fast')
  .choice('--access <name>', 'the waveform', ACCESSES, 'ofdma')
  .option('--bits <count>', 'the number of information bits per packet', numberArgument, 128)
  .option('--snr <list>', 'the mean Es/N0 values in dB, such as 4,5,6', (text) =>
    text.split(',').map(numberArgument),
  )
  .option(
    '--packets <count>',
    'the number of packets at each SNR; with --fit, the maximum number',
    numberArgument,
    20_000,
  )
  .option('--seed <number>', 'the seed of the random numbers', numberArgument, 1)
  .addOption(
    new Option('--fit', 'measure the whole curve, and print a scheme for a project file').conflicts('snr'),
  )
  .addOption(threadsOption())
  .option('--json', 'print JSON')
  .examples(
    'simulate --modulation 16qam --harq chase --rounds 2 --snr 9,10,11',
    'simulate --rate 2/3 --channel block --fit',
  )
  .action(simulate);

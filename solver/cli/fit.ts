import { basename } from 'node:path';
import { measuredScheme } from '../exchange/error-table';
import { readBytes } from '../node/disk';
import { about } from '../text/input-error';
import { numberArgument, Subcommand } from './options';
import { print } from './output';

interface FitOptions {
  readonly bitsPerSymbol: number;
  readonly codeRate: number;
  readonly bits?: number;
  readonly from?: number;
  readonly to?: number;
}

function fractionArgument(text: string): number {
  const at = text.indexOf('/');
  return at < 0
    ? numberArgument(text)
    : numberArgument(text.slice(0, at)) / numberArgument(text.slice(at + 1));
}

async function fit(
  path: string,
  { bits, from = -Infinity, to = Infinity, ...radio }: FitOptions,
): Promise<void> {
  const scheme = await about(path, async () =>
    measuredScheme({ name: basename(path), ...radio, packetBits: bits }, await readBytes(path), [from, to]),
  );
  await print([JSON.stringify(scheme), '\n']);
}

export const command = new Subcommand('fit')
  .description('fit a measured error curve, and print a scheme for a project file')
  .argument('<file>', 'a text table of SNR, round and error rate')
  .requiredOption('--bits-per-symbol <number>', 'the bits per symbol of the modulation', numberArgument)
  .requiredOption(
    '--code-rate <number>',
    'the code rate of the first round, such as 0.5 or 1/2',
    fractionArgument,
  )
  .option('--bits <count>', 'the number of information bits per packet', numberArgument)
  .option('--from <dB>', 'leave out points below this SNR', numberArgument)
  .option('--to <dB>', 'leave out points above this SNR', numberArgument)
  .examples('fit bench.csv --bits-per-symbol 2 --code-rate 0.5 --bits 128')
  .action(fit);

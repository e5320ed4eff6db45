import type { Chain } from '../harq/chain';
import { LinkChain } from './link-chain';
import { Noise } from './random';

export interface Experiment extends Chain {
  readonly bits: number;
  readonly rounds: number;
  readonly seed: number;
}

/** Packets are drawn in runs of this many, each from its own stream, so that counts do not depend on who runs which. */
export const RUN_PACKETS = 250;

export class ErrorCounter {
  private readonly link: LinkChain;

  constructor(private readonly experiment: Experiment) {
    this.link = new LinkChain(experiment, experiment.bits, experiment.rounds);
  }

  private noise(snrDb: number, run: number): Noise {
    return new Noise(this.experiment.seed, Math.round(1000 * snrDb), run);
  }

  /** By round: the packets that do not decode from the rounds so far. Only rounds from `first` up to `end` are tried. */
  failures(
    snrDb: number,
    run: number,
    packets: number,
    first = 0,
    end: number = this.experiment.rounds,
  ): number[] {
    const { link, experiment } = this;
    const [random, snr] = [this.noise(snrDb, run), 10 ** (snrDb / 10)];
    const failures = new Array<number>(experiment.rounds).fill(0);
    for (let packet = 0; packet < packets; packet++) {
      link.start(random);
      for (let round = 0; round < end; round++) {
        link.send(random, snr);
        // Type-I decodes each round alone, so a packet that got through once has got through.
        if (experiment.harq === 'type-i') {
          if (link.decodes()) break;
          failures[round]++;
        } else if (round >= first && !link.decodes()) {
          failures[round]++;
        }
      }
    }
    return failures;
  }

  /** As HARQ runs: by round, the packets that first decode in it. The rest are lost. */
  deliveries(snrDb: number, run: number, packets: number): number[] {
    const { link, experiment } = this;
    const [random, snr] = [this.noise(snrDb, run), 10 ** (snrDb / 10)];
    const delivered = new Array<number>(experiment.rounds).fill(0);
    for (let packet = 0; packet < packets; packet++) {
      link.start(random);
      for (let round = 0; round < experiment.rounds; round++) {
        link.send(random, snr);
        if (!link.decodes()) continue;
        delivered[round]++;
        break;
      }
    }
    return delivered;
  }
}

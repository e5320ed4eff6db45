import type { Chain } from '../harq/chain';
import { Channel } from './channel';
import { ConvolutionalCode } from './code';
import { Qam } from './qam';
import type { Noise } from './random';
import { LARGEST_SOFT_BIT, Viterbi } from './viterbi';

/** Steps of a soft bit in one unit of log-likelihood. */
const SOFT_STEPS = 256;

/** One packet at a time, from message to decoder: `start`, then `send` and `decodes` for each round. */
export class LinkChain {
  private readonly code: ConvolutionalCode;
  private readonly decoder: Viterbi;
  private readonly qam: Qam;
  private readonly channel: Channel;
  private readonly message: Uint8Array;
  private readonly decoded: Uint8Array;
  private readonly coded: Uint8Array;
  private readonly soft: Int32Array;
  /** By place on the air: the coded bit that goes there, its value, and its likelihood ratio. */
  private readonly order: Uint32Array;
  private readonly onAir: Uint8Array;
  private readonly ratios: Float64Array;
  private readonly amplitudes: Float64Array;
  private readonly matched: Float64Array;
  private readonly weights: Float64Array;
  private round = 0;

  constructor(
    private readonly chain: Chain,
    bits: number,
    rounds: number,
  ) {
    const code = (this.code = new ConvolutionalCode(chain.rate, bits, chain.harq === 'ir' ? rounds : 1));
    this.decoder = new Viterbi(code);
    this.qam = new Qam(chain.modulation);
    this.channel = new Channel(chain.channel, chain.access);
    [this.message, this.decoded] = [new Uint8Array(code.steps), new Uint8Array(code.steps)];
    this.coded = new Uint8Array(code.steps * code.generators.length);
    this.soft = new Int32Array(this.coded.length);
    const most = Math.max(...code.sent.map(({ length }) => length)) + 2 * this.qam.bitsPerAxis;
    [this.order, this.onAir] = [new Uint32Array(most), new Uint8Array(most)];
    [this.ratios, this.amplitudes, this.matched, this.weights] = Array.from(
      { length: 4 },
      () => new Float64Array(most),
    );
  }

  start(random: Noise): void {
    random.fillBits(this.message, 0, this.code.bits);
    this.code.encode(this.message, this.coded);
    this.channel.allocate(random);
    this.soft.fill(0);
    this.round = 0;
  }

  /** The next round. Chase combining repeats the same symbols; incremental redundancy sends new bits under a new interleaver. */
  send(random: Noise, snr: number): void {
    const { chain, qam, order, onAir, coded, soft, ratios, matched, weights } = this;
    const sent = this.code.sent[chain.harq === 'ir' ? this.round : 0];
    const symbols = Math.ceil(sent.length / (2 * qam.bitsPerAxis));
    if (this.round === 0 || chain.harq === 'ir') {
      order.set(sent);
      random.shuffle(order.subarray(0, sent.length), sent.length);
      for (let i = 0; i < sent.length; i++) onAir[i] = coded[order[i]];
      random.fillBits(onAir, sent.length, onAir.length);
      qam.modulate(onAir, symbols, this.amplitudes);
    }
    if (this.round === 0 || chain.harq !== 'chase') {
      matched.fill(0);
      weights.fill(0);
    }
    this.channel.carry(random, snr, this.amplitudes, symbols, matched, weights);
    qam.demodulate(matched, weights, symbols, ratios);
    // A ratio large enough to be clipped is a certainty. Scaling all down instead would round a deep fade's to 0.
    const keeps = chain.harq === 'ir' ? 1 : 0;
    for (let i = 0; i < sent.length; i++) {
      soft[order[i]] = Math.max(
        -LARGEST_SOFT_BIT,
        Math.min(LARGEST_SOFT_BIT, keeps * soft[order[i]] + SOFT_STEPS * ratios[i]),
      );
    }
    this.round++;
  }

  /** Whether the decoder now gives the message. The check of a packet is taken to be perfect. */
  decodes(): boolean {
    const { decoded, message } = this;
    this.decoder.decode(this.soft, decoded);
    for (let i = 0; i < decoded.length; i++) if (decoded[i] !== message[i]) return false;
    return true;
  }
}

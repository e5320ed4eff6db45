import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Modulation, Rate } from '../harq/chain';
import { ErrorCounter, type Experiment } from '../link-simulation/count-errors';
import { formatCount, formatNumber } from '../text/units';
import { compilePeer } from './ipopt';
import { judged, ROOT, show, warmMs } from './measure';
import { runCli } from './scaling';

const BASE: Experiment = {
  modulation: 'qpsk',
  rate: '1/2',
  harq: 'chase',
  channel: 'fast',
  access: 'ofdma',
  bits: 128,
  rounds: 1,
  seed: 1,
};
const PEER_PACKETS = 20_000;
const THREAD_PACKETS = 600_000;

function againstPeer(): void {
  const peer = compilePeer('itpp-peer', ['-litpp'], 'libitpp-dev');
  const rows = (
    [
      ['qpsk', 4, 4],
      ['16qam', 16, 10],
    ] as const
  ).map(([modulation, size, snrDb]) => {
    const [failures, seconds] = execFileSync(peer, [size, snrDb, PEER_PACKETS].map(String), {
      encoding: 'utf8',
    })
      .split(' ')
      .map(Number);
    const counter = new ErrorCounter({ ...BASE, modulation });
    const [ours, theirs] = [
      (1000 * PEER_PACKETS) / warmMs(() => counter.failures(snrDb, 0, PEER_PACKETS)),
      PEER_PACKETS / seconds,
    ];
    return [
      modulation,
      formatNumber(ours),
      formatNumber(theirs),
      judged(formatNumber(ours / theirs), ours >= 2 * theirs),
      `${counter.failures(snrDb, 0, PEER_PACKETS)[0]} and ${failures}`,
    ];
  });
  show('Packets a second on one thread (aim: twice IT++)', [
    ['Chain', 'Ours', 'IT++', 'Ratio', 'Failures'],
    ...rows,
  ]);
}

function onThreads(): void {
  const command = `simulate --rounds 1 --snr 4 --packets ${THREAD_PACKETS}`;
  const [one, two] = [1, 2].map((threads) => runCli(`${command} --threads ${threads}`).ms);
  show(`simulate, ${formatCount(THREAD_PACKETS)} packets (aim: 1.7 times)`, [
    ['Two threads against one', judged(formatNumber(one / two), one / two >= 1.7)],
  ]);
}

function againstReference(): void {
  const table = readFileSync(join(ROOT, 'solver/link-simulation/fixtures/packet-errors.csv'), 'utf8');
  const lines = table.trim().split(/\r?\n/);
  const rows = lines.slice(1).map((line) => {
    const [modulation, rate, ...numbers] = line.split(',');
    const [rounds, snrDb, packets, theirs] = numbers.map(Number);
    const counter = new ErrorCounter({
      ...BASE,
      modulation: modulation as Modulation,
      rate: rate as Rate,
      rounds,
    });
    const ours = counter.failures(snrDb, 0, packets, rounds - 1)[rounds - 1];
    const errors = (ours - theirs) / Math.sqrt((ours + theirs) * (1 - (ours + theirs) / (2 * packets)));
    return [
      `${modulation} ${rate}, ${rounds} × ${snrDb} dB`,
      formatCount(ours),
      formatCount(theirs),
      judged(errors.toFixed(1), Math.abs(errors) <= 4),
    ];
  });
  show('Failures in 100,000 packets, against counts from IT++ (aim: within 4 standard errors)', [
    ['Point', 'Ours', 'IT++', 'Standard errors'],
    ...rows,
  ]);
}

export function simulatorSpeed(): void {
  againstPeer();
  onThreads();
  againstReference();
}

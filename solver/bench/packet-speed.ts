import { CRITERION_IDS, type CriterionId, USUAL_CRITERIA } from '../allocation/criteria';
import { sum } from '../allocation/problem';
import { plan } from '../planning/plan';
import { solvedResults } from '../planning/results';
import { packetProject } from '../project/catalogue/presets';
import { updateSection } from '../project/edits/update';
import type { Project } from '../project/schema';
import { formatCount, formatGap, formatNumber } from '../text/units';
import { formatMs, judged, show } from './measure';
import { SHAPES } from './networks';

const MOST_RATIO = 3;
const MOST_GROWTH = 15;
const SIZES = [1000, 10_000, 100_000];

/** The same devices and links as LoRa sensors, with channels enough for all. */
function withPackets({ devices, links }: Project): Project {
  const base = packetProject();
  return {
    ...base,
    band: { ...base.band, channels: links.length },
    propagation: { ...base.propagation, fadeMarginDb: 15 },
    devices: devices.map((device) => ({ ...device, type: 'sensor' })),
    links: links.map(({ id, from, to }) => ({ id, from, to, maxRounds: 3, offeredBps: 0.02 })),
  };
}

/**
 * The quickest of several samples for each project, taken in turns, so that a slow spell of the machine hits all alike. Each
 * sample plans `links` in all, so that a small network pays for its garbage as a large one does.
 */
function planMs(
  projects: readonly Project[],
  criteria: readonly CriterionId[],
  links: number,
  turns: number,
): number[] {
  const best = projects.map(() => Infinity);
  for (let turn = 0; turn < turns; turn++)
    projects.forEach((project, at) => {
      const calls = links / project.links.length;
      const startMs = performance.now();
      for (let call = 0; call < calls; call++)
        if (plan(project, criteria).results.some(({ status }) => status !== 'optimal'))
          throw new Error('A benchmark network was not solved to its optimum.');
      best[at] = Math.min(best[at], (performance.now() - startMs) / calls);
    });
  return best;
}

function besideBand(): void {
  const shared = SHAPES.pairs(SIZES[0]);
  const packets = withPackets(shared);
  const rows = [USUAL_CRITERIA, CRITERION_IDS, ...CRITERION_IDS.map((id) => [id])].map((criteria) => {
    const [sharedMs, packetMs] = planMs([shared, packets], criteria, 10_000, 12);
    const ratio = packetMs / sharedMs;
    return [
      criteria.join(),
      formatMs(sharedMs),
      formatMs(packetMs),
      judged(formatNumber(ratio), ratio <= MOST_RATIO),
    ];
  });
  show(`plan(), warm, ${formatCount(SIZES[0])} links with slack limits (aim: at most ${MOST_RATIO} times)`, [
    ['Criteria', 'Shared band', 'Packets', 'Ratio'],
    ...rows,
  ]);
}

function growth(): void {
  const rows = ['pairs', 'stars'].flatMap((shape) => {
    const times = planMs(
      SIZES.map((links) => withPackets(SHAPES[shape](links))),
      USUAL_CRITERIA,
      SIZES[2],
      5,
    );
    return times.map((ms, i) => [
      shape,
      formatCount(SIZES[i]),
      formatMs(ms),
      i > 0 ? judged(formatNumber(ms / times[i - 1]), ms <= MOST_GROWTH * times[i - 1]) : '',
    ]);
  });
  show(
    `Packet radios under ${USUAL_CRITERIA.join()} (aim: at most ${MOST_GROWTH} times for ten times the links)`,
    [['Network', 'Links', 'Time', 'Growth'], ...rows],
  );
}

/** The channels allow a quarter of the time that MPO would like. */
function tied(): void {
  const rows = [10, 100, 1000].map((links) => {
    const slack = withPackets(SHAPES.pairs(links));
    const wanted = sum(solvedResults(plan(slack, ['mpo']))[0].solved.links.share);
    const [{ solveMs, solved }] = solvedResults(
      plan(updateSection(slack, 'band', { channels: 1, maxLoad: wanted / 4 }), ['mpo']),
    );
    return [formatCount(links), formatMs(solveMs), formatGap(solved.gap)];
  });
  show('MPO with too little time on the air', [['Links', 'Time', 'Gap'], ...rows]);
}

export function packetSpeed(): void {
  besideBand();
  growth();
  tied();
}

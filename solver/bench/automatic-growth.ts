import { Supplier } from '../planning/automatic/supplier';
import { writeProject } from '../project/file';
import type { Project } from '../project/schema';
import { destination } from '../propagation/geodesy';
import { deltaOf } from '../service/delta';
import { Jobs } from '../service/jobs';
import { formatCount, formatNumber } from '../text/units';
import { formatMs, judged, show, warmMs } from './measure';
import { meterField } from './networks';
import { runCli } from './scaling';

const SIZES = [2000, 20_000];
const MOST_GROWTH = 15;
const MOVES = 40;

/** The median time that a worker takes to answer a move of the first gateway by 20 m, under one criterion. */
async function moveMs(project: Project): Promise<number> {
  const jobs = new Jobs();
  const times: number[] = [];
  let last: Project | undefined;
  for (let move = 0; move < MOVES; move++) {
    const [gateway, ...others] = project.devices;
    const moved = {
      ...project,
      devices: [{ ...gateway, ...destination(gateway, 90, 20 * move) }, ...others],
    };
    const delta = JSON.stringify(deltaOf(moved, last));
    const startMs = performance.now();
    await jobs.plan({ delta, criteria: ['mpee'], isDrag: true, holdsLast: move > 0 });
    times.push(performance.now() - startMs);
    last = moved;
  }
  return times.sort((a, b) => a - b)[MOVES >> 1];
}

export async function automaticGrowth(): Promise<void> {
  const figures: number[][] = [];
  for (const project of SIZES.map(meterField)) {
    const { ms, peakMb } = runCli('solve plan.d2d --criteria mpee,mgo,mpo,mlt --json', {
      'plan.d2d': writeProject(project),
    });
    figures.push([warmMs(() => new Supplier().supplyNow(project), 1000), await moveMs(project), ms, peakMb]);
  }
  const [small, large] = figures;
  show(`Automatic links to 9 gateways (aim: at most ${MOST_GROWTH} times)`, [
    ['Sensors', 'Routing afresh', 'A gateway’s move', 'solve --json', 'Its peak memory'],
    ...figures.map((own, i) => [
      formatCount(SIZES[i]),
      ...own.slice(0, 3).map(formatMs),
      `${formatNumber(own[3])} MB`,
    ]),
    [
      'Growth',
      ...large.map((value, i) =>
        judged(`${formatNumber(value / small[i])} times`, value / small[i] <= MOST_GROWTH),
      ),
    ],
  ]);
}

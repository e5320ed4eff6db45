import { USUAL_CRITERIA } from '../allocation/criteria';
import { Supplier } from '../planning/automatic/supplier';
import { onGround } from '../planning/on-ground';
import { plan } from '../planning/plan';
import type { Grounded } from '../planning/profiles';
import { withRest } from '../planning/rest';
import { type Plan, solvedResults } from '../planning/results';
import { projectAt } from '../planning/shift/moment';
import { playShift } from '../planning/shift/play';
import { chargesAt, type Shift } from '../planning/shift/results';
import { stepMiddleS, type Timing, timingOf } from '../project/tracks';
import { formatNumber } from '../text/units';
import { formatMs, judged, show } from './measure';
import { type Search, searchTeam } from './teams';

const [MOST_PART, MOST_GROWTH] = [0.5, 15];

/** The quickest of some runs. */
async function timed(work: () => Promise<unknown>, runs = 3): Promise<number> {
  let bestMs = Infinity;
  for (let run = 0; run < runs; run++) {
    const startMs = performance.now();
    await work();
    bestMs = Math.min(bestMs, performance.now() - startMs);
  }
  return bestMs;
}

async function player(search: Search): Promise<Grounded & { play(): Promise<Plan> }> {
  const { project, files } = await onGround(searchTeam(search), []);
  return {
    project,
    files,
    play: () => playShift(project, timingOf(project) as Timing, USUAL_CRITERIA, { files }),
  };
}

/** The plans of a shift made one by one, each from nothing but the project, the terrain and the charges that were left. */
async function oneByOne({ project, files }: Grounded, played: Plan): Promise<void> {
  for (const { criterion, solved } of solvedResults(played)) {
    const shift = solved.shift as Shift;
    for (let step = 0; step < shift.steps; step++) {
      const own = await new Supplier().supply(
        projectAt(project, stepMiddleS(shift, step), chargesAt(shift, step)),
        files,
      );
      withRest(own, plan(own, [criterion]));
    }
  }
}

export async function shiftSpeed(): Promise<void> {
  const [beside, growth]: string[][][] = [[], []];
  for (const overHills of [false, true]) {
    const ground = overHills ? 'Hills' : 'Level';
    const own = await player({ overHills });
    const played = await own.play();
    const [ms, apartMs] = [await timed(own.play), await timed(() => oneByOne(own, played))];
    beside.push([
      ground,
      ...[ms, apartMs].map(formatMs),
      judged(formatNumber(ms / apartMs), ms / apartMs <= MOST_PART),
    ]);
    const times = [];
    for (const more of [{ squads: 33 }, { stepS: 6 }, { squads: 30, bases: 10 }])
      times.push((await timed((await player({ overHills, ...more })).play, 1)) / ms);
    growth.push([
      ground,
      ...times.map((part, i) => judged(formatNumber(part), i > 1 || part <= MOST_GROWTH)),
    ]);
  }
  show(`20 devices, 720 steps, four criteria (aim: at most ${MOST_PART} of the separate plans)`, [
    ['Ground', 'Shift', 'Separate plans', 'Ratio'],
    ...beside,
  ]);
  show(`Times as long (aim: at most ${MOST_GROWTH}, and none for the last)`, [
    ['Ground', '10 times the devices', '10 times the steps', '10 such searches, each with a base'],
    ...growth,
  ]);
}

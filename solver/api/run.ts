import * as z from 'zod/mini';
import { COMPARED_IDS } from '../allocation/criteria';
import { Supplier } from '../planning/automatic/supplier';
import { askedPresets } from '../planning/mesh/presets';
import { plan } from '../planning/plan';
import { withRest } from '../planning/rest';
import { Planned } from '../planning/results';
import { checkRunnable, runPlan, usualRunCriteria } from '../planning/run/run';
import { untilStopped, Work } from '../planning/work';
import { runObject } from '../presentation/run-json';
import { RANGES } from '../project/limits';
import { aList, flag, numberIn, oneOf, text } from '../project/shapes';
import { checked, grounded, terrainShape } from './given';
import type { PacketProject } from './packet-types.js';
import type { RunOptions, Simulation } from './run-types.js';

const runShape = {
  criteria: z.optional(z.array(oneOf(COMPARED_IDS), aList)),
  presets: z.optional(z.array(text, aList)),
  durationS: z.optional(numberIn(RANGES.durationS)),
  seed: z.optional(numberIn(RANGES.seed)),
  growth: z.optional(flag),
  terrain: terrainShape,
};

/** Simulates a plan of packet radios packet by packet, with collisions. If its `signal` aborts, it throws an error named `AbortError`. */
export async function run(project: PacketProject, options: RunOptions = {}): Promise<Simulation> {
  const given = checked(project, runShape, options);
  const { files, project: onGround } = await grounded(given, options.terrain);
  const own = await new Supplier().supply(onGround, files);
  const { criteria = usualRunCriteria(own), durationS, seed, growth: withGrowth } = options;
  checkRunnable(own, durationS);
  const allocated = withRest(own, plan(own, askedPresets(own, options.presets) ?? criteria));
  const played = await untilStopped(() =>
    runPlan(own, allocated, { durationS, seed, files, withGrowth }, new Work(options)),
  );
  if (!played) throw Object.assign(new Error('The simulation was stopped.'), { name: 'AbortError' });
  return runObject(new Planned(own, played)) as Simulation;
}

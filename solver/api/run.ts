import * as z from 'zod/mini';
import { COMPARED_IDS } from '../allocation/criteria';
import { askedPresets } from '../planning/mesh/presets';
import { usualRunCriteria } from '../planning/run/run';
import { runAny } from '../planning/shift/run-any';
import { untilStopped, Work } from '../planning/work';
import { runObject } from '../presentation/run-json';
import { RANGES } from '../project/limits';
import { aList, flag, numberIn, oneOf, text } from '../project/shapes';
import { checked, grounded, terrainShape } from './given';
import type { PacketProject } from './packet-types.js';
import type { RunOptions, Simulation } from './run-types.js';
import type { Project } from './types.js';

const runShape = {
  criteria: z.optional(z.array(oneOf(COMPARED_IDS), aList)),
  presets: z.optional(z.array(text, aList)),
  durationS: z.optional(numberIn(RANGES.durationS)),
  seed: z.optional(numberIn(RANGES.seed)),
  growth: z.optional(flag),
  terrain: terrainShape,
};

/** Plays a plan over time: its shift step by step, and packet radios packet by packet, with collisions. If its `signal` aborts, it throws an error named `AbortError`. */
export async function run(project: Project | PacketProject, options: RunOptions = {}): Promise<Simulation> {
  const given = checked(project, runShape, options);
  const { files, project: own } = await grounded(given, options.terrain);
  const { criteria = usualRunCriteria(own), durationS, seed, growth: withGrowth } = options;
  const compared = askedPresets(own, options.presets) ?? criteria;
  const played = await untilStopped(() =>
    runAny(own, compared, { durationS, seed, files, withGrowth }, new Work(options)),
  );
  if (!played) throw Object.assign(new Error('The simulation was stopped.'), { name: 'AbortError' });
  return runObject(played) as Simulation;
}

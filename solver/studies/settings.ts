import * as z from 'zod/mini';
import { COMPARED_IDS } from '../allocation/criteria';
import { RANGES } from '../project/limits';
import { checkShape } from '../project/refusals';
import { numberIn, oneOf } from '../project/shapes';
import { STUDY_FIGURE_IDS } from './figures';
import { PARAMETER_IDS, PARAMETERS } from './parameters';

const schema = z.object({
  networks: numberIn({ min: 1, max: 100_000, whole: true }),
  seed: numberIn(RANGES.seed),
  parameter: oneOf(PARAMETER_IDS),
  /** In the parameter's unit. Left out, they are its usual range. */
  from: z.optional(z.number({ error: 'a number' })),
  to: z.optional(z.number({ error: 'a number' })),
  points: numberIn({ min: 2, max: 200, whole: true }),
  figure: oneOf(STUDY_FIGURE_IDS),
  criterion: oneOf(COMPARED_IDS),
  /** Simulated, for each link or at each SNR. */
  packets: numberIn({ min: 100, max: 1e7, whole: true }),
  /** The standard deviation of shadowing. */
  sigmaDb: numberIn({ min: 0, max: 30 }),
});

export type StudySettings = Readonly<z.infer<typeof schema>>;

export const DEFAULT_SETTINGS: StudySettings = {
  networks: 50,
  seed: 1,
  parameter: 'power',
  points: 11,
  figure: 'firstEmptyS',
  sigmaDb: 6,
  criterion: 'mpee',
  packets: 10_000,
};

/** Throws an `InputError` that names the setting at fault. */
export function checkSettings(value: unknown): StudySettings {
  checkShape(schema, value);
  for (const end of ['from', 'to'] as const)
    checkShape(z.optional(numberIn(PARAMETERS[value.parameter].range)), value[end], end);
  return value;
}

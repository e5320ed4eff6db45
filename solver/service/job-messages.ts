// What passes between a worker and whoever gives it jobs.
import * as z from 'zod/mini';
import { type CriterionId, isCriterionId } from '../allocation/criteria';
import { isPresetId } from '../allocation/criteria/presets';
import type { Plan } from '../planning/results';
import type { Stage } from '../planning/work';
import { LIMITS } from '../project/limits';
import { SURVEY_ROLES } from '../tables/survey/columns';
import { BATCH_NAMES } from './batches';
import type { Packed } from './pack';
import type { Reply } from './reply';

export const criterion = z.custom<CriterionId>((value) => isCriterionId(value) || isPresetId(value));
export const criteria = z.array(criterion).check(z.maxLength(LIMITS.modes));
/** It crosses threads faster than the objects in it, and is read on the worker, so that it does not hold up the main process. */
export const jsonText = z.string();
export const bytes = z.custom<Uint8Array>((value) => value instanceof Uint8Array);

/** A `ProjectDelta` from the project of the worker's last job. */
const delta = jsonText;
const id = z.string();
const file = z.strictObject({ name: z.string(), bytes });
/** The project's plan, which the worker then need not solve again. */
export const plan = z.custom<Packed<Plan>>((value) => value !== undefined);
/** The page holds the project's terrain files. */
const hasGround = z.optional(z.boolean());

/** The jobs that the page may start, and the shape that each input is held to. */
const INPUTS = {
  supply: z.strictObject({ delta, hasGround }),
  plan: z.strictObject({
    delta,
    hasGround,
    criteria: z.readonly(criteria),
    isDrag: z.optional(z.boolean()),
    /** The page holds this worker's last plan, so only what differs from it need be sent. */
    holdsLast: z.optional(z.boolean()),
    /** The project is one moment of a shift, so its drawn links may need new ground profiles. */
    isMoment: z.optional(z.boolean()),
    advice: z.optional(z.array(z.enum(['bandGains', 'alternatives']))),
    /** Asks what every scheme would do for this link. */
    trial: z.optional(z.strictObject({ link: id, criterion })),
  }),
  reach: z.strictObject({ delta, plan, device: id }),
  hearing: z.strictObject({ delta }),
  failures: z.strictObject({ delta, plan, hasGround }),
  simulate: z.strictObject({ delta, plan, hasGround }),
  shift: z.strictObject({ delta, criteria: z.readonly(criteria), hasGround }),
  meshAlternatives: z.strictObject({ delta, hasGround }),
  remedies: z.strictObject({ delta, criteria: z.readonly(criteria), hasGround }),
  mends: z.strictObject({ delta, plan }),
  solarSizes: z.strictObject({ delta, plan, type: id }),
  servers: z.strictObject({ delta, type: id, devices: z.array(id), joins: z.boolean() }),
  design: z.strictObject({ delta, task: jsonText }),
  /** To the links' measured losses. */
  calibrate: z.strictObject({ delta }),
  /** The worker keeps its rows for `fitSurvey`. */
  openSurvey: z.strictObject({ delta, file }),
  /** With `roles`, of the file that was opened, and else of the project's survey. Without `carried`, it is only read. */
  fitSurvey: z.strictObject({
    delta,
    roles: z.optional(z.readonly(z.array(z.nullable(z.enum(SURVEY_ROLES))))),
    choices: jsonText,
    carried: z.optional(z.strictObject({ powerDbm: z.number(), type: id })),
  }),
  purposesOf: file,
  importTables: z.strictObject({ delta, tables: jsonText, choices: jsonText }),
  readAreas: bytes,
  readTracks: file,
  prepareBatch: z.strictObject({ name: z.enum(BATCH_NAMES), request: jsonText }),
  runBatch: z.strictObject({ from: z.uint32(), to: z.uint32() }),
};

export type Input<Name extends keyof typeof INPUTS> = z.infer<(typeof INPUTS)[Name]>;

/** Starts the job `id`. Under the name `stop` it asks that job to end early, and under `read` it answers the need `id`. */
export interface ToWorker {
  readonly id: number;
  readonly name: string;
  readonly input?: unknown;
}

const [first, ...others] = Object.entries({ ...INPUTS, stop: z.optional(z.never()), read: z.unknown() }).map(
  ([name, input]) => z.strictObject({ id: z.uint32(), name: z.literal(name), input }),
);
export const toWorker: z.ZodMiniType<ToWorker> = z.discriminatedUnion('name', [first, ...others]);

/** A part of the terrain file with this key, or the pixels of an image that only a browser can decode. */
export type GroundRequest = { readonly key: string; readonly at: number[] } | { readonly image: Uint8Array };

export interface Progress {
  readonly stage: Stage;
  readonly part: number;
}

export type FromWorker = { readonly id: number } & (
  { readonly reply: Reply<unknown> } | { readonly progress: Progress } | { readonly need: GroundRequest }
);

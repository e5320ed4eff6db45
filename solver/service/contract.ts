import * as z from 'zod/mini';
import { CRITERION_IDS } from '../allocation/criteria';
import { isRecord } from '../project/check';
import type { Plan } from '../project/plan';
import type { Project } from '../project/schema';
import { COMMAND_IDS, type CommandId } from './commands';
import type { Reply } from './reply';
import type { Advice } from './advice';
import { BATCH_NAMES, type BatchName } from './batches';
import type { Progress } from './pool';

/** A file that the user chose. The window knows it by a handle, and never by its path. */
export interface FileRef {
  readonly handle: number;
  readonly name: string;
}

export interface NamedBytes {
  readonly name: string;
  readonly bytes: Uint8Array;
}

export type OpenedFile = FileRef & NamedBytes;

const nothing = z.undefined();
const criteria = z.array(z.enum(CRITERION_IDS)).check(z.maxLength(CRITERION_IDS.length));
/** Checked in full on the worker thread, so that a large one does not hold up the main process. */
const project = z.custom<Project>(isRecord);
const delta = z.strictObject({
  keys: z.array(z.string()),
  fields: z.array(z.tuple([z.string(), z.unknown()])),
  entries: z.array(z.tuple([z.enum(['devices', 'links']), z.uint32(), z.unknown()])),
});

/** What the window may ask of its host, and the shape that each payload is held to. */
export const PAYLOADS = {
  plan: z.strictObject({ delta, criteria, advice: z.array(z.enum(['remedies', 'bandGains'])) }),
  /** Takes the place of a running batch of the same name. */
  runBatch: z.strictObject({ name: z.enum(BATCH_NAMES), request: z.string() }),
  cancelBatch: z.enum(BATCH_NAMES),
  /** `name` is a suggestion, from which the user starts to choose. */
  exportFile: z.strictObject({
    name: z.string().check(z.regex(/^[^/\\:]+\.(csv|xlsx|geojson|kml|html|png|pdf)$/)),
    bytes: z.instanceof(Uint8Array),
  }),
  openProject: nothing,
  /** Without a handle, or with `choose`, the user is asked where. */
  saveProject: z.strictObject({ project, criteria, handle: z.optional(z.uint32()), choose: z.boolean() }),
  showState: z.strictObject({
    title: z.string(),
    dirty: z.boolean(),
    disabled: z.array(z.enum(COMMAND_IDS)),
  }),
  /** The user has settled what to do with unsaved work. */
  close: nothing,
};

/** `null` means that the user cancelled. */
export interface Answers {
  plan: Plan & Advice;
  runBatch: unknown[] | null;
  cancelBatch: void;
  /** The name that was chosen. */
  exportFile: string | null;
  openProject: OpenedFile | null;
  saveProject: FileRef | null;
  showState: void;
  close: void;
}

export type RequestName = keyof typeof PAYLOADS;
export type Payload<Name extends RequestName> = z.infer<(typeof PAYLOADS)[Name]>;

export type Handlers = {
  readonly [Name in RequestName]: (payload: Payload<Name>) => Answers[Name] | Promise<Answers[Name]>;
};

export type HostEvent =
  | { readonly type: 'command'; readonly id: CommandId }
  | { readonly type: 'closing' }
  | ({ readonly type: 'progress'; readonly name: BatchName } & Progress);

/** All that the window sees of Electron, or of the browser that stands in for it. */
export interface Host {
  readonly kind: 'desktop' | 'browser';
  request<Name extends RequestName>(name: Name, payload: Payload<Name>): Promise<Reply<Answers[Name]>>;
  listen(listener: (event: HostEvent) => void): void;
}

/** Checks a request's name and payload, then runs it. */
export function dispatch(handlers: Handlers, name: unknown, payload: unknown): unknown {
  if (typeof name !== 'string' || !Object.hasOwn(PAYLOADS, name))
    throw new Error('Refused an unknown request.');
  const checked = PAYLOADS[name as RequestName].safeParse(payload);
  if (!checked.success) throw new Error(`Refused a malformed ${name} request.`);
  return handlers[name as RequestName](checked.data as never);
}

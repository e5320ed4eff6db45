import * as z from 'zod/mini';
import { FILE_LIMITS } from '../text/file-limits';
import { COMMAND_IDS, type CommandId } from './commands';
import { FILE_KIND_IDS } from './file-kinds';
import { bytes, criteria, criterion, type FromWorker, jsonText, toWorker, plan } from './job-messages';
import type { Reply } from './reply';
import { COMPANION_KINDS } from '../exchange/companions';
import { EXPORT_FORMATS } from '../exchange/formats';
import { APPENDIX_IDS } from '../exchange/report/contents';

const handle = z.uint32();

/** A file that the user chose. The window knows it by a handle, and never by its path. */
export const fileRefSchema = z.strictObject({
  handle,
  name: z.string(),
  /** Stands for the content that was last read or written. */
  stamp: z.optional(z.string()),
});
export type FileRef = Readonly<z.infer<typeof fileRefSchema>>;

export interface NamedBytes {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** Unsaved work that was kept on disk. */
export interface Copy {
  readonly id: string;
  readonly name: string;
  readonly keptMs: number;
  readonly file?: FileRef;
}

const nothing = z.undefined();
const copyId = z.uuid();

/** What the window may ask of its host, and the shape that each payload is held to. */
const PAYLOADS = {
  /** The first message to a thread starts it. */
  post: z.strictObject({ thread: z.uint32(), message: toWorker }),
  endThread: z.uint32(),

  chooseFiles: z.strictObject({ kind: z.enum(FILE_KIND_IDS), multiple: z.boolean() }),
  readFile: handle,
  readRange: z.strictObject({
    handle,
    offset: z.int().check(z.gte(0)),
    length: z.int().check(z.gte(0), z.lte(FILE_LIMITS.bytes)),
  }),
  /** Without `file`, or with `choose`, the user is asked where. A file that no longer has its stamp is left alone. */
  saveProject: z.strictObject({
    project: jsonText,
    name: z.string(),
    criteria,
    file: z.optional(fileRefSchema),
    choose: z.boolean(),
  }),
  /** `name` is a suggestion, from which the user starts to choose. */
  exportFile: z.strictObject({
    name: z.string().check(z.regex(/^[^/\\:]+\.(csv|png|svg|pdf|tif|kmz)$/)),
    bytes,
    /** They are written beside it, under names that follow from the one that the user chooses. */
    companions: z.optional(z.array(z.strictObject({ kind: z.enum(COMPANION_KINDS), bytes }))),
  }),

  readTables: z.strictObject({
    handles: z.array(handle),
    pasted: z.optional(z.string()),
    codePage: z.optional(z.string()),
  }),
  exportPlan: z.strictObject({
    project: jsonText,
    name: z.string(),
    format: z.enum([...EXPORT_FORMATS, 'pdf', 'zip']),
    criteria,
    criterion,
    appendices: z.optional(z.array(z.enum(APPENDIX_IDS))),
    /** The settings of a mesh hold its nodes' positions. */
    positions: z.optional(z.boolean()),
    /** The page's simulation of the plan, which may have needed the terrain. */
    simulated: z.optional(plan),
    /** The same for its shift. */
    shift: z.optional(plan),
    map: z.optional(
      z.strictObject({
        image: z.string().check(z.startsWith('data:image/png;base64,')),
        centre: z.strictObject({ lat: z.number(), lon: z.number() }),
        pixelsADegree: z.number(),
        width: z.number(),
        height: z.number(),
        credit: z.string(),
        caption: z.optional(z.string()),
      }),
    ),
  }),

  listCopies: nothing,
  keepCopy: z.strictObject({
    id: copyId,
    name: z.string(),
    file: z.optional(fileRefSchema),
    project: jsonText,
  }),
  readCopy: copyId,
  dropCopy: copyId,

  /** The page is listening. The answer holds the files that the program was started with, and what went wrong at its start. */
  ready: nothing,
  showState: z.strictObject({
    title: z.string(),
    dirty: z.boolean(),
    /** A study, a simulation or a search would be lost by closing. */
    isRunning: z.boolean(),
    handle: z.optional(handle),
    disabled: z.array(z.enum(COMMAND_IDS)),
  }),
  /** Whether the user has picked a map that needs the network. */
  setOnline: z.boolean(),
  /** Does what the key would. */
  clipboard: z.enum(['cut', 'copy', 'paste']),
  /** The user has settled what to do with unsaved work. */
  close: nothing,
};

/** `null` means that the user cancelled. A request that is not listed has no answer. */
interface Results {
  chooseFiles: FileRef[];
  readFile: FileRef & NamedBytes;
  /** `size` is the whole file's. */
  readRange: { bytes: Uint8Array; size: number; modifiedMs: number };
  saveProject: FileRef | 'changed' | null;
  /** The name that was chosen, with those of any companions. */
  exportFile: string | null;
  exportPlan: string | null;
  /** `Table[]`, as JSON. */
  readTables: string;
  listCopies: Copy[];
  readCopy: Uint8Array;
  /** `last` is the project that was open last, unless `files` holds another. */
  ready: { files: FileRef[]; last?: FileRef; warning?: string };
}

export type RequestName = keyof typeof PAYLOADS;
export type Payload<Name extends RequestName> = z.infer<(typeof PAYLOADS)[Name]>;
export type HostAnswers = { [Name in RequestName]: Name extends keyof Results ? Results[Name] : void };

export type Handlers = {
  readonly [Name in RequestName]: (payload: Payload<Name>) => HostAnswers[Name] | Promise<HostAnswers[Name]>;
};

export type HostEvent =
  | { readonly type: 'command'; readonly id: CommandId }
  | { readonly type: 'closing' }
  /** Nothing in the main process caught it. */
  | { readonly type: 'fault'; readonly message: string }
  /** Dropped on the window, picked from the recent ones, or given to another launch. */
  | { readonly type: 'files'; readonly files: readonly FileRef[] }
  | { readonly type: 'thread'; readonly thread: number; readonly message: FromWorker }
  | { readonly type: 'threadStopped'; readonly thread: number; readonly cause: string };

/** All that the window sees of Electron, or of the browser that stands in for it. */
export interface Host {
  readonly kind: 'desktop' | 'browser';
  request<Name extends RequestName>(name: Name, payload: Payload<Name>): Promise<Reply<HostAnswers[Name]>>;
  listen(listener: (event: HostEvent) => void): void;
}

/** On the desktop, the page fetches maps from this path of its own, with the address after it. */
export const REMOTE_PATH = '/remote/';
/** A server has so long for the whole of an answer. */
export const REMOTE_TIMEOUT_MS = 20_000;

/** Checks a request's name and payload, then runs it. */
export function dispatch(handlers: Handlers, name: unknown, payload: unknown): unknown {
  if (typeof name !== 'string' || !Object.hasOwn(PAYLOADS, name))
    throw new Error('Refused an unknown request.');
  const checked = PAYLOADS[name as RequestName].safeParse(payload);
  if (!checked.success) throw new Error(`Refused a malformed ${name} request.`);
  return handlers[name as RequestName](checked.data as never);
}

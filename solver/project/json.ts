import { getLocation, type ParseErrorCode, printParseErrorCode, visit } from 'jsonc-parser';
import { FILE_LIMITS } from '../text/file-limits';
import { InputError, quoted } from '../text/input-error';
import { formatCount } from '../text/units';
import { LIMITS } from './limits';
import { formatPath } from './refusals';

const CAUSES: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  PropertyNameExpected: 'a field name in double quotes is expected',
  ValueExpected: 'a value is expected',
  ColonExpected: 'a colon is missing',
  CommaExpected: 'a comma is missing',
  CloseBraceExpected: 'a closing } is missing',
  CloseBracketExpected: 'a closing ] is missing',
  EndOfFileExpected: 'there is more text after the end',
  InvalidCommentToken: 'JSON has no comments',
  UnexpectedEndOfString: 'a closing quote is missing',
  InvalidEscapeCharacter: 'a backslash in text must be doubled',
};

function refuseCount(limit: number, what: string): never {
  throw new InputError(
    `The file has more than ${formatCount(limit)} ${what}. A plan has at most ${formatCount(LIMITS.devices)} devices and ${formatCount(LIMITS.links)} links.`,
  );
}

/** Runs before anything recurses into the text, or makes objects of it. */
function checkExtent(text: string): void {
  /** By depth: the commas so far in the list or object that is open there. */
  const commas = new Int32Array(FILE_LIMITS.nesting + 1);
  let [depth, containers] = [0, 0];
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code === 0x22) {
      for (i++; i < text.length && text.charCodeAt(i) !== 0x22; i++) if (text.charCodeAt(i) === 0x5c) i++;
    } else if (code === 0x2c) {
      if (depth > 0 && ++commas[depth] >= FILE_LIMITS.entries)
        refuseCount(FILE_LIMITS.entries, 'entries in one list');
    } else if (code === 0x5b || code === 0x7b) {
      if (++depth > FILE_LIMITS.nesting)
        throw new InputError(`The file nests deeper than the limit of ${FILE_LIMITS.nesting} levels.`);
      if (++containers > FILE_LIMITS.containers) refuseCount(FILE_LIMITS.containers, 'lists and objects');
      commas[depth] = 0;
    } else if ((code === 0x5d || code === 0x7d) && depth > 0) {
      depth--;
    }
  }
}

/** `JSON.parse` says where it failed differently in every engine, and never in which field. */
function throwSyntaxError(text: string): never {
  const onError = (
    code: ParseErrorCode,
    offset: number,
    length: number,
    line: number,
    column: number,
  ): never => {
    const field = formatPath(getLocation(text, offset).path.filter((key) => key !== ''));
    const where = field ? `, in ${field}` : '';
    const opened = /^\s*[[{]/.test(text);
    if (opened && offset + length >= text.trimEnd().length && !/[\]}]/.test(text[offset] ?? '')) {
      if (printParseErrorCode(code) !== 'EndOfFileExpected') {
        throw new InputError(`The file is cut short: it ends at line ${line + 1}${where}.`);
      }
    }
    const cause =
      CAUSES[printParseErrorCode(code)] ??
      `${quoted(text.slice(offset, offset + length))} is not allowed there`;
    throw new InputError(
      `The file is not valid JSON at line ${line + 1}, column ${column + 1}${where}: ${cause}.`,
    );
  };
  visit(text, { onError }, { disallowComments: true });
  throw new InputError('The file is not valid JSON.');
}

export function parseJson(text: string): unknown {
  // A regular expression would keep the whole text alive, as its last match.
  if (text.trim() === '') throw new InputError('The file is empty.');
  checkExtent(text);
  try {
    return JSON.parse(text);
  } catch {
    return throwSyntaxError(text);
  }
}

function isContainer(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

function holdsRecords(value: unknown): boolean {
  if (!isContainer(value)) return false;
  return Array.isArray(value) ? value.some(isContainer) : Object.values(value).some(holdsRecords);
}

/** JSON with each device, link or other record on a line of its own, so that a diff shows one line an edit. */
export function stringifyByLine(value: unknown, indent = ''): string {
  if (!holdsRecords(value)) return JSON.stringify(value) ?? 'null';
  const inner = `${indent}  `;
  const lines = Array.isArray(value)
    ? value.map((item) => stringifyByLine(item, inner))
    : Object.entries(value as object)
        .filter(([, item]) => item !== undefined)
        .map(([key, item]) => `${JSON.stringify(key)}: ${stringifyByLine(item, inner)}`);
  const [open, close] = Array.isArray(value) ? '[]' : '{}';
  return `${open}\n${inner}${lines.join(`,\n${inner}`)}\n${indent}${close}`;
}

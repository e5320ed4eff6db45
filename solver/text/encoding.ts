import { FILE_LIMITS } from './file-limits';
import { InputError, quoted } from './input-error';

export function checkFileSize(bytes: number): void {
  if (bytes > FILE_LIMITS.bytes) {
    throw new InputError(
      `The file is ${Math.ceil(bytes / 1e6)} MB; the limit is ${FILE_LIMITS.bytes / 1e6} MB.`,
    );
  }
}

/** By the byte-order mark, or else by the zero bytes that UTF-16 gives to ASCII. */
function utf16Kind([first, second]: Uint8Array): string | undefined {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be';
  return undefined;
}

/** Bytes 0x80 to 0x9f, where Windows-1252 differs from Latin-1. Some Node versions decode it as Latin-1. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

function decodeAs(bytes: Uint8Array, codePage: string): string {
  const text = new TextDecoder(codePage).decode(bytes);
  return codePage === 'windows-1252'
    ? text.replace(/[\x80-\x9f]/g, (control) => WINDOWS_1252[control.charCodeAt(0) - 0x80])
    : text;
}

/** `undefined` if the bytes are no UTF-8. A stray byte among sound characters does not make them another encoding. */
function decodeUtf8(bytes: Uint8Array): string | undefined {
  const whole = new TextDecoder().decode(bytes);
  if (!whole.includes('\ufffd')) return whole;
  // Streaming is slower, but forgives a character cut off at the end, so that a truncated file is reported as such.
  const text = new TextDecoder().decode(bytes, { stream: true });
  if (!text.includes('\ufffd')) return text;
  let lead = 0;
  for (let i = 0; i < text.length; i++) if (text.charCodeAt(i) > 127) lead += text[i] === '\ufffd' ? -2 : 1;
  const isSound = (): boolean => new TextEncoder().encode(text).length <= bytes.length;
  return lead >= 0 || isSound() ? text : undefined;
}

/** For the code page that an XML file declares, unless that is one of those which are tried anyway. */
function declaredDecoder(bytes: Uint8Array): { decode(bytes: Uint8Array): string } | undefined {
  const [, label] =
    /^\s*<\?xml[^>]*encoding=["']([\w-]+)/.exec(String.fromCharCode(...bytes.subarray(0, 100))) ?? [];
  try {
    const decoder = new TextDecoder(label);
    return /^(utf|windows-1252)/.test(decoder.encoding) ? undefined : decoder;
  } catch {
    return undefined;
  }
}

/** The usual ones, by the names that `codePageOf` gives. */
export const CODE_PAGES = {
  'windows-1252': 'Western',
  'windows-1250': 'Central European',
  'iso-8859-2': 'Central European, ISO',
  'windows-1251': 'Cyrillic',
  'koi8-r': 'Cyrillic, KOI8',
  'windows-1253': 'Greek',
  'windows-1254': 'Turkish',
  'windows-1255': 'Hebrew',
  'windows-1256': 'Arabic',
  'windows-1257': 'Baltic',
  'windows-1258': 'Vietnamese',
  'windows-874': 'Thai',
  shift_jis: 'Japanese',
  gbk: 'Chinese, simplified',
  big5: 'Chinese, traditional',
  'euc-kr': 'Korean',
  macintosh: 'Western, old Mac',
};

const BY_NUMBER: Record<string, string> = {
  866: 'ibm866',
  932: 'shift_jis',
  936: 'gbk',
  949: 'euc-kr',
  950: 'big5',
  65001: 'utf-8',
};

/** From any usual name of a code page, or its number in Windows. */
export function codePageOf(name: string): string {
  const [, number] = /^(?:cp|windows)?[- ]?(\d+)$/i.exec(name.trim()) ?? [];
  try {
    return new TextDecoder(number ? (BY_NUMBER[number] ?? `windows-${number}`) : name).encoding;
  } catch {
    throw new InputError(
      `${quoted(name)} is not a code page that can be read, such as windows-1251, iso-8859-2 or shift_jis.`,
    );
  }
}

/** As UTF-8. Text that is sound Unicode already stays as it is, since one choice may serve several files. */
export function recoded(bytes: Uint8Array, codePage: string): Uint8Array {
  const isUnicode = utf16Kind(bytes) || !new TextDecoder().decode(bytes).includes('\ufffd');
  return isUnicode && !codePage.startsWith('utf-16')
    ? bytes
    : new TextEncoder().encode(decodeAs(bytes, codePage));
}

/** What to tell the user if `decodeText` has to guess. */
export function encodingWarning(bytes: Uint8Array): string | undefined {
  if (utf16Kind(bytes)) return undefined;
  const text = decodeUtf8(bytes);
  if (text === undefined) {
    return declaredDecoder(bytes)
      ? undefined
      : 'It is not Unicode, and was read as Windows-1252. If names look wrong, choose its code page.';
  }
  return text.includes('\ufffd')
    ? 'Some of its characters are damaged, and are shown as \ufffd. Check the names.'
    : undefined;
}

/** Text as editors save it: UTF-8 or UTF-16, with or without a byte-order mark, or else what it declares, or Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  checkFileSize(bytes.length);
  const utf16 = utf16Kind(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  return decodeUtf8(bytes) ?? declaredDecoder(bytes)?.decode(bytes) ?? decodeAs(bytes, 'windows-1252');
}

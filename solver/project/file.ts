import { checkProject } from './check';
import { parseJson, stringifyByLine } from './json';
import type { Project } from './schema';
import { checkFileSize, decodeText } from './text';

/** Throws an `InputError` that names the field and the cause. */
export function readProject(bytes: Uint8Array): Project {
  return checkProject(parseJson(decodeText(bytes)));
}

/** Refuses to make a file that `readProject` would refuse for its size. */
export function writeProject(project: Project): Uint8Array {
  const bytes = new TextEncoder().encode(`${stringifyByLine(project)}\n`);
  checkFileSize(bytes.length);
  return bytes;
}

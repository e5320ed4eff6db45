// The README.txt that comes with a plan's settings.
import { isOn, nameOf } from '../../project/lookup';
import type { Device, Project } from '../../project/schema';
import { plural } from '../../text/units';
import { type SettingsFile, textFile } from './writer';

const LINE_LETTERS = 100;

/** A name may hold anything, and must not start a line of its own among the instructions. */
export const oneLine = (text: string): string => text.replace(/[\p{Cc}\u2028-\u202e\u2066-\u2069]+/gu, ' ');

export const nameAndId = (device: Device): string =>
  oneLine(nameOf(device) === device.id ? device.id : `${nameOf(device)} (${device.id})`);

const wrapped = (paragraph: string): string =>
  paragraph.startsWith(' ')
    ? paragraph
    : oneLine(paragraph)
        .replace(new RegExp(`(.{1,${LINE_LETTERS}}|\\S+)(?: +|$)`, 'g'), '$1\n')
        .trimEnd();

/** A sentence to append, or nothing if all devices are on. */
export function switchedOff({ devices }: Project, noun: string): string {
  const off = devices.filter((device) => !isOn(device)).length;
  return off > 0 ? ` The plan has ${plural(off, noun)} switched off, without settings.` : '';
}

/** Paragraphs that begin with a space, such as commands, keep their lines. */
export const readmeFile = (paragraphs: readonly string[]): SettingsFile =>
  textFile('README.txt', `${paragraphs.map(wrapped).join('\n\n')}\n`);

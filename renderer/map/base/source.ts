import * as z from 'zod/mini';
import { fileRefSchema } from '../../../solver/service/contract';
import { InputError } from '../../../solver/text/input-error';

export const STREET_STYLE = 'https://tiles.openfreemap.org/styles/liberty';

export const sourceSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('grid') }),
  z.object({ kind: z.literal('street') }),
  z.object({ kind: z.literal('xyz'), url: z.string(), credit: z.string() }),
  z.object({ kind: z.literal('file'), file: fileRefSchema }),
]);

/** What lies under the network. It belongs to the user, not to a project, so that opening a file never reaches the network. */
export type MapSource = z.infer<typeof sourceSchema>;

export function checkAddress(text: string, isTemplate: boolean): string {
  // Leaflet writes {s} for the subdomains.
  const url = text.trim().replace('{s}', '{a-c}');
  if (!/^https?:\/\/[^/\s]+/i.test(url))
    throw new InputError('An address must start with https:// or http://.');
  if (isTemplate && ![/\{z\}/, /\{x\}/, /\{-?y\}/].every((part) => part.test(url)))
    throw new InputError('A tile address must contain {z}, {x} and {y}.');
  return url;
}

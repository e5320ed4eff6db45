import { REMOTE_PATH } from '../../../solver/service/contract';
import { ask, host } from '../../host';
import { type LoadTile, NotFound } from './tile-loader';

const users = new Set<unknown>();

/** The network is open to the page only while the user has asked for something from it. */
export async function setOnline(user: unknown, isWanted: boolean): Promise<void> {
  if (isWanted) users.add(user);
  else users.delete(user);
  await ask('setOnline', users.size > 0);
}

/** On the desktop, the main process fetches for the page, under the program's own name. */
export function reachable(url: string): string {
  return host.kind === 'desktop' && /^https?:/i.test(url)
    ? `${location.origin}${REMOTE_PATH}${encodeURIComponent(url)}`
    : url;
}

/** Throws unless the server answers with success. */
export async function download(url: string, signal?: AbortSignal): Promise<Response> {
  const response = await fetch(reachable(url), { signal }).catch(() => undefined);
  if (response?.ok) return response;
  throw response?.status === 404
    ? new NotFound('Its server has nothing at that address.')
    : new Error('Its server does not answer.');
}

export const downloadTile: LoadTile = async (url, signal) => {
  const bytes = await (await download(url, signal)).arrayBuffer();
  return bytes.byteLength > 0 ? bytes : undefined;
};

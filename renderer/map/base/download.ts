import { REMOTE_PATH, REMOTE_TIMEOUT_MS } from '../../../solver/service/contract';
import { InputError } from '../../../solver/text/input-error';
import { ask, host } from '../../host';
import { type LoadTile, NotFound, TimedOut } from './tile-loader';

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

/** Throws unless the server answers with success, in full and in time. */
export async function download(url: string, stop?: AbortSignal): Promise<Response> {
  const request = new AbortController();
  const abort = (): void => request.abort();
  const timer = setTimeout(abort, REMOTE_TIMEOUT_MS);
  stop?.addEventListener('abort', abort);
  if (stop?.aborted) abort();
  const response = await fetch(reachable(url), { signal: request.signal })
    .then(async (started) => (started.ok ? new Response(await started.blob()) : started))
    .catch(() => undefined);
  clearTimeout(timer);
  stop?.removeEventListener('abort', abort);
  if (response?.ok) return response;
  if (response?.status === 404) throw new NotFound('Its server has nothing at that address.');
  if (response?.status === 504 || (request.signal.aborted && !stop?.aborted))
    throw new TimedOut('Its server takes too long to answer.');
  throw new InputError('Its server does not answer.');
}

export const downloadTile: LoadTile = async (url, signal) => {
  const bytes = await (await download(url, signal)).arrayBuffer();
  return bytes.byteLength > 0 ? bytes : undefined;
};

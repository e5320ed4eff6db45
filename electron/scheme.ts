import { join } from 'node:path';
import { protocol } from 'electron';
import { REMOTE_PATH } from '../solver/service/contract';
import { staticFile } from './launch/static-files.js';
import type { Remote } from './remote';

const SCHEME = 'd2d';
const HOST = 'planner';
export const PAGE_URL = `${SCHEME}://${HOST}/`;

/** Must run before the app is ready. */
export function registerScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true, codeCache: true } },
  ]);
}

export function servePage(remote: Remote): void {
  const root = join(__dirname, '..', 'renderer');
  protocol.handle(SCHEME, async (request) => {
    const { host, pathname } = new URL(request.url);
    if (host !== HOST) return new Response('Not found', { status: 404 });
    if (pathname.startsWith(REMOTE_PATH))
      return remote.fetch(decodeURIComponent(pathname.slice(REMOTE_PATH.length)));
    const { body, ...init } = await staticFile(root, pathname);
    return new Response(body, init);
  });
}

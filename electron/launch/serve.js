import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { ROOT } from './setup.js';
import { staticFile } from './static-files.js';

/** A browser keeps a page's storage by its port, so the same one is used whenever it is free. */
const USUAL_PORT = 52_418;

/**
 * Serves the planner on loopback, and returns its address.
 * @param {number} port 0 takes any free one
 * @returns {Promise<string>}
 */
export async function serve(port = USUAL_PORT) {
  let host = '';
  const server = createServer(async (request, response) => {
    // Another name that resolves to loopback is another site's.
    if (request.headers.host !== host) return void response.writeHead(403).end();
    const [pathname] = (request.url ?? '/').split('?');
    const { status, headers, body } = await staticFile(join(ROOT, 'dist', 'renderer'), pathname, true);
    response.writeHead(status, headers).end(body);
  });
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
  } catch (error) {
    if (port === 0) throw error;
    return serve(0);
  }
  host = `127.0.0.1:${/** @type {import('node:net').AddressInfo} */ (server.address()).port}`;
  return `http://${host}/`;
}

import { type IncomingMessage, net, type Session, session } from 'electron';
import { name, version } from '../package.json';
import { REMOTE_TIMEOUT_MS } from '../solver/service/contract';

/** The program has no web address, so its Referer is a name under the domain that is reserved for such cases. */
const REFERER = `https://${name}.invalid/`;

async function passedOn(answer: IncomingMessage): Promise<Response> {
  const chunks: Buffer[] = [];
  await new Promise<void>((resolve, reject) => {
    answer
      .on('error', reject)
      .on('end', resolve)
      .on('data', (chunk) => chunks.push(chunk));
  });
  const type = String(answer.headers['content-type'] ?? '');
  // It is served from the page's own origin, so it must never pass for a script or a document.
  const headers = {
    'Content-Type': /^image\/(png|jpeg|webp|avif|gif)/.test(type) ? type : 'application/octet-stream',
    'X-Content-Type-Options': 'nosniff',
  };
  const status = answer.statusCode;
  return new Response(status === 204 ? null : Buffer.concat(chunks), { status, headers });
}

/** Fetches maps for the page, which cannot reach the network itself. */
export class Remote {
  /** Off until the user picks an online map. */
  online = false;
  private readonly session: Session = session.fromPartition('persist:maps');

  constructor() {
    this.session.setSpellCheckerEnabled(false);
    this.session.setSpellCheckerLanguages([]);
    this.session.setUserAgent(`${name}/${version}`);
  }

  async fetch(url: string): Promise<Response> {
    if (!this.online || !/^https?:\/\//i.test(url)) return new Response(null, { status: 403 });
    return this.request(url).catch(() => new Response(null, { status: 502 }));
  }

  /** Aborting `session.fetch` in the middle of an answer may leave its connection open, and six of those block a host for good. */
  private request(url: string): Promise<Response> {
    let timer: ReturnType<typeof setTimeout>;
    return new Promise<Response>((resolve, reject) => {
      const request = net.request({
        url,
        session: this.session,
        credentials: 'omit',
        referrerPolicy: 'unsafe-url',
      });
      timer = setTimeout(() => {
        resolve(new Response(null, { status: 504 }));
        request.abort();
      }, REMOTE_TIMEOUT_MS);
      request.setHeader('Referer', REFERER);
      request.on('response', (answer) => passedOn(answer).then(resolve, reject));
      request.on('error', reject).end();
    }).finally(() => clearTimeout(timer));
  }
}

import { type Session, session } from 'electron';
import { name, version } from '../package.json';

const TIMEOUT_MS = 20_000;
/** The program has no web address, so its Referer is a name under the domain that is reserved for such cases. */
const REFERER = `https://${name}.invalid/`;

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
    try {
      const response = await this.session.fetch(url, {
        credentials: 'omit',
        headers: { Referer: REFERER },
        referrerPolicy: 'unsafe-url',
        signal: AbortSignal.timeout(TIMEOUT_MS),
      });
      const type = response.headers.get('Content-Type') ?? '';
      // It is served from the page's own origin, so it must never pass for a script or a document.
      const headers = {
        'Content-Type': /^image\/(png|jpeg|webp|avif|gif)/.test(type) ? type : 'application/octet-stream',
        'X-Content-Type-Options': 'nosniff',
      };
      return new Response(response.status === 204 ? null : await response.arrayBuffer(), {
        status: response.status,
        headers,
      });
    } catch {
      return new Response(null, { status: 502 });
    }
  }
}

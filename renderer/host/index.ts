import { BRIDGE_NAME } from '../../solver/service/bridge';
import type { Host, HostAnswers, HostEvent, Payload, RequestName } from '../../solver/service/contract';
import { fromReply } from '../../solver/service/reply';
import { createBrowserHost } from './browser-host';

export const host: Host = (window as { [BRIDGE_NAME]?: Host })[BRIDGE_NAME] ?? createBrowserHost();

/** Throws the host's message if the request fails. */
export async function ask<Name extends RequestName>(
  name: Name,
  ...[payload]: Payload<Name> extends undefined ? [] : [Payload<Name>]
): Promise<HostAnswers[Name]> {
  return fromReply(await host.request(name, payload as Payload<Name>));
}

const listeners = new Set<(event: HostEvent) => void>();
// Electron copies an event for each listener that it knows of, and a plan is large.
host.listen((event) => listeners.forEach((listener) => listener(event)));

/** Gives the function that ends the listening. */
export function listen(listener: (event: HostEvent) => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

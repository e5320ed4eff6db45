import { BRIDGE_NAME } from '../../solver/service/bridge';
import type { Answers, Host, Payload, RequestName } from '../../solver/service/contract';
import { fromReply } from '../../solver/service/reply';
import { createBrowserHost } from './browser-host';

export const host: Host = (window as { [BRIDGE_NAME]?: Host })[BRIDGE_NAME] ?? createBrowserHost();

/** Throws the host's message if the request fails. */
export async function ask<Name extends RequestName>(
  name: Name,
  ...[payload]: Payload<Name> extends undefined ? [] : [Payload<Name>]
): Promise<Answers[Name]> {
  return fromReply(await host.request(name, payload as Payload<Name>));
}

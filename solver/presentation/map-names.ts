// How a map names its gateways.

/** With more, their whole names would hide the devices, and most would find no room. */
export const MOST_WHOLE_NAMES = 12;

/** "Gateway 45" becomes "G45" where there are many. Names that the user gave stay whole. */
export function gatewayLabel(name: string, gatewayCount: number): string {
  return gatewayCount > MOST_WHOLE_NAMES ? name.replace(/^Gateway (?=\d+$)/, 'G') : name;
}

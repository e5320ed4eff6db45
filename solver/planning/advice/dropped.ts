import type { Remedy } from './remedy';

/** Whether it switches traffic off, so that what it promises holds only for what is left. */
export const dropsTraffic = ({ kind, alsoStops }: Remedy): boolean =>
  kind === 'off' || kind === 'stop' || alsoStops !== undefined;

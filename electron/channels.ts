export const REQUEST_CHANNEL = 'd2d:request';
export const EVENT_CHANNEL = 'd2d:event';
/** Used by the preload script alone. */
export const DROP_CHANNEL = 'd2d:drop';

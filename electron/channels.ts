export const REQUEST_CHANNEL = 'd2d:request';
export const EVENT_CHANNEL = 'd2d:event';

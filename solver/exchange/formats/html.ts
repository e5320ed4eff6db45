import { reportHtml } from '../report/report';
import type { Codec } from './format';

export const html: Codec = {
  write: (handover) => new TextEncoder().encode(reportHtml(handover)),
};

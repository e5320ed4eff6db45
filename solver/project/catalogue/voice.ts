import type { Flow } from '../schema';

/**
 * Push-to-talk voice is 60 bytes every 20 ms, and 72 with RTP (NIST's psc-ns3, `mcptt.rst`). The lives of handhelds are quoted for
 * sending 5% of the time.
 */
export const VOICE: Required<Pick<Flow, 'bytes' | 'intervalS' | 'activity'>> = {
  bytes: 72,
  intervalS: 0.02,
  activity: 0.05,
};

// How long a LoRaWAN message may be. A message is never cut, and the slower a data rate is, the less it carries.
import { findById } from '../../project/lookup';
import type { DeviceType, Link, Project } from '../../project/schema';
import { endOf } from './ends';

/** At any data rate that the type's radio has. It is 0 if that has none. */
export const longestPayload = (project: Project, type: DeviceType): number =>
  Math.max(0, ...endOf(project, type).radio.modes.map(({ uplink }) => uplink?.maxPayloadBytes ?? Infinity));

export interface Overlong {
  readonly from: DeviceType;
  readonly to: DeviceType;
  readonly link: Pick<Link, 'mode' | 'minGoodputBps'>;
  /** The longest payload over the hop, and what the hop lacks with it. */
  readonly bytes: number;
  readonly lackingDb: number;
}

/** The longest payload with which a hop comes within reach, if any does. All data rates need the same margin over their sensitivity. */
export function reachingPayload(
  project: Project,
  { from, to, link, bytes, lackingDb }: Overlong,
): number | undefined {
  // A slower data rate may not keep a minimum goodput.
  if (link.minGoodputBps) return undefined;
  const heard = endOf(project, to).radio.modes;
  const rates = endOf(project, from).radio.modes.flatMap(({ id, uplink }) => {
    const dbm = id === (link.mode ?? id) ? findById(heard, id)?.sensitivityDbm : undefined;
    return uplink && dbm !== undefined ? { mostBytes: uplink.maxPayloadBytes, dbm } : [];
  });
  const nowDbm = Math.min(...rates.filter(({ mostBytes }) => mostBytes >= bytes).map(({ dbm }) => dbm));
  const enough = rates.filter(({ dbm }) => nowDbm === Infinity || dbm <= nowDbm - lackingDb);
  return Math.max(0, ...enough.map(({ mostBytes }) => mostBytes)) || undefined;
}

// Which receivers may hear each link's packets.
import type { Hearers } from '../../network-simulation/scenario';
import type { Fading } from '../../packet/fading';
import { findById, radioOf } from '../../project/lookup';
import { isLorawan, type Project } from '../../project/schema';
import { dbToRatio, ratioToDb } from '../../text/units';
import type { Network } from '../network';
import type { Paths } from './paths';
import type { Run } from './results';
import type { Setting } from './settings';

/** Those of link `k` lie from `start[k]` up to `start[k + 1]`. Its packets are meant for the first `wanted[k]` of them. */
export type LinkHearers = Hearers & Record<'start' | 'wanted', Uint32Array>;

/** A receiver that would hear fewer of a link's packets than this is taken to hear none. */
export const LEAST_HEARD = 1e-5;

/**
 * Each link's own receiver, and then the listeners that may hear it, the likeliest first. Under LoRaWAN it is meant for them all.
 * A depth is the sensitivity over the mean power that arrives.
 */
export function hearersOf(
  project: Project,
  { fleet, types }: Network,
  paths: Paths,
  settings: readonly Setting[],
  fading: Fading,
): { hearers: LinkHearers } & Pick<Run, 'secondMarginDb'> {
  const [start, wanted] = [new Uint32Array(settings.length + 1), new Uint32Array(settings.length)];
  const secondMarginDb = isLorawan(project) ? new Float64Array(settings.length) : undefined;
  const [device, failure]: number[][] = [[], []];
  const mostDepth = fading.depthFor(1 - LEAST_HEARD);
  const radios = paths.listeners.map((i) => radioOf(project, types[i]));
  const sensitivitiesMw = new Map(
    [...new Set(settings.map(({ mode }) => mode.id))].map((id) => [
      id,
      radios.map(({ modes }) => dbToRatio(findById(modes, id)?.sensitivityDbm ?? Infinity)),
    ]),
  );
  settings.forEach(({ trial, mode, step }, k) => {
    const [from, own, mw] = [fleet.sender[k], fleet.receiver[k], trial.txMw[step]];
    const heard: [depth: number, device: number][] = [];
    let leastOther = Infinity;
    sensitivitiesMw.get(mode.id)?.forEach((sensitivityMw, at) => {
      const to = paths.listeners[at];
      if (to === own || !paths.isKnown(from, to)) return;
      const depth = sensitivityMw / (mw * paths.table[from * paths.listeners.length + at]);
      leastOther = Math.min(leastOther, depth);
      if (depth < mostDepth) heard.push([depth, to]);
    });
    heard.sort((a, b) => a[0] - b[0]).unshift([trial.evenMw[0] / mw, own]);
    for (const [depth, to] of heard) {
      device.push(to);
      failure.push(fading.failure(depth));
    }
    start[k + 1] = device.length;
    wanted[k] = secondMarginDb ? heard.length : 1;
    if (secondMarginDb)
      secondMarginDb[k] = types[own].gateway ? -ratioToDb(Math.max(heard[0][0], leastOther)) : NaN;
  });
  return {
    hearers: { start, wanted, device: Uint32Array.from(device), failure: Float64Array.from(failure) },
    secondMarginDb,
  };
}

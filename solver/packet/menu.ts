import { namedColumns } from '../allocation/problem';
import type { Trial } from './trial';

const COLUMNS = [
  'txW',
  'goodputBps',
  'bitsPerJoule',
  'energyW',
  'senderAir',
  'receiverAir',
  'senderW',
  'receiverW',
] as const;

/**
 * The settings that each link may take, as columns. Those of link k run from `start[k]` up to `start[k + 1]`. `mode` is a position
 * in the link's own modes. Times on the air and draws are for a second of the link's traffic.
 */
export type Menu = Record<(typeof COLUMNS)[number], Float64Array> &
  Record<'mode' | 'step', Uint8Array> & { readonly start: Uint32Array };

/** Goes through the settings of one link, and calls `keep` while its trial stands at each one that is to be kept. */
export type SettingFilter = (trial: Trial, keep: (m: number, step: number) => void) => void;

const NAMES = [...COLUMNS, 'mode', 'step'] as const;
const SAMPLED_LINKS = 64;
const SPARE_SETTINGS = 1024;

function blankMenu(length: number): Omit<Menu, 'start'> {
  return { ...namedColumns(COLUMNS, length), mode: new Uint8Array(length), step: new Uint8Array(length) };
}

/** A menu of mostly the same links, made in the same way. */
export interface EarlierMenu {
  readonly trials: readonly Trial[];
  readonly menu: Menu;
}

/** By link: the position of its trial among the `earlier` ones, or -1. */
export function positionsIn(earlier: readonly Trial[], trials: readonly Trial[]): Int32Array {
  let known: Map<Trial, number> | undefined;
  return new Int32Array(trials.length).map((_, k) => {
    if (trials[k] === earlier[k]) return k;
    return trials.length === earlier.length
      ? -1
      : ((known ??= new Map(earlier.map((own, i) => [own, i]))).get(trials[k]) ?? -1);
  });
}

/** A link whose trial is one of `earlier` keeps its settings from there. */
export function buildMenu(trials: readonly Trial[], pick: SettingFilter, earlier?: EarlierMenu): Menu {
  const start = new Uint32Array(trials.length + 1);
  // A large menu is costly to move, so a sample says how much room it will take.
  const stride = Math.max(16, Math.ceil(trials.length / SAMPLED_LINKS));
  let sampled = 1;
  for (let k = 0; k < trials.length && !earlier; k += stride) pick(trials[k], () => sampled++);
  let menu = blankMenu(
    earlier ? earlier.menu.txW.length + SPARE_SETTINGS : Math.ceil(1.15 * stride * sampled),
  );
  let k = 0;
  let s = 0;
  const makeRoom = (more: number): void => {
    if (s + more <= menu.txW.length) return;
    const wider = blankMenu(Math.ceil(1.5 * (s + more)));
    for (const name of NAMES) wider[name].set(menu[name]);
    menu = wider;
  };
  const was = earlier && positionsIn(earlier.trials, trials);
  const keepEarlier = ({ menu: old }: EarlierMenu, from: number): void => {
    const first = old.start[from];
    let to = from;
    while (was?.[k] === to) start[++k] = s + old.start[++to] - first;
    makeRoom(old.start[to] - first);
    for (const name of NAMES) menu[name].set(old[name].subarray(first, old.start[to]), s);
    s = start[k];
  };
  const keep = (m: number, step: number): void => {
    makeRoom(1);
    const trial = trials[k];
    const sent = trial.link.isSilent ? 0 : 1;
    menu.txW[s] = trial.txMw[step] / 1000;
    menu.goodputBps[s] = trial.goodputBps;
    menu.bitsPerJoule[s] = trial.bitsPerJoule;
    menu.energyW[s] = trial.energyW;
    menu.senderAir[s] = sent * trial.senderAir;
    menu.receiverAir[s] = sent * trial.receiverAir;
    menu.senderW[s] = sent * trial.senderW;
    menu.receiverW[s] = sent * trial.receiverW;
    menu.mode[s] = m;
    menu.step[s++] = step;
  };
  while (k < trials.length) {
    if (was && was[k] >= 0) keepEarlier(earlier, was[k]);
    else {
      pick(trials[k], keep);
      start[++k] = s;
    }
  }
  return {
    ...(Object.fromEntries(NAMES.map((name) => [name, menu[name].subarray(0, s)])) as typeof menu),
    start,
  };
}

/** A value for each setting `s`, of link `k`. */
export function bySetting({ start }: Menu, value: (s: number, k: number) => number): Float64Array {
  const values = new Float64Array(start[start.length - 1]);
  for (let k = 0, s = 0; s < values.length; k++) for (; s < start[k + 1]; s++) values[s] = value(s, k);
  return values;
}

/** By link: its setting. */
export type Choice = Uint32Array;

/** A menu with only the chosen setting of each link. */
export function chosenMenu(menu: Menu, choice: Choice): Menu {
  const chosen = blankMenu(choice.length);
  for (const name of NAMES) {
    const [from, to] = [menu[name], chosen[name]];
    for (let k = 0; k < choice.length; k++) to[k] = from[choice[k]];
  }
  return { ...chosen, start: menu.start.map((_, k) => k) };
}

export function totalOf(values: Float64Array, choice: Choice): number {
  let total = 0;
  for (let k = 0; k < choice.length; k++) total += values[choice[k]];
  return total;
}

/** Costs this close are a tie. */
export const COST_TIE = 1e-10;

/** Each link's cheapest setting among the `allowed`, of which it must have one, and what the cheapest add up to. A tie goes to less energy. */
export function ownBest(
  { start, energyW }: Menu,
  cost: Float64Array,
  allowed?: Uint8Array,
): { choice: Choice; bound: number } {
  const choice = new Uint32Array(start.length - 1);
  let bound = 0;
  for (let k = 0; k < choice.length; k++) {
    let least = Infinity;
    for (let s = start[k]; s < start[k + 1]; s++) if (cost[s] < least && allowed?.[s] !== 0) least = cost[s];
    const enough = least + COST_TIE * Math.abs(least);
    let watts = Infinity;
    for (let s = start[k]; s < start[k + 1]; s++)
      if (cost[s] <= enough && energyW[s] < watts && allowed?.[s] !== 0) watts = energyW[(choice[k] = s)];
    bound += least;
  }
  return { choice, bound };
}

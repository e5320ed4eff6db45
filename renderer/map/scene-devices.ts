import { acronym } from '../../solver/allocation/criteria';
import type { WeakPoint } from '../../solver/planning/failures';
import type { Planned } from '../../solver/planning/results';
import { cutInShort } from '../../solver/presentation/failures';
import type { Words } from '../../solver/presentation/figures';
import { mapBatteries } from '../../solver/presentation/map-batteries';
import { mapMisses } from '../../solver/presentation/map-misses';
import { LEFT_OUT } from '../../solver/presentation/rest';
import { getById, indexById, isOn, nameOf, typeOf } from '../../solver/project/lookup';
import { formatLackingDb } from '../../solver/text/units';
import { MARK } from './looks';
import type { Shown } from './scene';

/** Columns go by position in the project, and lists hold such positions. */
export interface SceneDevices {
  readonly mark: Uint8Array;
  readonly isGateway: Uint8Array;
  /** 1 if its battery, or a flow that it sends, misses a requirement. */
  readonly misses: Uint8Array;
  /** What is missed in all the plan, and the devices that miss it by most. */
  readonly missed: { readonly remarks: readonly string[]; readonly worst: readonly number[] };
  /** The devices with a flow that has no route. */
  readonly stranded: ReadonlySet<number>;
  /** The devices that stand out: relays that are proposed, and those whose loss would cut others off. */
  readonly ringed: ReadonlyMap<number, 'new' | 'weak'>;
  /** What is left of its battery, as `gauge` says. NaN without results. */
  readonly charge: Float32Array;
  readonly gauge?: Words;
  /** With `figure`, those lines take the place of the battery's, unless it is the first to run empty. */
  deviceLabel(at: number, figure?: readonly string[]): [name: string, ...remarks: string[]];
}

/** Each names devices by id. */
export interface Remarks {
  readonly relays?: readonly string[];
  readonly stranded?: readonly string[];
  readonly weak?: readonly WeakPoint[];
}

/** By sender of a flow without a route: the hop that comes closest to giving it one, under automatic routing. */
function strandedIn(planned: Planned | undefined): Map<string, { lackingDb: number } | undefined> {
  const flows = planned?.plan.shortfall?.unrouted?.map((id) => getById(planned.project.flows ?? [], id));
  return new Map(flows?.map(({ from, supplied }) => [from, supplied?.gap]));
}

export function devicesOf(
  { project, whole, planned, criterion, scenario, slots, solved }: Shown,
  { relays = [], weak = [], ...remarks }: Remarks,
): SceneDevices {
  const { devices } = project;
  const batteries = planned && solved && mapBatteries(planned.plan, solved, scenario);
  const missing = planned && solved && mapMisses(planned, solved);
  const [mark, isGateway, misses] = [0, 0, 0].map(() => new Uint8Array(devices.length));
  const charge = new Float32Array(devices.length);
  let type = project.deviceTypes[0];
  for (let at = 0; at < devices.length; at++) {
    const i = slots?.deviceSlots[at] ?? -1;
    if (type.id !== devices[at].type) type = typeOf(project, devices[at]);
    charge[at] = batteries?.charge(i) ?? NaN;
    if (type.gateway) isGateway[at] = 1;
    if (i >= 0 && missing?.bits[i]) misses[at] = 1;
    if (!isOn(devices[at])) mark[at] = MARK.off;
    else if (type.mains) mark[at] = MARK.mains;
    else if (i >= 0 && i === batteries?.first) mark[at] = MARK.firstEmpty;
    else if (planned?.plan.leftOut?.devices[i] === LEFT_OUT.all) mark[at] = MARK.leftOut;
  }

  const index = indexById(devices);
  const placed = (ids: readonly string[]): number[] =>
    ids.map((id) => index.get(id) ?? -1).filter((at) => at >= 0);
  const gaps = strandedIn(whole);
  const stranded = new Set(placed(remarks.stranded ?? [...gaps.keys()]));
  const cuts = new Map(weak.map((point) => [point.id, cutInShort(point)]));
  return {
    mark,
    isGateway,
    misses,
    missed: {
      remarks: missing?.remarks() ?? [],
      worst:
        missing?.worst.map((slot) => slots?.deviceSlots.indexOf(slot) ?? -1).filter((at) => at >= 0) ?? [],
    },
    stranded,
    ringed: new Map([
      ...placed(relays).map((at) => [at, 'new'] as const),
      ...placed([...cuts.keys()]).map((at) => [at, 'weak'] as const),
    ]),
    charge,
    gauge: batteries?.gauge,
    deviceLabel(at, figure) {
      const [name, cut, i] = [nameOf(devices[at]), cuts.get(devices[at].id), slots?.deviceSlots[at] ?? -1];
      const gap = gaps.get(devices[at].id);
      const fault = stranded.has(at)
        ? ['✕ no route', ...(gap ? [`lacks ${formatLackingDb(gap.lackingDb)}`] : [])]
        : cut === undefined
          ? []
          : [cut];
      const [own, missed] = [batteries?.remarks(i) ?? [], missing?.remarks(i) ?? []];
      if (figure && mark[at] !== MARK.off)
        return [name, ...fault, ...figure, ...(mark[at] === MARK.firstEmpty ? own : []), ...missed];
      // The verdict may speak of another criterion too.
      if (mark[at] === MARK.firstEmpty)
        return [name, ...fault, ...own, `under ${acronym(criterion)}`, ...missed];
      if (fault.length > 0) return [name, ...fault, ...missed];
      if (mark[at] === MARK.off) return [name, 'off'];
      return [name, ...(mark[at] !== MARK.mains ? own : isGateway[at] ? [] : ['mains']), ...missed];
    },
  };
}

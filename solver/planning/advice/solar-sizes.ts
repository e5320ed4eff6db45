import { runSolar } from '../../battery/solar';
import { steadyAt } from '../../battery/steady';
import { bisectLog } from '../../numerics/bisect';
import { updateDeviceType } from '../../project/edits/update';
import { RANGES } from '../../project/limits';
import type { DeviceType, Project } from '../../project/schema';
import { digitsAbove } from '../../text/units';
import { capacityJ, restingW } from '../batteries';
import { judged, MOST_FORESEEN_LINKS, type Proposal } from '../proposal';
import { activeDevices, type Plan, type SolvedCriterion, type SolvedResult } from '../results';

/** A panel and a battery with which every device of a type gets through the year, and the project that has them. */
export interface SolarSize {
  /** Which of the two is the least that will do. The other is the type's own, unless no size of one alone is enough. */
  readonly kind: 'panel' | 'battery' | 'both';
  readonly peakW: number;
  readonly batteryMah: number;
  readonly project: Project;
}

/** The least value from `low` on that is enough, to three digits. It need not stay enough: a huge battery only drains itself. */
function leastEnough(isEnough: (value: number) => boolean, low: number, most: number): number | undefined {
  let high = low;
  while (!isEnough(high)) {
    if (high > most) return undefined;
    [low, high] = [high, 1.5 * high];
  }
  return digitsAbove(bisectLog((value) => !isEnough(value), low, high, 1.0005)[1]);
}

/** Beyond this many times the present size, a size is no advice. */
const MOST_GROWTH = 1000;
/** Under MLT, the search starts this many times below the size for the present draws. */
const BELOW = 20;

/** For a type with a panel, under the criterion of a result. They leave nothing for a dark spell that the climate does not have. */
export function solarSizes(
  project: Project,
  plan: Plan,
  { criterion, solved }: SolvedCriterion,
  type: DeviceType,
): Proposal<SolarSize>[] {
  const { solar, batteryMah: ownMah = 0 } = type;
  const devices = activeDevices(project, plan);
  const panels = plan.fleet.solar?.panels.filter(({ device }) => devices[device].type === type.id) ?? [];
  if (!solar || !plan.fleet.solar || panels.length === 0) return [];
  const { climate } = plan.fleet.solar;
  const { powerW } = solved.battery.steady;
  const ownLossW = restingW(project, type).selfDischarge;
  // The one that fails is tried first the next time, which spares most of the others.
  const isEnough = (peakW: number, batteryMah: number): boolean => {
    const sized = { ...type, batteryMah };
    const [fullJ, moreW] = [capacityJ(sized), restingW(project, sized).selfDischarge - ownLossW];
    const failing = panels.findIndex((panel) => {
      const store = {
        capacityJ: fullJ,
        energyJ: fullJ * (devices[panel.device].charge ?? 1),
        drawW: powerW[panel.device] + moreW,
      };
      return runSolar({ ...panel, ratedW: peakW * solar.efficiency }, climate, store).lifetimeS < Infinity;
    });
    if (failing > 0) panels.unshift(...panels.splice(failing, 1));
    return failing < 0;
  };
  const mostW = Math.min(MOST_GROWTH * Math.max(solar.peakW, 1), RANGES.peakW.max / 2);
  const leastW = (mah: number): number | undefined =>
    leastEnough((watts) => isEnough(watts, mah), 1e-4, mostW);
  const mostMah = Math.min(MOST_GROWTH * Math.max(ownMah, 1000), RANGES.batteryMah.max / 2);
  const leastMah = (watts: number): number | undefined =>
    leastEnough((mah) => isEnough(watts, mah), 0.01, mostMah);
  const tried = (kind: SolarSize['kind'], peakW: number, batteryMah: number): Proposal<SolarSize> => {
    const changes = {
      solar: { ...solar, peakW },
      batteryMah,
      cells: batteryMah === ownMah ? type.cells : undefined,
    };
    return judged({ kind, peakW, batteryMah, project: updateDeviceType(project, type.id, changes) }, [
      criterion,
    ]);
  };
  // What a mesh's nodes send does not depend on their batteries, so its simulation still holds.
  const withSameTraffic = ({ fleet }: Plan): Float64Array =>
    steadyAt(
      fleet,
      powerW.map((watts, i) => watts - plan.fleet.idleW[i] + fleet.idleW[i]),
    ).lifetimeS;
  const holds = ({ after, promised }: Proposal): boolean => {
    const livesS = solved.run?.mesh ? withSameTraffic(after.plan) : promised?.solved.battery.steady.lifetimeS;
    return panels.every(({ device }) => livesS?.[device] === Infinity);
  };
  // MLT sets the radios by the batteries and panels, so what a device draws changes with its size.
  const sized = (kind: SolarSize['kind'], peakW?: number, batteryMah?: number): Proposal<SolarSize>[] => {
    if (peakW === undefined || batteryMah === undefined) return [];
    const at = (size: number): Proposal<SolarSize> =>
      kind === 'battery' ? tried(kind, peakW, size) : tried(kind, size, batteryMah);
    const [first, most] = kind === 'battery' ? [batteryMah, mostMah] : [peakW, mostW];
    if (criterion !== 'mlt' || project.links.length > MOST_FORESEEN_LINKS) return [at(first)].filter(holds);
    // More need not hold too, so the search comes from below, and tries only sizes that could be offered.
    const size = leastEnough((own) => holds(at(digitsAbove(own))), first / BELOW, most);
    return size === undefined ? [] : [at(size)];
  };
  const alone = [
    ...sized('panel', leastW(ownMah), ownMah),
    ...sized('battery', solar.peakW, leastMah(solar.peakW)),
  ];
  if (alone.length > 0) return alone;
  // Twice the battery that the nights alone call for.
  const nightsMah = leastMah(mostW);
  const batteryMah = nightsMah && digitsAbove(2 * nightsMah);
  return sized('both', batteryMah && leastW(batteryMah), batteryMah);
}

export type SolarAdvice = { type: DeviceType; sizes: SolarSize[] }[];

/** `solved` is one of the plan's own results. */
export function solarAdvice(project: Project, plan: Plan, solved: SolvedResult): SolarAdvice {
  const result = plan.results.find((own) => own.solved === solved) as SolvedCriterion;
  return project.deviceTypes
    .map((type) => ({ type, sizes: solarSizes(project, plan, result, type) }))
    .filter(({ sizes }) => sizes.length > 0);
}

import { chargeAfter, type Fleet, type Load, type Members } from './fleet';
import { runSolar, type SolarOutcome, solarStoreAfter, type Store } from './solar';

/** Every link carries its offered traffic for good. An endless time is Infinity. */
export interface SteadyOutcome {
  readonly firstEmptyS: number;
  /** The device that empties then, or -1. */
  readonly firstEmpty: number;
  /** By device. The draw is before any sun. */
  readonly powerW: Float64Array;
  readonly lifetimeS: Float64Array;
  /** By panel of the fleet. */
  readonly solar?: readonly SolarOutcome[];
}

export function storeOf({ capacityJ, energyJ }: Fleet, powerW: Float64Array, i: number): Store {
  return { capacityJ: capacityJ[i], energyJ: energyJ[i], drawW: powerW[i] };
}

/** By device. */
export function meanDrawW(
  fleet: Fleet,
  { senderW, receiverW, memberW, goodputBps }: Load,
  idleW: Float64Array = fleet.idleW,
): Float64Array {
  const powerW = idleW.slice();
  for (let k = 0; k < senderW.length; k++) {
    const airtime = fleet.offeredBps[k] / goodputBps[k];
    powerW[fleet.sender[k]] += airtime * senderW[k];
    powerW[fleet.receiver[k]] += airtime * receiverW[k];
  }
  fleet.members?.link.forEach((k, m) => {
    const { device } = fleet.members as Members;
    powerW[device[m]] += (fleet.offeredBps[k] / goodputBps[k]) * (memberW as Float64Array)[m];
  });
  return powerW;
}

export function runSteady(fleet: Fleet, load: Load): SteadyOutcome {
  return steadyAt(fleet, meanDrawW(fleet, load));
}

/** `powerW` is each device's mean draw. */
export function steadyAt(fleet: Fleet, powerW: Float64Array): SteadyOutcome {
  const lifetimeS = new Float64Array(powerW.length);
  for (let i = 0; i < powerW.length; i++)
    lifetimeS[i] = fleet.energyJ[i] > 0 ? fleet.energyJ[i] / powerW[i] : 0;
  const { solar: sun } = fleet;
  const solar = sun?.panels.map((panel) => {
    const outcome = runSolar(panel, sun.climate, storeOf(fleet, powerW, panel.device));
    lifetimeS[panel.device] = outcome.lifetimeS;
    return outcome;
  });
  return { ...firstOf(lifetimeS), powerW, lifetimeS, ...(solar && { solar }) };
}

export function firstOf(lifetimeS: Float64Array): Pick<SteadyOutcome, 'firstEmptyS' | 'firstEmpty'> {
  let firstEmptyS = Infinity;
  let firstEmpty = -1;
  for (let i = 0; i < lifetimeS.length; i++) {
    if (lifetimeS[i] < firstEmptyS) {
      firstEmptyS = lifetimeS[i];
      firstEmpty = i;
    }
  }
  return { firstEmptyS, firstEmpty };
}

/** Each device's charge at `timeS`, without sun. */
export function steadyChargeAt(fleet: Fleet, { powerW }: SteadyOutcome, timeS: number): Float64Array {
  const charges = new Float64Array(powerW.length);
  for (let i = 0; i < charges.length; i++) charges[i] = chargeAfter(fleet, i, powerW[i] * timeS);
  return charges;
}

/** The same, with the sun. */
export function chargeAtEnd(fleet: Fleet, steady: SteadyOutcome, timeS: number): Float64Array {
  const charges = steadyChargeAt(fleet, steady, timeS);
  const { solar } = fleet;
  for (const panel of solar?.panels ?? []) {
    const store = storeOf(fleet, steady.powerW, panel.device);
    charges[panel.device] =
      solar && timeS < steady.lifetimeS[panel.device]
        ? solarStoreAfter(panel, solar.climate, store, [0, timeS]).energyJ / store.capacityJ
        : 0;
  }
  return charges;
}

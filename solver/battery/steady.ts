import { chargeAfter, type Fleet, type Load } from './fleet';
import { runSolar, solarChargeAt, type SolarOutcome, type Store } from './solar';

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
  { senderW, receiverW, goodputBps }: Load,
  idleW: Float64Array = fleet.idleW,
): Float64Array {
  const powerW = idleW.slice();
  for (let k = 0; k < senderW.length; k++) {
    const airtime = fleet.offeredBps[k] / goodputBps[k];
    powerW[fleet.sender[k]] += airtime * senderW[k];
    powerW[fleet.receiver[k]] += airtime * receiverW[k];
  }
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
  let firstEmptyS = Infinity;
  let firstEmpty = -1;
  for (let i = 0; i < powerW.length; i++) {
    if (lifetimeS[i] < firstEmptyS) {
      firstEmptyS = lifetimeS[i];
      firstEmpty = i;
    }
  }
  return { firstEmptyS, firstEmpty, powerW, lifetimeS, ...(solar && { solar }) };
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
      solar && timeS < steady.lifetimeS[panel.device] ? solarChargeAt(panel, solar.climate, store, timeS) : 0;
  }
  return charges;
}

import type { Fleet } from './fleet';
import { solarStoreAfter } from './solar';
import { firstOf, steadyAt, type SteadyOutcome } from './steady';

/** Batteries that are drained step by step, each step at draws of its own. All goes by device. */
export class SteppedBatteries {
  readonly energyJ: Float64Array;
  /** Infinity while it lasts. */
  readonly emptyAtS: Float64Array;
  private readonly usedJ: Float64Array;
  private timeS = 0;

  constructor(private readonly fleet: Fleet) {
    this.energyJ = fleet.energyJ.slice();
    this.emptyAtS = fleet.energyJ.map((joules) => (joules > 0 ? Infinity : 0));
    this.usedJ = new Float64Array(fleet.energyJ.length);
  }

  /** As a part of a full battery. A device on mains stays at 1. */
  chargeOf(i: number): number {
    return this.energyJ[i] === Infinity ? 1 : this.energyJ[i] / this.fleet.capacityJ[i] || 0;
  }

  /** Goes on to `toS`, and says whether a battery has run empty. One that has stays so, even in the sun. */
  drain(powerW: Float64Array, toS: number): boolean {
    const { energyJ, emptyAtS, usedJ, timeS: fromS } = this;
    const { capacityJ, solar } = this.fleet;
    const panels = solar && new Map(solar.panels.map((panel) => [panel.device, panel]));
    let hasEmptied = false;
    for (let i = 0; i < energyJ.length; i++) {
      if (emptyAtS[i] < Infinity) continue;
      const [panel, drawW] = [panels?.get(i), powerW[i]];
      if (panel && solar) {
        const store = { capacityJ: capacityJ[i], energyJ: energyJ[i], drawW };
        const after = solarStoreAfter(panel, solar.climate, store, [fromS, toS]);
        [energyJ[i], emptyAtS[i]] = [after.energyJ, after.emptyAtS ?? Infinity];
      } else if (energyJ[i] > drawW * (toS - fromS)) energyJ[i] -= drawW * (toS - fromS);
      else [energyJ[i], emptyAtS[i]] = [0, fromS + energyJ[i] / drawW];
      usedJ[i] += drawW * (Math.min(toS, emptyAtS[i]) - fromS);
      hasEmptied ||= emptyAtS[i] < Infinity;
    }
    this.timeS = toS;
    return hasEmptied;
  }

  /** Each draw is the mean while the device was on. A battery that has lasted is given the life that this mean would give it. */
  outcome(): SteadyOutcome {
    const { emptyAtS, timeS } = this;
    const powerW = this.usedJ.map((joules, i) => joules / Math.min(timeS, emptyAtS[i]) || 0);
    const steady = steadyAt(this.fleet, powerW);
    const lifetimeS = steady.lifetimeS.map((lifeS, i) =>
      emptyAtS[i] < Infinity ? emptyAtS[i] : Math.max(timeS, lifeS),
    );
    return { ...steady, ...firstOf(lifetimeS), lifetimeS };
  }
}

// Which of a link's settings go on a menu. Each keeps only those that meet the link's targets, in the mode `only` if it is given.
import type { SettingFilter } from './menu';

export const everySetting =
  (only?: string): SettingFilter =>
  (trial, keep) =>
    trial.modes.forEach(({ id }, m) => {
      for (let step = 0; step < trial.link.sender.steps && id === (only ?? id); step++) {
        if (trial.txMw[step] < trial.neededMw[m]) continue;
        trial.move(m, step);
        keep(m, step);
      }
    });

/** Less those that a quicker mode at the same power beats in time, goodput, efficiency and the charge of both ends. */
export const unbeatenSettings: SettingFilter = (trial, keep) => {
  const { link, modes, txMw, neededMw, firstAir, askedPerS } = trial;
  const leastRounds = trial.repeats ? link.maxRounds : 1;
  // From this mode on, each is no quicker than the one before. Where one of those is beaten, so are the rest.
  let slowing = modes.length - 1;
  while (
    slowing > 0 &&
    firstAir[slowing - 1] <= firstAir[slowing] &&
    modes[slowing - 1].ackS <= modes[slowing].ackS &&
    modes[slowing - 1].unansweredS <= modes[slowing].unansweredS
  )
    slowing--;
  for (let step = 0; step < link.sender.steps; step++) {
    // Of the last setting that was kept at this power.
    let senderAir = Infinity;
    let receiverAir = 0;
    let waiting = 0;
    let bps = 0;
    let bitsPerJoule = 0;
    for (let m = 0; m < modes.length; m++) {
      if (txMw[step] < neededMw[m]) continue;
      const { ackS, answeredS, unansweredS } = modes[m];
      // A mode does no better than if no try failed, and acknowledges no fewer packets than its target lets through.
      if (
        senderAir <= leastRounds * firstAir[m] &&
        receiverAir <= (1 - link.maxLoss) * ackS * askedPerS &&
        waiting <= leastRounds * Math.min(answeredS, unansweredS) * askedPerS &&
        trial.moveToFailure(m, step, 0).goodputBps <= bps &&
        trial.bitsPerJoule <= bitsPerJoule
      ) {
        if (m >= slowing) break;
        continue;
      }
      ({ senderAir, receiverAir, waiting, goodputBps: bps, bitsPerJoule } = trial.move(m, step));
      keep(m, step);
    }
  }
};

/** The one whose goodput exceeds by most what its draw on the air would give at `bitsPerJoule`. */
export const mostProfitable =
  (bitsPerJoule: number, only?: string): SettingFilter =>
  (trial, keep) => {
    const { link, modes, txMw, neededMw } = trial;
    let best = -Infinity;
    let bestMode = 0;
    let bestStep = 0;
    for (let m = 0; m < modes.length; m++) {
      if (modes[m].id !== (only ?? modes[m].id)) continue;
      const mostBps = trial.moveToFailure(m, 0, 0).goodputBps;
      for (let step = 0; step < link.sender.steps && mostBps > best; step++) {
        if (txMw[step] < neededMw[m] || mostBps - bitsPerJoule * trial.leastDrawW(m, step) <= best) continue;
        const profit = trial.move(m, step).goodputBps * (1 - bitsPerJoule / trial.bitsPerJoule);
        if (profit <= best) continue;
        best = profit;
        bestMode = m;
        bestStep = step;
      }
    }
    trial.move(bestMode, bestStep);
    keep(bestMode, bestStep);
  };

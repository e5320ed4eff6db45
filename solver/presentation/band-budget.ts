import { curveOf } from '../planning/band/problem';
import type { SolvedResult } from '../planning/results';
import { getById, typeAt } from '../project/lookup';
import { type BandProject, DEFAULTS, type Link } from '../project/schema';
import { dbToRatio, formatHertz, formatLoss, formatRate, ratioToDb } from '../text/units';
import type { Budget } from './budget-lines';
import { LINK_FIGURES } from './figures';

/** Too small for three digits to mean anything, a rate shows as a bound. */
function formatErrorRate(rate: number): string {
  return rate < 1e-12 ? '<1e-12' : rate < 0.001 ? rate.toExponential(1) : rate.toPrecision(2);
}

/** From the power that arrives to the goodput, on a shared band. */
export function addBandLines(
  budget: Budget,
  project: BandProject,
  { id }: Link,
  k: number,
  solved: SolvedResult,
  arrivingDbm: number,
): void {
  const link = getById(project.links, id);
  const receiver = typeAt(project, link.to);
  const hertz = solved.links.share[k] * project.band.bandwidthHz;
  const noise =
    budget.level(
      'noise',
      `Noise in ${formatHertz(hertz)}`,
      project.band.noiseDbmPerHz + ratioToDb(hertz),
      'dBm',
      false,
    ) + budget.step('noiseFigure', 'Noise figure', receiver.noiseFigureDb ?? DEFAULTS.noiseFigureDb);
  const snr = dbToRatio(budget.level('snr', 'SNR', arrivingDbm - noise, 'dB'));
  const scheme = getById(project.schemes, link.scheme);
  const curve = curveOf(scheme, link.maxRounds);
  const lost = Array.from(curve.fit.g, (gain, m) =>
    budget.add(`round${m + 1}`, `Lost after round ${m + 1}`, gain * snr ** -curve.fit.d[m], formatErrorRate),
  );
  curve.moveToSnr(snr);
  const target = link.maxLoss === undefined ? '' : `, at most ${formatLoss(link.maxLoss)}`;
  budget.add(
    'packetLoss',
    `${LINK_FIGURES.loss.label}${target}`,
    Math.min(1, lost[lost.length - 1]),
    formatLoss,
  );
  const goodputBps = hertz * scheme.bitsPerSymbol * scheme.codeRate * curve.efficiency;
  budget.add('goodput', 'Goodput', goodputBps, formatRate, true);
}

import { availableSchemes } from '../../project/edits/update';
import { getById } from '../../project/lookup';
import { type BandDeviceType, type BandProject, DEFAULTS } from '../../project/schema';
import { dbmToW, dbToRatio, ratioToDb } from '../../text/units';
import { curveOf, leastSnr } from '../band/problem';
import { linkRxW } from '../batteries';
import type { LinkCost, LinkCosts } from './link-cost';

/** The SNRs that are tried lie this far apart, as a logarithm, and go on until hardly a packet is lost. */
const [SEARCH_STEP, BOUND_STEP] = [0.15, 0.03];
const LEAST_WASTE = 1e-3;
const MOST_STEPS = 400;

/**
 * A message is one bit, and a setting is an SNR. At that SNR, the least power and band that carry a load grow in step with it.
 * What the circuits draw depends on the share that the link gets, of which `share` is a guess. Without one, no cost is too high:
 * the link has all the band that it can fill, and each SNR has the efficiency of the next.
 */
function bandLinkCost(project: BandProject, share?: number): LinkCost {
  const { bandwidthHz, noiseDbmPerHz, subcarriers = Infinity } = project.band;
  const schemes = availableSchemes(project);
  const step = share ? SEARCH_STEP : BOUND_STEP;
  return {
    sizes: 1,
    trafficOf: (bytes, perS) => ({ size: 0, perS: 8 * bytes * perS }),
    ratesOf({ link, marginDb, ...types }) {
      const [from, to] = [types.from, types.to] as BandDeviceType[];
      const scheme = getById(schemes, link.scheme as string);
      const curve = curveOf(scheme, link.maxRounds);
      const peakBps = bandwidthHz * scheme.bitsPerSymbol * scheme.codeRate;
      const noiseW = dbmToW(noiseDbmPerHz + (to.noiseFigureDb ?? DEFAULTS.noiseFigureDb)) * bandwidthHz;
      const maxW = dbmToW(link.maxPowerDbm ?? from.maxPowerDbm);
      const minW = dbmToW(from.minPowerDbm ?? -Infinity);
      const minSnr = leastSnr(project, link, curve);
      const lowestSnr = Math.max(curve.kneeSnr, minSnr);
      const points: { snr: number; bps: number }[] = [];
      do {
        curve.moveToSnr(lowestSnr * Math.exp(step * points.length));
        points.push({ snr: curve.snr, bps: peakBps * curve.efficiency });
      } while (curve.waste > LEAST_WASTE && points.length < MOST_STEPS);
      const leastBps = link.minGoodputBps ?? 0;
      // However little it carries, a link must fill one subcarrier.
      const wholeSnr = minSnr / subcarriers;
      const neededAt = (bps: number): number =>
        (Math.max(wholeSnr, (Math.max(bps, leastBps) * lowestSnr) / points[0].bps) * noiseW) / maxW;
      const spare = share ? dbToRatio(marginDb) : 1;
      return {
        neededDb: (bps) => (minW > maxW ? Infinity : ratioToDb(neededAt(bps))),
        settings(gainDb) {
          const snrPerW = dbToRatio(gainDb) / noiseW;
          return points.flatMap(({ snr, bps: ownBps }, i) => {
            const bps = share ? ownBps : (points[i + 1]?.bps ?? peakBps);
            const partPerBps = snr / (snrPerW * bps * maxW);
            if (i > 0 && partPerBps * leastBps > 1) return [];
            const given = Math.min(share ?? 1, (snrPerW * maxW) / snr);
            const txW = Math.max(share ? minW : 0, (snr * given) / snrPerW);
            // A radio of the link's own draws on no pool, and has no row in the bound.
            const part = link.maxPowerDbm === undefined || share ? spare * partPerBps : 0;
            return [
              [
                (txW / from.amplifierEfficiency + from.txCircuitW) / (given * bps),
                linkRxW(to) / (given * bps),
                part,
                0,
                1 / bps,
              ],
            ];
          });
        },
      };
    },
  };
}

/** The weakest devices get more than an equal share, so larger ones are tried too. */
export function bandLinkCosts(project: BandProject, links: number): LinkCosts {
  const shares = new Set([1, 4, 16].map((times) => Math.min(1, times / links)));
  const tried = [...shares].map((share) => bandLinkCost(project, share));
  const lowest = bandLinkCost(project);
  return { widest: tried[0], tried, bounding: [lowest], lowest, areExact: false };
}

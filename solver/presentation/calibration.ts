import type { Calibration } from '../planning/calibration';
import type { Screened, Stray } from '../planning/survey-screening';
import { formatDb, formatDistance, listSome, plural } from '../text/units';

/** `noun` names what was measured. */
export function describeCalibration(fit: Calibration, noun: string): string[] {
  const { count, exponent, offsetDb, spreadDb, unseenDb, parts, beforeDb, beforeBiasDb } = fit;
  const bias =
    Math.abs(beforeBiasDb) < 0.05
      ? 'has no bias'
      : `is on average ${formatDb(Math.abs(beforeBiasDb))} too ${beforeBiasDb > 0 ? 'optimistic' : 'pessimistic'}`;
  return [
    `Over ${plural(count, noun)}, the exponent is ${exponent.toFixed(2)} and the offset ${formatDb(offsetDb)}, with a standard deviation of ${formatDb(spreadDb)}.`,
    unseenDb === undefined
      ? 'The measurements come from too few places to cross-validate the fit.'
      : `In a cross-validation over ${parts} parts of the area, the fit has an RMS error of ${formatDb(unseenDb)}.`,
    `The current model has an RMS error of ${formatDb(beforeDb)}, and ${bias}.`,
  ];
}

/** An error of this much in the exponent is 3 dB at a tenth or at ten times the distance. */
const UNCERTAIN_EXPONENT = 0.3;
/** The bound is our own. A real survey among buildings had a spread of 10 dB. */
const USUAL_SPREAD_DB = 12;

/** What makes the fit itself hard to trust. */
export function fitWarnings({ exponentError, spreadDb, ends: [near, far] }: Calibration): string[] {
  return [
    exponentError > UNCERTAIN_EXPONENT &&
      `The exponent is uncertain by ${exponentError.toFixed(1)} (one standard error), since the paths are few or similar in length. Trust the fit only from ${formatDistance(near.x)} to ${formatDistance(far.x)}.`,
    spreadDb > USUAL_SPREAD_DB &&
      `A standard deviation of ${formatDb(spreadDb)} is more than shadowing usually causes. Check whether the measurements mix gateways, senders or powers.`,
  ].filter((warning) => warning !== false);
}

export function describeStray({ cause, distanceM, overDb }: Stray): string {
  const why = {
    horizon: 'far beyond the horizon',
    strength: `and is ${formatDb(overDb)} stronger than free space allows there`,
    loneness: 'far from all others, and does not agree with them',
  }[cause];
  return `It lies ${formatDistance(distanceM)} from the base, ${why}.`;
}

/** Warns of what was kept, but is hard to believe. `numberOf` gives the number of a packet's row, which is called `noun`. */
export function describeDoubts(
  { doubtful, tooStrongCount }: Screened,
  noun: string,
  numberOf: (at: number) => number,
): string[] {
  const warnings: string[] = [];
  if (doubtful?.areKept) {
    const { packets, exponents } = doubtful;
    const [kept, without] = exponents.map((exponent) => exponent.toFixed(2));
    const subject = noun[0].toUpperCase() + noun.slice(1);
    const which = (cause: Stray['cause'], [one, many]: string[]): string[] => {
      const own = packets.filter((packet) => packet.cause === cause);
      const rows = listSome(own, ({ at, distanceM }) => `${numberOf(at)} (${formatDistance(distanceM)})`);
      return own.length === 0
        ? []
        : [own.length > 1 ? `${subject}s ${rows} ${many}` : `${subject} ${rows} ${one}`];
    };
    const [lone, strong] = [
      'far beyond all others and off their trend, perhaps because of a line of sight or a bad GPS fix.',
      'stronger than free space allows, perhaps because of a late GPS fix near the base.',
    ];
    warnings.push(
      [
        ...which('loneness', [`lies ${lone}`, `lie ${lone}`]),
        ...which('strength', [`is ${strong}`, `are ${strong}`]),
        `The fit keeps ${packets.length > 1 ? 'them' : 'it'}. The exponent would otherwise be ${without}, and not ${kept}.`,
      ].join(' '),
    );
  }
  if (tooStrongCount)
    warnings.push(
      `${plural(tooStrongCount, 'packet is', 'packets are')} stronger than free space allows. Check the power, the antennas’ gains and the base.`,
    );
  return warnings;
}

export const LOST_PACKETS_NOTE =
  'Only packets that arrived were measured. The weakest are missing, so the fit is too optimistic at long range, and its standard deviation is too small.';

export const APPLYING_NOTE =
  'Applying the fit switches the project to the log-distance model. Its standard deviation then determines each link’s chance of working.';

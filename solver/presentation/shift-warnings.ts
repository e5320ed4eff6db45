// What makes the figures of a shift doubtful.
import { isMeasured } from '../planning/gains';
import { type Plan, solvedResults } from '../planning/results';
import { WARNING } from '../planning/warnings';
import { nextLinkSettings } from '../project/edits/add';
import { paceOf } from '../project/edits/tracks';
import { endsOf, isOn, linkName, nameOf } from '../project/lookup';
import type { Project } from '../project/schema';
import { isTracked } from '../project/tracks';
import { formatDistance, formatDuration, listSome } from '../text/units';
import { underCriteria } from './notes';
import { shiftOf } from './shift-figures';
import { describeUnfit } from './unfit';
import { ALLOCATION_WARNINGS, linkWarnings } from './warnings';

/** A hill can lie between two steps that are farther apart. */
const LONG_STRIDE_M = 1000;

/** `plan` is one that `playShift` has given. */
export function shiftWarnings(project: Project, plan: Plan): string[] {
  const results = solvedResults(plan);
  if (results.length === 0) return [];
  const usual = { id: '', from: '', to: '', ...nextLinkSettings(project) };
  const ofLinks = Object.entries(WARNING).flatMap(([kind, bit]) => {
    const marked = results.filter(({ solved }) => shiftOf(solved).warningBits & bit);
    if (marked.length === 0) return [];
    const unfit = marked[0].solved.unfit.find((own) => own.kind === kind);
    const text = unfit
      ? `At times, ${describeUnfit(project, plan, unfit)}.`
      : `On some links of the shift: ${linkWarnings(project, usual, bit)[0]}`;
    return ALLOCATION_WARNINGS.some((own) => own === kind) ? `${text} ${underCriteria(marked)}` : text;
  });
  const measured = project.links.filter(
    (link) =>
      isMeasured({ ...link, propagation: undefined }) && endsOf(project, link).some(({ track }) => track),
  );
  const { durationS, stepS } = shiftOf(results[0].solved);
  const late = project.devices.filter((device) => isOn(device) && (device.track?.[0][0] ?? 0) >= durationS);
  const strideM = project.devices
    .filter(isOn)
    .filter(isTracked)
    .map(({ track }) => paceOf(track))
    .reduce((most, { lengthM, speedMps }) => Math.max(most, Math.min(lengthM, speedMps * stepS)), 0);
  const isSpared = results.some(
    ({ solved }) =>
      shiftOf(solved).flows.simulated && shiftOf(solved).flows.gaps.some(({ length }) => length > 0),
  );
  const isCrowded = results.some(
    ({ solved }) => !shiftOf(solved).flows.simulated && shiftOf(solved).flows.lost.queue.some(Boolean),
  );
  return [
    ...(isCrowded
      ? [
          'At times, traffic that is within reach is left out, because the band or a device’s power cannot hold it all. Its senders count as out of touch.',
        ]
      : []),
    ...(strideM > LONG_STRIDE_M
      ? [
          `A device goes up to ${formatDistance(strideM)} in one step, so gaps may be missed. Make the step shorter.`,
        ]
      : []),
    ...(isSpared
      ? [
          'A device sends nothing here while it has no route. A real one goes on sending, and has less charge left.',
        ]
      : []),
    ...ofLinks,
    ...(measured.length > 0
      ? [
          `${listSome(measured, (link) => linkName(project, link))}: The loss that is entered for the link is kept while its ends move.`,
        ]
      : []),
    ...(late.length > 0
      ? [
          `${listSome(late, nameOf)}: The track begins only after the shift has ended, at ${formatDuration(durationS)}, so the device stands still.`,
        ]
      : []),
  ];
}

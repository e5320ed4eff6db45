// What makes the figures of a shift doubtful.
import { isMeasured } from '../planning/gains';
import { type Plan, solvedResults } from '../planning/results';
import { WARNING } from '../planning/warnings';
import { nextLinkSettings } from '../project/edits/add';
import { endsOf, isOn, linkName, nameOf } from '../project/lookup';
import type { Project } from '../project/schema';
import { formatDuration, listSome } from '../text/units';
import { underCriteria } from './notes';
import { shiftOf } from './shift-figures';
import { describeUnfit } from './unfit';
import { ALLOCATION_WARNINGS, linkWarnings } from './warnings';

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
  const { durationS } = shiftOf(results[0].solved);
  const late = project.devices.filter((device) => isOn(device) && (device.track?.[0][0] ?? 0) >= durationS);
  return [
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

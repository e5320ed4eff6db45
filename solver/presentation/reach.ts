// How far a device reaches, and how far the model can vouch for that.
import { modelSettingsOf } from '../planning/paths';
import type { Reach } from '../planning/reach';
import type { Project } from '../project/schema';
import type { ModelSettings } from '../propagation/model';
import { MODELS } from '../propagation/models';
import type { ModelRange } from '../propagation/range';
import { formatDistance } from '../text/units';
import { linkWarnings } from './warnings';

/** It follows a word such as "beyond". */
export function describeRange({ model }: ModelSettings, { distanceM, end }: ModelRange): string {
  return end === 'horizon'
    ? `the radio horizon at ${formatDistance(distanceM)}, which this model does not count`
    : `the ${formatDistance(distanceM)} for which ${MODELS[model].name} is valid`;
}

const TAGS = { model: ', the model’s limit', horizon: ', the radio horizon' };

/** For the ring on the map. */
export function reachTag({ distanceM, end, warningBits }: Reach): string {
  return `Reach ${formatDistance(distanceM)}${end ? TAGS[end] : warningBits ? ', uncertain' : ''}`;
}

/** Whom it reaches, and what ends the reach if the signal does not. */
export function describeReach(project: Project, { distanceM, end, link, from, to }: Reach): string {
  const whom = from
    ? `This is the reach from ${from}.`
    : to
      ? `This is the reach to ${to}.`
      : 'This device has no link yet, so the reach is to another of its type.';
  if (!end) return whom;
  const range = describeRange(modelSettingsOf(project, link), { distanceM, end });
  return `${whom} There is margin left, but the prediction is not reliable beyond ${range}.`;
}

export function reachWarnings(project: Project, { link, warningBits, distanceM }: Reach): string[] {
  return distanceM > 0 ? linkWarnings(project, link, warningBits) : [];
}

// How far a device reaches, and how far the model can vouch for that.
import { modelSettingsOf } from '../planning/paths';
import type { Reach } from '../planning/reach';
import type { Project } from '../project/schema';
import type { ModelSettings } from '../propagation/model';
import { MODELS } from '../propagation/models';
import type { ModelRange } from '../propagation/range';
import { formatDb, formatDistance } from '../text/units';
import { linkWarnings } from './warnings';

/** It follows a word such as "beyond". */
export function describeRange({ model }: ModelSettings, { distanceM, end }: ModelRange): string {
  return end === 'horizon'
    ? `the radio horizon at ${formatDistance(distanceM)}, which this model does not count`
    : `the ${formatDistance(distanceM)} for which ${MODELS[model].name} is valid`;
}

const TAGS = { model: ', the model’s limit', horizon: ', the radio horizon' };

/** For the ring on the map, at `offDeg` from the bearing of an aimed antenna. In a mesh, reach means how many get a message. */
export function reachTag({ distanceM, offAxisM, end, warningBits, newNode }: Reach, offDeg = 0): string {
  const metres = offAxisM?.[offDeg] ?? distanceM;
  return `${newNode ? 'Range to a new node' : 'Reach'} ${formatDistance(metres)}${offAxisM ? ' in this direction' : ''}${end && metres === distanceM ? TAGS[end] : warningBits ? ', uncertain' : ''}`;
}

/** Whom it reaches, and what ends the reach if the signal does not. */
export function describeReach(project: Project, reach: Reach): string {
  const { distanceM, end, link, from, to, siteLossDb, offAxisM, isPeerAimed, newNode } = reach;
  const whom = newNode
    ? `Up to this distance, it and a new ${newNode} hear each other.`
    : from
      ? `This is the reach from ${from}.`
      : to
        ? `This is the reach to ${to}.`
        : 'This device has no link yet, so the reach is to another of its type.';
  return [
    whom,
    siteLossDb > 0 &&
      `It counts ${formatDb(siteLossDb)} of site loss${from || to ? '' : ', and the other device is outdoors'}.`,
    offAxisM &&
      `It applies along the bearing, and falls to ${formatDistance(offAxisM[180])} behind the antenna.`,
    isPeerAimed && `It applies only in the direction in which ${from ?? to} is aimed.`,
    end &&
      `There is margin left, but the prediction is not reliable beyond ${describeRange(modelSettingsOf(project, link), { distanceM, end })}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

export function reachWarnings(project: Project, { link, warningBits, distanceM }: Reach): string[] {
  return distanceM > 0 ? linkWarnings(project, link, warningBits) : [];
}

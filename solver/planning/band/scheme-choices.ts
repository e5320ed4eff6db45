import { BLOCK_FADING, FAST_FADING, type Scheme } from '../../harq/schemes';
import { availableSchemes } from '../../project/edits/update';
import { findById, getById } from '../../project/lookup';
import type { BandProject } from '../../project/schema';
import type { Network } from '../network';

const PAPER_CHANNELS = { [FAST_FADING.id]: 'fast', [BLOCK_FADING.id]: 'block' };

/** Nobody chooses how the channel fades. Nothing says that of a scheme from measurements. */
export const channelOf = ({ id, chain }: Scheme): string | undefined => chain?.channel ?? PAPER_CHANNELS[id];

/** The link's own, and those for the same channel that both its ends have. Beside one from measurements, only the project's own. */
export function choicesFor(
  project: BandProject,
  { links, types, fleet }: Network<BandProject>,
  k: number,
): Scheme[] {
  const own = getById(project.schemes, links[k].scheme);
  const lists = [fleet.sender[k], fleet.receiver[k]].flatMap((i) =>
    types[i].schemes ? [types[i].schemes] : [],
  );
  const channel = channelOf(own);
  const fits = (scheme: Scheme): boolean =>
    lists.every((ids) => ids.includes(scheme.id)) &&
    (channel
      ? (channelOf(scheme) ?? channel) === channel
      : lists.length > 0 || findById(project.schemes, scheme.id) !== undefined);
  const choices = links[k].locked ? [] : availableSchemes(project).filter(fits);
  return choices.length > 0 ? choices : [own];
}

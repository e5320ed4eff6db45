// What one packet link could do with other settings. No other link bears on that, so it takes no new plan.
import type { LinkProblem } from '../../packet/problem';
import { Trial } from '../../packet/trial';
import type { Project } from '../../project/schema';
import { buildNetwork } from '../network';
import { packetProblem } from '../packet/problem';
import type { PlanOptions } from '../plan';

/** More tries than this are no advice: a fade that takes so many in a row is seldom over by the next. */
export const MOST_TRIES = 8;

export interface PacketReach {
  /** The fewest, from its own on, with which the link meets its loss target. An idle link has none. */
  triesFor(id: string): number | undefined;
  /** At its highest allowed step, in its best mode. */
  leastLoss(id: string): number;
}

/** `mode` holds all links to one. */
export function packetReach(project: Project, { distances }: PlanOptions, mode?: string | null): PacketReach {
  const network = buildNetwork(project, distances);
  const { links, fading } = packetProblem(project, network);
  const byId = new Map(network.links.map(({ id }, k) => [id, { ...links[k], mode: mode ?? links[k].mode }]));
  const linkOf = (id: string): LinkProblem => byId.get(id) as LinkProblem;
  return {
    triesFor(id) {
      const link = byId.get(id);
      if (!link) return undefined;
      for (let maxRounds = link.maxRounds; maxRounds <= Math.max(MOST_TRIES, link.maxRounds); maxRounds++) {
        const { neededMw, txMw } = new Trial({ ...link, maxRounds }, fading);
        if (Math.min(...neededMw) <= txMw[link.sender.steps - 1]) return maxRounds;
      }
      return undefined;
    },
    leastLoss(id) {
      const trial = new Trial(linkOf(id), fading);
      const { steps } = trial.link.sender;
      return steps === 0 ? 1 : Math.min(1, ...trial.modes.map((_, m) => trial.move(m, steps - 1).loss));
    },
  };
}

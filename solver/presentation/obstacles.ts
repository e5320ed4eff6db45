// Why no remedy meets a plan's requirements.
import { type Obstacle, obstaclesOf } from '../planning/advice/obstacles';
import { MOST_JUDGED_LINKS } from '../planning/requirements';
import type { Planned } from '../planning/results';
import { flowName, nameOf } from '../project/lookup';
import { type Project, sharesBand } from '../project/schema';
import { formatCount, formatDuration, plural } from '../text/units';

function describeObstacle(project: Project, obstacle: Obstacle): string {
  switch (obstacle.kind) {
    case 'shelf': {
      const { type } = obstacle;
      return `The battery of each ${nameOf(type)} has a shelf life of ${plural(type.shelfLifeYears as number, 'year')}, which saving energy cannot extend.`;
    }
    case 'idle':
      return `Even without any traffic, the battery of each ${nameOf(obstacle.type)} runs out after ${formatDuration(obstacle.lifeS)}.`;
    case 'airtime':
      return `Even ${sharesBand(project) ? 'with the whole band' : 'in the fastest mode'}, a message of ${flowName(project, obstacle.flow)} takes ${formatDuration(obstacle.airS)} of airtime on one hop.`;
    case 'perfect':
      return 'No radio link delivers every packet, so the required delivery must be below 100%.';
  }
}

/** For a feasible plan that misses its requirements, where no remedy meets them all. */
export function whyNoRemedy(planned: Pick<Planned, 'project' | 'plan'>): string {
  const { project } = planned;
  return [
    project.links.length > MOST_JUDGED_LINKS
      ? `Remedies are sought only for plans of up to ${formatCount(MOST_JUDGED_LINKS)} links.`
      : 'No change was found that meets all the requirements.',
    ...obstaclesOf(planned).map((obstacle) => describeObstacle(project, obstacle)),
  ].join(' ');
}

import { writeProject } from '../project/file';
import { DAY_S } from '../text/units';
import { race } from './race';
import { scatteredMesh } from './scattered-mesh';

const LEAST_SPEED_UP = 3;
const DURATION_S = 2 * DAY_S;

export function meshSpeed(): void {
  race({
    files: { 'small.d2d': writeProject(scatteredMesh(80)), 'large.d2d': writeProject(scatteredMesh(800)) },
    argsFor: (file) => `run ${file} --duration-s ${DURATION_S} --json`,
    durationS: DURATION_S,
    leastSpeedUp: LEAST_SPEED_UP,
    title: 'Two days of a mesh of 80 nodes',
    sizes: ['80 nodes', '800 nodes'],
  });
}

import { checkProject } from '../../solver/project/check';
import type { Project } from '../../solver/project/schema';

const TEXTS = import.meta.glob<string>('../../assets/examples/*.d2d', {
  query: '?raw',
  import: 'default',
  eager: true,
});

export function exampleProject(
  name:
    'hill-search' | 'rescue-team' | 'paper' | 'sensor-field' | 'lora-sensors' | 'solar-mesh' | 'hill-farms',
): Project {
  return checkProject(JSON.parse(TEXTS[`../../assets/examples/${name}.d2d`]));
}

import { CRITERION_IDS, type CriterionId } from '../allocation/criteria';
import { designCommand, runDesign } from './design';
import type { FileOptions } from './options';

export const command = designCommand('schemes', 'give each link on a shared band its best scheme')
  .choice('--criterion <name>', 'the criterion to optimise', CRITERION_IDS, 'mpee')
  .examples('schemes plan.d2d --criterion mlt -o chosen.d2d')
  .action((path: string, { criterion, ...options }: FileOptions & { criterion: CriterionId }) =>
    runDesign(path, options, () => ({ kind: 'schemes', criterion })),
  );

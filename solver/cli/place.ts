import { findByName } from '../presentation/choice-fields';
import { typesOnOffer } from '../project/catalogue/presets';
import { routeCommand } from './design';
import { placing } from './placing';

export const command = placing(
  routeCommand(
    'place',
    'add the fewest relays that connect every flow and meet the requirements; for a mesh, add nodes where it falls apart',
  )
    .requiredOption('--type <name>', 'the device type of the relays: the project’s, or a preset')
    .examples('place plan.d2d --type relay --sites roofs.csv --life-days 730 -o placed.d2d'),
  'relays',
  (project, name) => findByName(typesOnOffer(project), name as string, 'device type'),
);

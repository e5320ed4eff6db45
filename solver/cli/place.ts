import { findByName } from '../presentation/choice-fields';
import { typesOnOffer } from '../project/catalogue/presets';
import { RANGES } from '../project/limits';
import { routeCommand } from './design';
import { numberWithin } from './options';
import { placing } from './placing';

export const command = placing(
  routeCommand(
    'place',
    'add the fewest relays that connect every flow and meet the requirements; for a mesh, add nodes where it falls apart; with tracks or talk groups, add the fewest that keep everyone in touch',
  )
    .requiredOption('--type <name>', 'the device type of the relays: the project’s, or a preset')
    .option(
      '--in-touch <part>',
      'with tracks: the part of the shift for which each device is to be in touch, such as 0.95; by default, the required delivery, or else 1',
      numberWithin(RANGES.inTouch),
    )
    .examples(
      'place plan.d2d --type relay --sites roofs.csv --life-days 730 -o placed.d2d',
      'place search.d2d --type relay --in-touch 0.95 -o placed.d2d',
    ),
  'relays',
  (project, name) => findByName(typesOnOffer(project), name as string, 'device type'),
);

import { gatewayTypeNamed } from '../presentation/design-fields';
import { routeCommand } from './design';
import { placing } from './placing';

export const command = placing(
  routeCommand('gateways', 'add the fewest gateways that connect every flow and meet the requirements')
    .option(
      '--type <name>',
      'the gateway type: the project’s, or a preset; by default, the first that the devices can reach',
    )
    .examples(
      'gateways meters.d2d --mast-m 25 -o placed.d2d',
      'gateways meters.d2d --sites roofs.csv --count 8 -o placed.d2d',
    ),
  'gateways',
  gatewayTypeNamed,
);

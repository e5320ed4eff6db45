import { routeCommand, type RouteFlags, runDesign } from './design';

export const command = routeCommand(
  'route',
  'draw the links and routes that meet the requirements and give the longest battery life',
)
  .examples('route plan.d2d -o routed.d2d --chance 0.9 --max-hops 3')
  .action((path: string, options: RouteFlags) =>
    runDesign(path, options, () => ({ ...options, kind: 'routes' })),
  );

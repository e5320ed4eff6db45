import type { MeshAsks } from '../planning/design/mesh/choose-routers';
import { RANGES } from '../project/limits';
import { isMeshtastic } from '../project/schema';
import { routeCommand, type RouteFlags, runDesign } from './design';
import { numberWithin } from './options';

export const command = routeCommand(
  'route',
  'draw the links and routes that meet the requirements and give the longest battery life; for a Meshtastic mesh, choose its preset, hop limit and routers',
)
  .option('--keep-preset', 'for a mesh: choose only the hop limit and the routers')
  .option(
    '--max-hop-limit <count>',
    'for a mesh: the highest hop limit to propose',
    numberWithin(RANGES.maxHopLimit),
  )
  .examples('route plan.d2d -o routed.d2d --chance 0.9 --max-hops 3', 'route mesh.d2d -o designed.d2d')
  .action((path: string, options: RouteFlags & MeshAsks) =>
    runDesign(path, options, (project) => ({
      ...options,
      // A mesh's options on another plan get the error of its design.
      kind: isMeshtastic(project) || options.keepPreset || options.maxHopLimit ? 'mesh' : 'routes',
    })),
  );

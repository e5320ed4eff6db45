import { hasPublicTiles, PUBLIC_TILE_CREDITS } from '../../ground/terrain/public-tiles';
import type { Project } from '../../project/schema';
import { paragraph, type Part } from './html';

/** The small print that the public terrain tiles require. Alternatives count too, since the report compares them. */
export function terrainCredits(project: Project): Part {
  const plans = [project, ...(project.alternatives ?? []).flatMap(({ plan }) => plan ?? [])];
  return (
    plans.some(({ propagation }) => hasPublicTiles(propagation.terrain?.files)) &&
    paragraph(`Terrain: Mapzen’s Terrain Tiles on AWS. ${PUBLIC_TILE_CREDITS.join('; ')}.`, 'credits')
  );
}

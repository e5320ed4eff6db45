import { expect } from '@playwright/test';
import { scatteredMesh } from '../../solver/bench/scattered-mesh';
import { meshFailuresNow } from '../../solver/planning/mesh/failures';
import { describeCut } from '../../solver/presentation/failures';

/** Large enough that a worker shares its simulations out among further workers. */
export const SHARED_MESH = scatteredMesh(21);

/** With that mesh open, What If One Fails names the node that a single thread finds weakest. */
export async function expectWeakPoints(planner) {
  const [weakest] = meshFailuresNow(SHARED_MESH).weakPoints;
  await expect(planner.status).toContainText('21 nodes');
  await planner.button('Design').click();
  await planner.page.getByRole('menuitem', { name: /What If One Fails/ }).click();
  await expect(planner.page.getByRole('status', { name: 'Weak points' })).toContainText(
    describeCut(SHARED_MESH, weakest),
    { timeout: 60_000 },
  );
}

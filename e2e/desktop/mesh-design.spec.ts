import { expect } from '@playwright/test';
import { chain, chatting } from '../../solver/planning/mesh/mesh.testkit';
import { test } from '../support/desktop';

const requiring = (mesh) => ({ ...mesh, requirements: { delivered: 0.9 } });
const panelOf = (planner) => planner.page.getByRole('region', { name: 'Proposal' });
const proposed = (planner) =>
  expect(planner.button('Apply', panelOf(planner))).toBeVisible({ timeout: 45_000 });

test('Compare offers a design, whose figures it shows once that is applied', async ({ planner, file }) => {
  const [{ page }, panel] = [planner, panelOf(planner)];
  const verdict = page.getByRole('status', { name: 'Verdict' });
  await planner.open(file('row.d2d', requiring(chatting(chain(6), { preset: 'short-fast' }))));
  await planner.button('Design').click();
  await expect(page.getByRole('menuitem')).toHaveText([
    /Choose Preset and Routers/,
    /Place Relays/,
    /Where Would a Relay/,
    /What If One Fails/,
  ]);
  await planner.press('Escape');

  await planner.button('Choose Preset and Routers').click();
  await proposed(planner);
  await expect(panel.getByRole('status')).toContainText('LongFast with no router and a hop limit of 4');
  await expect(panel).not.toContainText(/collisions|route\b|MLT/);
  const reach = await panel
    .getByRole('row', { name: /^Reach/ })
    .getByRole('cell')
    .last()
    .innerText();
  await planner.button('Apply', panel).click();
  await expect(verdict).toContainText('The mesh meets its requirements under LongFast');
  await expect(page.getByRole('row', { name: /LongFast/ })).toContainText(reach);
  await planner.menu('Undo');
  await expect(verdict).toContainText('misses its requirements under ShortFast');
});

test('a relay joins two islands, and is then their weak point', async ({ planner, file }) => {
  const panel = panelOf(planner);
  await planner.open(file('apart.d2d', requiring(chatting([-0.2, 0, 5, 5.2].map((km) => [km, 0])))));
  await planner.menu('Place Relays');
  await panel.getByLabel('Type').selectOption('node');
  await proposed(planner);
  await expect(panel.getByRole('status')).toContainText('The design adds 1 relay');
  await expect(panel).not.toContainText(/Second path|Minimum chance|Battery life/);
  await planner.button('Apply', panel).click();
  await planner.menu('What If One Fails?');
  await expect(planner.page.getByRole('status', { name: 'Weak points' })).toContainText(
    /Without Relay 1, the reach falls from \d+% to 33%, and n0, n1, n2 and .* lose most of what they send or receive\./,
    { timeout: 30_000 },
  );
});

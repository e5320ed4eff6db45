import { expect } from '@playwright/test';
import { chain, mesh } from '../../solver/planning/mesh/mesh.testkit';
import { example } from '../../solver/project/projects.testkit';
import { test } from '../support/desktop';

const legendOf = ({ page }) => page.getByRole('group', { name: 'Legend' });
const cardOf = ({ page }) => page.getByRole('group', { name: 'Selected node' });

test('a message spreads hop by hop, and the lines follow a drag', async ({ planner, file }) => {
  const { page } = planner;
  const [legend, card] = [legendOf(planner), cardOf(planner)];
  await page.emulateMedia({ reducedMotion: 'no-preference' });
  await planner.open(file('chain.d2d', mesh(chain(5), [{}], { hopLimit: 2 })));
  await expect(legend).toContainText('Select a node to see its message spread.');
  await legend.getByLabel('Colour nodes by').selectOption('Channel use');
  await expect(legend).toContainText(/40%\+\s*25%\s*0%/);
  await legend.getByLabel('Colour nodes by').selectOption('Reach');

  await planner.goTo('n0');
  await expect(card).toContainText(/A message from n0 reached 3 of 4 nodes in .* s, with 2 repeats\./);
  await expect(legend).toContainText('Never reached');
  await planner.button('Previous hop').click();
  await expect(card).toContainText('Within 2 hops, a message from n0 reached 2 of 4 nodes');
  await expect(legend).not.toContainText('Hop 3');
  await planner.button('Play the hops').click();
  await expect(card).toContainText('Hop 3 of 3');
  await expect(planner.button('Play the hops')).toBeVisible();
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await expect(planner.button('Play the hops')).toBeHidden();
  await page.emulateMedia({ reducedMotion: null });

  await planner.choose('Neighbours');
  await expect(card).toContainText('n0 hears 1 node, and is heard by it.');
  await expect(planner.readout('Range')).toHaveText('2.90 km');
  await planner.choose('Message');
  // No simulation runs during a drag.
  await planner.map.focus();
  for (let step = 0; step < 12; step++) await planner.press('-');
  await planner.goTo('n0');
  const [x, y] = await planner.centre();
  await planner.point([x, y]);
  await page.mouse.down();
  await planner.point([x - 300, y], 6);
  await expect(card).toContainText('n0 is out of range of every other node.');
  await expect(legend).toContainText('Cut off');
  await page.mouse.up();
  await expect(card).toContainText('A message from n0 reached 0 of 4 nodes, with no repeats.');
});

test('a selected flow to a group lights up its members', async ({ planner, file }) => {
  const groups = [{ id: 'all', name: 'Team', members: ['n0', 'n2'] }];
  await planner.open(file('team.d2d', { ...mesh(chain(3), [{}]), groups }));
  await planner.tab('Traffic');
  const [x, y] = await planner.centre();
  const isLit = async (id) => {
    await planner.map.focus();
    await planner.goTo(id);
    await planner.page.getByRole('grid').getByText('Team').click();
    await expect(cardOf(planner)).toBeHidden();
    const [red, , blue] = await planner.colourAt([x + 2, y + 10]);
    return blue - red > 30;
  };
  await expect.poll(() => isLit('n2')).toBe(true);
  await expect.poll(() => isLit('n1')).toBe(false);
});

test('a mesh has its profiles and its coverage, and no study of its own', async ({ planner, file }) => {
  const { page } = planner;
  const { devices, propagation } = example('hill-farms');
  const project = mesh(chain(2), [{}]);
  await planner.open(
    file('hills.d2d', {
      ...project,
      propagation: { model: 'free-space', terrain: propagation.terrain },
      devices: project.devices.map((node, i) => ({
        ...node,
        lat: devices[i].lat,
        lon: devices[i].lon,
        heightM: 30,
      })),
    }),
  );
  await planner.tab('Terrain');
  await expect(page.getByText('Select two nodes')).toBeVisible();
  await planner.map.focus();
  await planner.press('Mod+a');
  await expect(page.getByRole('status', { name: 'Diffraction' })).toContainText(
    /n0 → n1: .* dB of diffraction\.\s+They hear each other, with .* dB to spare\./,
  );

  await planner.button('Coverage').click();
  const coverage = page.getByRole('region', { name: 'Coverage' });
  await expect(coverage).toContainText('to any node');
  await expect(coverage).toContainText('A node is covered on', { timeout: 30_000 });

  await planner.tab('Studies');
  await expect(page.getByText('a Meshtastic mesh has none to solve')).toBeVisible();
  await expect(planner.button('Run')).toBeHidden();
  await page.getByLabel('Run on').selectOption('Random networks');
  await page.getByLabel('Networks', { exact: true }).fill('2');
  await planner.press('Enter');
  await planner.button('Run').click();
  await expect(planner.button('Export CSV…')).toBeVisible({ timeout: 30_000 });
});

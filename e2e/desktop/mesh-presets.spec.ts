import { join } from 'node:path';
import { expect } from '@playwright/test';
import { ROOT } from '../../electron/launch/setup.js';
import { test } from '../support/desktop';
import { readJson } from '../support/files';

const BASE = readJson(join(ROOT, 'solver/planning/mesh/fixtures/mesh-1.d2d'));
const [LONG_FAST] = BASE.radios[0].modes;
const SHORT_FAST = {
  id: 'short-fast',
  sensitivityDbm: -121.5,
  lora: { ...LONG_FAST.lora, spreadingFactor: 7 },
};

/** Nodes 2 km apart, of which the first sends. LongFast carries 2.9 km, and ShortFast 1.4 km. */
const chain = (count) => ({
  ...BASE,
  radios: [{ ...BASE.radios[0], modes: [LONG_FAST, SHORT_FAST] }],
  devices: Array.from({ length: count }, (_, i) => ({ id: `n${i}`, type: 'node', lat: 0, lon: 0.018 * i })),
  groups: [{ id: 'all' }],
  flows: [{ id: 'chat', from: 'n0', group: 'all', bytes: 40, intervalS: 600 }],
  requirements: { delivered: 0.9 },
});

const rowOf = ({ page }, name) => page.getByRole('table', { name: 'Presets' }).getByRole('row', { name });

test('a mesh compares its presets, and picking one is an edit', async ({ planner, file }) => {
  const { page, verdict, status } = planner;
  await planner.open(file('chain.d2d', chain(3)));
  await expect(verdict).toContainText('The mesh meets its requirements under LongFast.');
  await expect(rowOf(planner, 'ShortFast')).toContainText('✕ 1 flow');
  await expect(page.getByRole('tab', { name: /Links|Schemes/ })).toHaveCount(0);

  await planner.choose('ShortFast');
  await expect(verdict).toContainText(
    'misses its requirements under ShortFast. It would meet them under LongFast.',
  );
  await expect(planner.field('Preset')).toHaveValue('short-fast');
  expect(await planner.rows('Traffic')).toMatchObject([
    { Reach: '✕ 0%', 'Main cause of loss': 'no copy arrived' },
  ]);
  await planner.button('Undo Set Preset').click();
  await expect(page.getByRole('banner').getByRole('combobox', { name: 'Preset' })).toHaveValue(
    'preset:long-fast',
  );
  expect((await planner.rows('Devices')).map((row) => row.Receives)).toEqual(['none', '100%', '100%']);
  await planner.tab('Band');
  await expect(page.getByRole('region', { name: 'Channel use' })).toContainText('No node is above the 25%');

  await planner.tab('Alternatives');
  await planner.button('New Alternative').click();
  await planner.set('Hop limit', '0');
  const alternatives = page.getByRole('table', { name: 'Alternatives' }).getByRole('row');
  await expect(alternatives.nth(1)).toContainText(/LongFast\s*met/);
  await expect(alternatives.nth(2)).toContainText(/missed by 1 flow\s*50\.00 ±/);

  // The report is asked for while the last figures may still be on show, and must wait for the new ones.
  await planner.set('Hop limit', '2');
  const html = String(await planner.report(file('chain.html')));
  expect(html).toContain('The mesh meets its requirements under LongFast.');
  await expect(status).not.toContainText('before collisions');
});

test('during a drag, a mesh keeps its last figures, marked as out of date', async ({ planner, file }) => {
  const { page, verdict, status } = planner;
  await planner.open(file('chain.d2d', chain(3)));
  await planner.goTo('0, 0.018');
  const table = page.getByRole('table', { name: 'Presets' });
  const shown = async () => [
    await table.textContent(),
    Object.values(await table.boundingBox()).map(Math.round),
  ];
  const [before, [x, y]] = [await shown(), await planner.centre()];
  await planner.point([x, y]);
  await page.mouse.down();
  await planner.point([1.8 * x, y], 5);
  await expect(status).toContainText('LongFast: out of date');
  await expect(rowOf(planner, 'LongFast')).toHaveAttribute('aria-busy', 'true');
  expect(await shown()).toEqual(before);
  await page.mouse.up();
  await expect(status).toContainText('LongFast: simulated');
  await expect(verdict).toContainText('The mesh misses its requirements under LongFast');
});

test('a mesh that cannot be simulated says why, and has no figures', async ({ planner, file }) => {
  await planner.open(file('large.d2d', chain(2001)));
  await expect(planner.verdict).toHaveText(
    'The mesh has no figures, because it could not be simulated. This mesh has 2,001 nodes, and the simulation takes at most 2,000.',
  );
  await expect(planner.status).toContainText('LongFast: not simulated');
  await expect(planner.page.getByRole('table', { name: 'Presets' })).toHaveCount(0);
});

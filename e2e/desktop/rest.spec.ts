import { writeFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { formatDuration } from '../../solver/text/units';
import { test } from '../support/desktop';
import { cli, examplePath, readJson } from '../support/files';

test('an infeasible plan shows its rest beside the remedies, and says what is left out', async ({
  planner,
  file,
}) => {
  const project = readJson(examplePath('vineyard'));
  const links = project.links
    .filter(({ from }) => from !== 's2')
    .map((link) => (link.from === 's5' ? { ...link, extraLossDb: 30 } : link));
  const flows = project.flows.filter(({ from }) => from !== 's2' && from !== 's5');
  writeFileSync(file('broken.d2d'), JSON.stringify({ ...project, links }));
  writeFileSync(file('rest.d2d'), JSON.stringify({ ...project, flows }));
  const [{ devices }] = JSON.parse(cli('run', file('rest.d2d'), '--json').stdout).results;
  const life = formatDuration(devices.find(({ id }) => id === 's3').lifetimeS);

  await planner.resize(1280, 720);
  await planner.open(file('broken.d2d'));
  await expect(planner.verdict).toContainText('1 flow has no route: S2 → any gateway.');
  await expect(planner.status).toContainText(/MPEE: infeasible\s*rest of the plan: optimal/);
  await expect(planner.page.getByRole('button', { name: /^Apply: / }).first()).toBeInViewport({ ratio: 1 });
  const rest = planner.page.getByRole('status', { name: 'The rest' });
  await expect(rest).toBeInViewport({ ratio: 1 });
  await expect(rest).toContainText(new RegExp(`without 2 flows \\(S2 .* S5 [^]*${life}.*S3 empties first`));
  await planner.button('Hide remedies').click();
  await expect(planner.page.getByRole('row', { name: 'First battery empty' })).toBeInViewport({ ratio: 1 });
  expect((await planner.comparison())['First battery empty'][0]).toBe(life);

  const lives = Object.fromEntries(
    (await planner.rows('Devices')).map((row) => [row.Name, row['Battery life']]),
  );
  expect(lives).toMatchObject({ S2: 'traffic left out', S3: life, S5: 'traffic left out' });
  await planner.tab('Links');
  await planner.page.getByRole('gridcell', { name: 'S5', exact: true }).click();
  await expect(planner.readout('Margin')).toContainText('lacks');
  await planner.page.getByRole('gridcell', { name: 'S3', exact: true }).click();
  await expect(planner.readout('Mode')).toHaveText(/^SF\d/);
  await expect(planner.inspector).toContainText('These figures are of the rest of the plan');
});

test('the verdict and the map follow the criterion and the scenario on show', async ({ planner }) => {
  await expect(planner.verdict).toContainText('Under MPEE, Medic empties first, after 2 d 4 h.');
  await planner.choose('Drain');
  await expect(planner.verdict).toContainText('Under MPEE, Search 3 empties first, after 9 h 50 min.');
  await expect(planner.page.getByText('Charge when the first battery runs out in Drain')).toBeVisible();
  await planner.choose('MGO');
  await expect(planner.verdict).toContainText(/Under MGO, [\w ]+ empties first, after 6 h 4 min/);
});

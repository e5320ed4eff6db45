import { existsSync, readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { PNG } from 'pngjs';
import { test } from '../support/desktop';
import { cli, examplePath, readJson } from '../support/files';
import { pdfLetters } from '../support/pdf';

test('in the dark theme, a study’s chart names its marks and exports what the command line writes', async ({
  planner,
  file,
}) => {
  const { page } = planner;
  await page.emulateMedia({ colorScheme: 'dark' });
  await planner.tab('Studies');
  await page.getByLabel('Study', { exact: true }).selectOption('Fig. 3');
  await planner.button('Run').click();
  await expect(page.getByRole('list', { name: 'Legend' }).first().getByRole('listitem')).toHaveText(
    [
      'MPEE',
      'MGO',
      'MPO',
      'MSEE',
      'MMEE',
      'MGEE',
      'Some networks infeasible',
      '95% confidence interval, if larger than the marker',
    ],
    { timeout: 60_000 },
  );
  await expect(page.getByRole('row', { name: /^25\.0 dBm/ })).toContainText(/5\.54 Mbit\/J±\d/);

  const exported = async (extension, label) => {
    await planner.willPick(file(`see.${extension}`));
    await planner.exportChart('SEE versus Pmax', label);
    await expect(page.getByText(`Exported see.${extension}.`)).toBeVisible();
    return readFileSync(file(`see.${extension}`));
  };
  cli('study', 'fig3', '--charts', file('cli'));
  const written = (extension) => readFileSync(file(`cli/fig3-see-versus-pmax.${extension}`));
  expect(String(await exported('svg', 'Figure as SVG…'))).toBe(String(written('svg')));
  expect(pdfLetters(await exported('pdf', 'Figure as PDF…'))).toEqual(pdfLetters(written('pdf')));
  const rounded = (csv) => String(csv).replace(/\d+\.\d+/g, (number) => Number(number).toPrecision(7));
  expect(rounded(await exported('csv', 'Data as CSV…'))).toBe(rounded(written('csv')));
  const { data, width } = PNG.sync.read(await exported('png', 'Figure as PNG…'));
  expect([width > 1500, ...data.subarray(0, 4)]).toEqual([true, 255, 255, 255, 255]);
});

test('a name that a PDF cannot show is refused with its cause', async ({ planner, file }) => {
  const project = readJson(examplePath('paper'));
  project.devices[0].name = '基地';
  await planner.open(file('plan.d2d', project));
  await planner.willPick(file('lives.pdf'));
  await planner.exportChart('Battery life per device', 'Figure as PDF…');
  await expect(planner.alert).toContainText(/A PDF cannot show .基地/);
  expect(existsSync(file('lives.pdf'))).toBe(false);
});

test('the paper’s example, and no other, says why Table III counts fewer messages', async ({ planner }) => {
  const note = planner.page.getByRole('note', { name: 'Table III' });
  await expect(note).toBeHidden();
  await planner.open(examplePath('paper'));
  await planner.choose('Drain');
  const [messages] = (await planner.comparison())['Messages on one charge'];
  await planner.button('Show the steps', note).click();
  await expect(planner.page.getByText(`delivers ${messages} messages on one charge`)).toBeInViewport();
});

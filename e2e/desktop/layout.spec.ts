// The window at its smallest size, measured.
import { expect } from '@playwright/test';
import { STARTS } from '../../solver/presentation/starts';
import { test } from '../support/desktop';
import { examplePath, readJson } from '../support/files';

const EXAMPLES = ['paper', 'rescue-team', 'lora-sensors', 'solar-mesh', 'hill-farms'];

test.beforeEach(({ planner }) => planner.resize(1280, 720));

/** In the page: the choices and labels that have less room than their text takes. Each select is tried with every option. */
function cutTexts() {
  const ruler = document.createElement('canvas').getContext('2d');
  const ARROW_PX = 22;
  for (const section of document.querySelectorAll('aside details')) section.open = true;
  const cut = [];
  for (const select of document.querySelectorAll('select')) {
    if (!select.offsetWidth) continue;
    const { font, lineHeight } = getComputedStyle(select);
    const { dataset } = select.parentElement;
    const shown = dataset.text;
    if (shown !== undefined && shown !== select.selectedOptions[0]?.text)
      cut.push(`${shown} is not the choice`);
    ruler.font = font;
    for (const { text, selected } of select.options) {
      // A list of things to add only ever shows its first line.
      if (select.selectedOptions[0]?.disabled && !selected) continue;
      if (shown !== undefined) dataset.text = text;
      const lines =
        shown === undefined ? 1 : Math.floor(select.offsetHeight / (parseFloat(lineHeight) || 15));
      const frame = select.closest('aside, .floating, [role=tabpanel], body');
      const sticksOut = !select.closest('table') && frame.scrollWidth > frame.clientWidth;
      if (sticksOut || ruler.measureText(text).width > lines * (select.clientWidth - ARROW_PX))
        cut.push(text);
    }
    if (shown !== undefined) dataset.text = shown;
  }
  for (const label of document.querySelectorAll('.setting > :first-child'))
    if (label.scrollWidth > label.clientWidth) cut.push(label.textContent);
  return cut;
}

test('no choice or label is cut off, in the inspector, on the map or in a dialog', async ({ planner }) => {
  const { page } = planner;
  const cut = new Set();
  const look = async () => {
    // The first look unfolds the sections.
    await page.evaluate(cutTexts);
    for (const text of await page.evaluate(cutTexts)) cut.add(text);
  };
  for (const name of EXAMPLES) {
    const { devices, links } = readJson(examplePath(name));
    await planner.open(examplePath(name));
    await look();
    await planner.goTo(devices.at(-1).name ?? devices.at(-1).id);
    await look();
    await planner.tab(links.length > 0 ? 'Links' : 'Traffic');
    await page.getByRole('gridcell').first().click();
    await look();
  }
  await planner.tab('Studies');
  await planner.choose('Device');
  await planner.button('Coverage').click();
  await look();
  for (const dialog of ['Map Source…', 'Add Random Deployment…', 'Report as HTML…', 'Place Gateways…']) {
    await planner.menu(dialog);
    await look();
    await planner.press('Escape');
  }
  for (const { name } of STARTS) {
    await planner.menu('New…');
    await planner.choose(name);
    await look();
    await planner.button('Create').click();
    await look();
  }
  expect([...cut]).toEqual([]);
});

test('the toolbar fits with all criteria and an alternative', async ({ planner }) => {
  const { page } = planner;
  await planner.button('Criteria').click();
  const unchecked = page.getByRole('menuitemcheckbox', { checked: false });
  while (await unchecked.count()) await unchecked.first().click();
  await planner.press('Escape');
  await expect(page.getByRole('radiogroup', { name: 'Criterion shown' }).getByRole('radio')).toHaveCount(7);
  const squeezed = () =>
    page
      .getByRole('banner')
      .evaluate((bar) =>
        [bar, ...bar.querySelectorAll(':scope > :not(h1), button')]
          .filter(
            (part) =>
              part.scrollWidth > part.clientWidth + 1 || part.getBoundingClientRect().right > innerWidth,
          )
          .map(({ textContent }) => textContent),
      );
  for (const name of ['rescue-team', 'lora-sensors']) {
    await planner.open(examplePath(name));
    expect(await squeezed()).toEqual([]);
    await planner.menu('New Alternative');
    await expect(page.getByRole('banner').getByRole('combobox')).toBeVisible();
    expect([...(await squeezed()), ...(await page.evaluate(cutTexts))]).toEqual([]);
    await planner.press('Mod+z');
  }
});

test('neither a warning nor a missed requirement pushes a chart out of view', async ({ planner, file }) => {
  const { page } = planner;
  const panel = page.getByRole('tabpanel');
  const hidden = () =>
    panel.evaluate((frame) =>
      [...frame.querySelectorAll('figure')]
        .filter((chart) => chart.getBoundingClientRect().bottom > frame.getBoundingClientRect().bottom)
        .map((chart) => chart.querySelector('h3').textContent),
    );
  // Longer messages than the scheme's packets bring a warning on a shared band, and MPO misses the required life of the LoRa sensors.
  for (const [name, changes] of [
    ['rescue-team', { traffic: { messageBits: 320, messages: 1000 } }],
    ['lora-sensors', {}],
  ]) {
    await planner.open(file(`${name}.d2d`, { ...readJson(examplePath(name)), ...changes }));
    await planner.choose('MPO');
    await expect(planner.verdict).toContainText('The plan misses its requirements');
    await planner.settled();
    if (changes.traffic) await expect(page.getByRole('region', { name: 'Warnings' })).toBeInViewport();
    expect(await panel.getByRole('figure').count()).toBeGreaterThanOrEqual(3);
    await expect.poll(hidden, name).toEqual([]);
  }
});

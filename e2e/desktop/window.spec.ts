import { rmSync } from 'node:fs';
import { expect } from '@playwright/test';
import { SHAPES } from '../../solver/bench/networks';
import { test } from '../support/desktop';
import { examplePath, readJson } from '../support/files';

test('a later start reopens the last file, under the same criterion and with the results still folded', async ({
  launch,
  file,
}) => {
  const first = await launch();
  await first.resize(1280, 720);
  const open = await first.map.boundingBox();
  expect(open.height).toBeGreaterThan((await first.page.evaluate(() => innerHeight)) / 2);
  await first.open(file('last.d2d', readJson(examplePath('vineyard'))));
  await first.button('Fold the Results').click();
  await expect(first.verdict).toContainText('empties first');
  expect((await first.map.boundingBox()).height).toBeGreaterThan(open.height + 180);
  await first.choose('MPO');
  await first.quit();

  const second = await launch();
  await second.showsFile(file('last.d2d'));
  await expect(second.page.getByRole('tab')).toHaveCount(0);
  await expect(second.status).toContainText('MPO: optimal');
  await second.menu('New Alternative');
  await expect(second.page.getByRole('tab', { name: 'Alternatives' })).toHaveAttribute(
    'aria-selected',
    'true',
  );
  await second.press('Mod+z');
  await second.quit();

  rmSync(file('last.d2d'));
  const third = await launch();
  await expect(third.status).toContainText('7 devices');
  await expect(third.alert).toHaveCount(0);
});

test('fields take units, the inspector starts at its top, and a notice stays on the map', async ({
  planner,
  file,
}) => {
  await planner.resize(1280, 720);
  await planner.set('Bandwidth', '1250 kHz');
  await expect(planner.field('Bandwidth')).toHaveValue('1.25');
  await planner.set('Message size', '40 bytes');
  await expect(planner.field('Message size')).toHaveValue('320');
  await planner.page.getByRole('button', { name: 'Count messages as the scheme’s packets' }).waitFor();
  await expect(planner.status).not.toContainText('with warnings');
  expect(await planner.inspector.evaluate(({ scrollTop }) => scrollTop)).toBeGreaterThan(0);
  await planner.goTo('Relay');
  expect(await planner.inspector.evaluate(({ scrollTop }) => scrollTop)).toBe(0);
  await planner.set('Height', '30 ft');
  await expect(planner.field('Height')).toHaveValue('9.144');
  await planner.unfold('Portable relay');
  await planner.set('Idle power', '20 µA');
  await expect(planner.field('Idle power')).toHaveValue('0.077');

  await planner.drop(file('broken.d2d', '{'));
  const [notice, map] = [await planner.alert.boundingBox(), await planner.map.boundingBox()];
  expect(notice.y + notice.height).toBeLessThan(map.y + map.height);
  expect(notice.x + notice.width).toBeLessThan(map.x + map.width);
});

test('the manual opens beside the work, with its pictures, and every link in it leads to its heading', async ({
  planner,
}) => {
  await planner.press('F1');
  const manual = planner.page.getByRole('complementary', { name: 'Manual' });
  await expect(manual.getByRole('heading', { name: 'Guide' })).toBeVisible();
  await manual.getByRole('link', { name: 'criterion' }).click();
  await expect(manual.getByRole('heading', { name: 'Criteria' })).toBeInViewport();

  const [anchors, links] = [[], []];
  for (const page of await manual.getByRole('option').evaluateAll((all) => all.map(({ value }) => value))) {
    await manual.getByLabel('Page', { exact: true }).selectOption(page);
    const found = await manual.getByRole('article').evaluate(async (article) => {
      await Promise.all([...article.querySelectorAll('img')].map((image) => image.decode()));
      const all = (name) => [...article.querySelectorAll(`[${name}]`)].map((node) => node.getAttribute(name));
      return [all('data-anchor'), all('href')];
    });
    anchors.push(`${page}.md`, ...found[0].map((anchor) => `${page}.md#${anchor}`));
    links.push(...found[1].map((href) => href.replace(/^#/, `${page}.md#`)));
  }
  expect(links.length).toBeGreaterThan(30);
  expect(links.filter((href) => !anchors.includes(href))).toEqual([]);
  await planner.button('Close the Manual').click();
  await expect(manual).toBeHidden();
});

test('Escape leaves the selection, and then a proposal', async ({ planner }) => {
  await planner.goTo('Relay');
  await planner.menu('Find Routes');
  await planner.press('Escape');
  await expect(planner.button('Discard')).toBeVisible();
  await planner.goTo('Search 1');
  await planner.inspector
    .getByRole('button', { name: /^Search 1 → / })
    .first()
    .click();
  await planner.press('Escape');
  await expect(planner.button('Discard')).toBeVisible();
  await planner.press('Escape');
  await expect(planner.button('Discard')).toHaveCount(0);
});

test('in a large plan, a drag leaves the still links in view, and all figures catch up when it pauses', async ({
  planner,
  file,
}) => {
  const { page } = planner;
  await planner.open(file('large.d2d', SHAPES.tree(2400)));
  await planner.goTo('d900');
  const inked = () =>
    page.locator('canvas.redrawn').evaluateAll((canvases) =>
      canvases.slice(1).map((canvas) => {
        const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
        return data.filter((alpha, i) => i % 4 === 3 && alpha > 0).length;
      }),
    );
  const table = page.getByRole('table', { name: 'Comparison' });
  const [x, y] = await planner.centre();
  await planner.settled();
  const before = await table.textContent();
  await planner.drag([x, y], [x + 150, y]);
  await planner.settled();
  const after = await table.textContent();
  expect(after).not.toBe(before);
  const [whole] = await inked();
  await planner.press('Mod+z');

  await planner.point([x, y]);
  await page.mouse.down();
  await planner.point([x + 150, y], 4);
  await expect(planner.status).toContainText('still solving');
  await expect(table).toHaveText(after);
  const [still, moving] = await inked();
  expect(still / whole).toBeGreaterThan(0.9);
  expect(moving / whole).toBeLessThan(0.2);
  await page.mouse.up();
  await expect(planner.status).not.toContainText('still solving');
});

test('the map follows a change of theme that comes while it is being redrawn', async ({ planner }) => {
  const { page } = planner;
  await page.emulateMedia({ colorScheme: 'light' });
  await planner.map.focus();
  // Selecting and deselecting without a pause redraws the map between any two frames.
  const channel = await page.evaluateHandle(() => {
    const own = new MessageChannel();
    own.port1.onmessage = ({ data: selects }) => {
      dispatchEvent(
        new KeyboardEvent(
          'keydown',
          selects ? { key: 'a', ctrlKey: true, metaKey: true } : { key: 'Escape' },
        ),
      );
      own.port2.postMessage(!selects);
    };
    own.port2.postMessage(true);
    return own;
  });
  const grid = () =>
    planner.map
      .locator('canvas')
      .first()
      .evaluate((canvas) => canvas.toDataURL());
  const light = await grid();
  for (const colorScheme of ['dark', 'light', 'dark']) {
    await page.emulateMedia({ colorScheme });
    await expect.poll(async () => (await grid()) === light).toBe(colorScheme === 'light');
  }
  await channel.evaluate(({ port1 }) => port1.close());
});

import { spawnSync } from 'node:child_process';
import { expect } from '@playwright/test';
import axe from 'axe-core';
import { COMMANDS } from '../../solver/service/commands';
import { ALONE, test } from '../support/desktop';
import { whyNoTyping } from '../support/machine.js';

test('a network is drawn and changed by keyboard alone', async ({ planner }) => {
  const keys = async (...presses) => {
    for (const press of presses) await planner.press(press);
  };
  await keys('Mod+n', 'ArrowDown', 'ArrowDown', 'ArrowDown', 'Enter');
  await expect(planner.status).toContainText('0 devices');
  await keys(
    'F6',
    'd',
    'Enter',
    'ArrowRight',
    'ArrowRight',
    'Enter',
    'ArrowUp',
    'Enter',
    'l',
    'Enter',
    'n',
    'Enter',
    'Escape',
    'n',
  );
  await expect(planner.status).toContainText('3 devices, 1 link');
  await planner.set('Add a link to', 'device 2');
  expect(await planner.pairs()).toEqual(['3>1', '1>2']);
  const [before] = await planner.rows('Links');
  await keys('F6', 'ArrowLeft');
  expect(parseFloat((await planner.rows('Links'))[0].Distance)).toBeGreaterThan(parseFloat(before.Distance));
  await planner.page.getByRole('grid').focus();
  await keys('ArrowDown', 'F6', 'Shift+F10');
  await expect(planner.page.getByRole('menuitem', { name: 'Reverse' })).toBeVisible();
  await keys('Escape');
  await expect(planner.page.getByRole('menu')).toBeHidden();
  await keys('t');
  expect(await planner.pairs()).toEqual(['3>1', '1>2', '1>3']);
});

test('the menu and the help sheet hold every command, and the examples solve', ALONE, async ({ planner }) => {
  const labels = await planner.app.evaluate(({ Menu }) => {
    const all = (menu) => menu.items.flatMap((item) => (item.submenu ? all(item.submenu) : [item.label]));
    return all(Menu.getApplicationMenu());
  });
  expect(labels).toEqual(expect.arrayContaining(Object.values(COMMANDS).map(({ label }) => label)));
  for (const [example, size] of [
    ['The Paper’s Setup', '16 devices'],
    ['Sensor Field', '26 devices'],
    ['Rescue Team with a Relay', '7 devices'],
  ]) {
    await planner.menu(example);
    await expect(planner.status).toContainText(new RegExp(`[A-Z]: optimal.*${size}`, 's'));
  }
  const headings = planner.page.getByRole('table', { name: 'Comparison' }).locator('th');
  expect(await headings.evaluateAll((cells) => cells.filter(({ title }) => title.length > 20).length)).toBe(
    14,
  );
  await planner.press('?');
  expect(await planner.dialog.locator('dt').allTextContents()).toEqual(
    expect.arrayContaining(Object.values(COMMANDS).flatMap(({ label, keys }) => (keys ? [label] : []))),
  );
});

for (const colorScheme of ['light', 'dark']) {
  test(`axe finds no serious violation in the ${colorScheme} theme`, async ({ planner }) => {
    const { page } = planner;
    await page.emulateMedia({ colorScheme });
    await page.evaluate(axe.source);
    const found = [];
    const audit = async (screen) => {
      await planner.settled();
      // Every rule still runs, but only the elements that break one are described.
      const options = { preload: false, resultTypes: ['violations'] };
      const { violations, passes } = await page.evaluate((given) => window.axe.run(given), options);
      expect(passes.length).toBeGreaterThan(5);
      for (const { id, impact, nodes } of violations)
        if (/serious|critical/.test(impact)) found.push(`${screen}: ${id}: ${nodes[0].html.slice(0, 160)}`);
    };
    await planner.menu('New Alternative');
    await planner.tab('Studies');
    await planner.button('Run').click();
    await page.getByRole('table').waitFor();
    for (const tab of await page.getByRole('tab').allTextContents()) {
      await planner.tab(tab);
      await audit(tab);
    }
    await planner.tab('Devices');
    await planner.goTo('Relay');
    await audit('a device');
    await planner.tab('Links');
    await page.getByRole('gridcell').first().click();
    await audit('a link');
    await planner.tab('Traffic');
    await page.getByRole('gridcell').first().click();
    await audit('a flow');
    for (const command of [
      'Go To…',
      'Map Source…',
      'Add Random Deployment…',
      'Keys and Gestures',
      'New…',
      'Report as PDF…',
    ]) {
      await planner.menu(command);
      await expect(planner.dialog).toBeVisible();
      await audit(command);
      await planner.press('Escape');
      await expect(planner.dialog).toBeHidden();
    }
    for (const command of ['Manual', 'Fold or Unfold the Results', 'Device Tool'])
      await planner.menu(command);
    await page.getByRole('article').waitFor();
    await audit('the manual, folded results and the Device tool');
    for (const command of ['Manual', 'Fold or Unfold the Results', 'Select Tool'])
      await planner.menu(command);
    await planner.click([80, 200], 'right');
    await audit('the context menu');
    await planner.press('Escape');
    await planner.tab('Compare');
    await planner.set('Loss exponent', '4');
    await planner.set('Bandwidth', 'none');
    await audit('an infeasible plan');
    expect(found).toEqual([]);
  });
}

// Only X11 lets a test read the title of a system dialog.
if (process.platform === 'linux' && !whyNoTyping()) {
  test('About names the program', async ({ planner }) => {
    await planner.menu('About');
    await expect.poll(() => spawnSync('xdotool', ['search', '--name', '^About D2D Planner$']).status).toBe(0);
  });
}

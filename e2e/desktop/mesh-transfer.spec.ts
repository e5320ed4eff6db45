import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { strFromU8, unzipSync } from 'fflate';
import { test } from '../support/desktop';

const NODES = `Name,Lat,Lon,Role,Group
Hill,47.110,8.210,ROUTER,
Ann,47.112,8.215,CLIENT_MUTE,Rescue
Ben,47.108,8.204,CLIENT,Rescue
`;

test('a list of nodes becomes a mesh, whose workbook comes back and whose settings are saved', async ({
  planner,
  file,
}) => {
  const { dialog, page } = planner;
  await planner.drop(
    file('nodes.csv', NODES),
    file('chat.csv', 'From,To,Traffic\nAnn,Rescue,40 B every 10 min\n'),
  );
  await expect(dialog.getByLabel('Starting point')).toHaveValue('Solar relay mesh');
  await expect(dialog).toContainText('That adds 6 flows to everyone.');
  await planner.button('Import').click();
  await planner.saveAs(file('mesh.d2d'));

  await planner.willPick(file('mesh.xlsx'));
  await planner.menu('Excel Workbook…');
  await expect(page.getByText('Exported mesh.xlsx.')).toBeVisible();
  await planner.drop(file('mesh.xlsx'));
  await expect(dialog).toContainText('No device, link or flow was changed');
  await planner.button('Import').click();
  await expect(page.getByText('Imported 3 devices, 0 links and 7 flows.')).toBeVisible();

  for (const positions of [false, true]) {
    const name = `settings-${positions}.zip`;
    await planner.willPick(file(name));
    await planner.menu('Device Settings…');
    await expect(dialog.getByLabel('Write each node’s position')).not.toBeChecked();
    await dialog.getByLabel('Write each node’s position').setChecked(positions);
    await planner.button('Save…').click();
    await expect(page.getByText(`Exported ${name}.`)).toBeVisible();
    const ann = strFromU8(unzipSync(readFileSync(file(name)))['d2.yaml']);
    expect([ann.includes('role: CLIENT_MUTE'), ann.includes('lat: 47.112')]).toEqual([true, positions]);
  }
});

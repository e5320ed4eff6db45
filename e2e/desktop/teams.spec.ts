import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { test } from '../support/desktop';

const slider = ({ page }) => page.getByRole('slider', { name: 'Time in the shift' });

test('the example says who loses touch, a relay mends that, and the report has the shift', async ({
  planner,
  file,
}) => {
  test.setTimeout(240_000);
  await planner.menu('Search over Generated Hills');
  await planner.set('Step', '10 min');
  await planner.settled();
  await expect(planner.verdict).toContainText(
    /misses its requirements.*Charlie \(all 6\) is out of touch for 2 h/,
  );
  const left = (await planner.comparison())['Lowest charge left'].map(parseFloat);
  expect([left.length, Math.max(...left), left[3] - left[1] > 1]).toEqual([4, left[3], true]);

  await slider(planner).fill('11');
  await planner.settled();
  await expect(planner.status).toContainText(/At 1 h 50 min.*infeasible/);
  await slider(planner).fill('2');
  await planner.settled();
  await expect(planner.status).toContainText(/At 20 min.*[A-Z]: optimal/);

  const path = file('search.html');
  await planner.report(path);
  expect(readFileSync(path, 'utf8')).toMatch(
    /The shift: 12 h.*Charlie \(all 6\).*Out of touch there.*Who is cut off when.*At the start of the shift/s,
  );

  await planner.button('Place Relays').click();
  await expect(planner.inspector).toContainText('With 1 new relay, every device is in touch', {
    timeout: 120_000,
  });
  await planner.button('Apply').click();
  await planner.settled();
  await expect(planner.verdict).toContainText(
    'Over the shift, the plan meets its requirements under all 4 criteria',
  );
});

test('a squad is made, walks a drawn route, and is copied with it', async ({ planner }) => {
  await planner.create('Rescue team');
  await planner.draw([
    [200, 220],
    [240, 220],
    [280, 230],
  ]);
  await expect(planner.verdict).toContainText('Every device stays in touch for the whole shift');
  await planner.press('Mod+a');
  await planner.menu('Make a Group');
  await planner.settled();
  await expect(planner.status).toContainText('3 devices, 1 link, 3 flows');

  await planner.choose('Track');
  for (const point of [
    [240, 90],
    [600, 90],
  ])
    await planner.click(point);
  await planner.button('Done').click();
  await planner.set('Speed', '1 km/h');
  const length = /The track has ([\d.]+) km over 3 points, ending after 1 h/;
  await expect(planner.inspector).toContainText(length);
  await planner.drag([600, 90], [760, 110]);
  await expect(planner.inspector).toContainText(/The track has 2\.\d+ km over 3 points, ending after 2 h/);
  await planner.press('Mod+z');
  await expect(planner.inspector).toContainText(length);

  await planner.press('Mod+d');
  await planner.settled();
  await expect(planner.status).toContainText('6 devices');
  await expect(planner.inspector).toContainText(length);
});

test('a dropped track takes a device out of reach, and one whose times run backwards is refused', async ({
  planner,
  file,
}) => {
  const gpx = (...times) =>
    `<gpx><trk><name>Dog</name><trkseg>${times.map((time, i) => `<trkpt lat="${45 + 0.1 * i}" lon="3"><time>2026-05-03T${time}:00Z</time></trkpt>`).join('')}</trkseg></trk></gpx>`;
  await planner.create('Rescue team');
  await planner.goTo('45, 3');
  const [x, y] = await planner.centre();
  await planner.draw([
    [x - 30, y],
    [x + 30, y],
  ]);
  await planner.press('Escape');

  await planner.drop(file('back.gpx', gpx('09:00', '08:00')));
  await expect(planner.page.getByRole('region', { name: 'Notices' })).toContainText(
    'The times of the track "Dog" run backwards',
  );
  await planner.drop(file('walk.gpx', gpx('08:00', '14:00')));
  await expect(planner.dialog).toContainText('11.1 km in 6 h');
  await planner.dialog.getByLabel('Dog').selectOption('A new device');
  await planner.button('Import').click();
  await planner.settled();
  await expect(planner.verdict).toContainText(/Dog is out of touch for 1[01] h/);
});

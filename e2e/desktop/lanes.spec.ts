import { expect } from '@playwright/test';
import { SHAPES } from '../../solver/bench/networks';
import { ALONE, test } from '../support/desktop';

test('during a drag, the quick criteria do not wait for a slow one', ALONE, async ({ planner, file }) => {
  // With pools, MGO takes some hundred times as long as MPO.
  const project = SHAPES.stars(1000);
  project.devices[1].name = 'Walker';
  await planner.open(
    file('stars.d2d', { ...project, results: { criteria: [{ criterion: 'mgo' }, { criterion: 'mpo' }] } }),
  );
  await planner.choose('MPO');
  await planner.goTo('Walker');
  await planner.settled();
  // The slow lane never answers.
  await planner.app.evaluate(() => {
    const { prototype } = process.getBuiltinModule('worker_threads').Worker;
    const { postMessage } = prototype;
    prototype.postMessage = function (message) {
      if (message.input.criteria?.join() !== 'mgo') postMessage.call(this, message);
    };
  });
  const draw = planner.readout('Mean consumption');
  const [x, y] = await planner.centre();
  await planner.point([x, y]);
  await planner.page.mouse.down();
  await planner.point([x + 12, y], 3);
  await expect(planner.status).toContainText('still solving MGO');
  await planner.settled();
  const dragged = await draw.textContent();
  await planner.page.mouse.up();
  await expect(planner.status).not.toContainText('still solving MGO');
  await planner.settled();
  await expect(draw).toHaveText(dragged);
});

import { expect } from '@playwright/test';
import { meterField, packetTree, SHAPES } from '../../solver/bench/networks';
import { searchTeam } from '../../solver/bench/teams';
import { writeProject } from '../../solver/project/file';
import { groundDistanceM } from '../../solver/propagation/geodesy';
import { ALONE, test } from '../support/desktop';

/** Where Go To leaves the map. */
const METRES_A_PIXEL = 3.14;
const MOVES = 100;
const WARM_UP = 20;
/** Each with its aims at 1,000 and 10,000 links, as times the 95th percentile at 8. */
const NETWORKS = {
  pairs: [SHAPES.pairs, 1.2, 3],
  'tree on a band': [SHAPES.tree, 1.5, 4],
  'tree of packet radios': [packetTree, 1.5, 4],
};

/** In the page: `nextLatency()` resolves with the time from the next pointer move to the end of the frame that shows its results. */
function instrument() {
  const status = document.querySelector('footer');
  window.nextLatency = () =>
    new Promise((resolve) => {
      let movedMs;
      addEventListener('pointerrawupdate', ({ timeStamp }) => (movedMs = timeStamp), {
        once: true,
        capture: true,
      });
      const observer = new MutationObserver(() => {
        if (status.getAttribute('aria-busy') === 'true') return;
        observer.disconnect();
        // A message that is posted during a frame arrives once that frame has been painted.
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = () => resolve(performance.now() - movedMs);
        requestAnimationFrame(() => port2.postMessage(0));
      });
      observer.observe(status, { attributeFilter: ['aria-busy'] });
    });
}

/** With the whole network in view, the device in its middle is dragged to and fro, over so many pixels. */
async function dragTimes(planner, { devices }, sweepPx = 1) {
  const { page } = planner;
  const middle = (axis) => devices.map((device) => device[axis]).sort((a, b) => a - b)[devices.length >> 1];
  const centre = { lat: middle('lat'), lon: middle('lon') };
  const offCentre = (device) => groundDistanceM(device, centre);
  const middlemost = devices.reduce((a, b) => (offCentre(b) < offCentre(a) ? b : a));
  await planner.goTo((sweepPx > 1 ? devices[0] : middlemost).id);
  const [x, y] = await planner.centre();
  const radiusM = Math.max(...devices.map(offCentre));
  for (let step = 0; step < Math.log2(radiusM / y / METRES_A_PIXEL); step++) await planner.press('-');
  await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve, 300))));
  await planner.point([x, y]);
  await page.mouse.down();
  await planner.point([x + 5, y]);
  await planner.point([x, y]);
  const times = [];
  for (let move = 0; move < WARM_UP + MOVES; move++) {
    await planner.settled();
    await page.evaluate(() => void (window.latency = window.nextLatency()));
    await planner.point([x + 1 + Math.abs(((move + sweepPx) % (2 * sweepPx)) - sweepPx), y]);
    times.push(await page.evaluate(() => window.latency));
  }
  await page.mouse.up();
  await expect(planner.status).toContainText(/optimal|approximate/);
  await planner.press('Mod+z');
  return times.slice(WARM_UP).sort((a, b) => a - b);
}

for (const [name, [make, ...aims]] of Object.entries(NETWORKS))
  test(`pointer move to repainted results: ${name}`, ALONE, async ({ planner, file }) => {
    test.setTimeout(600_000);
    await planner.page.evaluate(instrument);
    const rows = [];
    for (const [i, links] of [8, 1000, 10_000].entries()) {
      const project = make(links);
      await planner.open(file(`${links}.d2d`, writeProject(project)));
      const times = await dragTimes(planner, project);
      const [median, p95] = [0.5, 0.95].map((part) => Math.round(times[Math.floor(part * MOVES)]));
      const [ratio, aim] = [p95 / (rows[0]?.['95th, ms'] ?? p95), aims[i - 1] ?? ''];
      rows.push({
        links,
        'median, ms': median,
        '95th, ms': p95,
        'times 8 links': Number(ratio.toFixed(2)),
        aim: `${aim}${aim && ratio > aim ? ' MISSED' : ''}`,
      });
    }
    console.log(`\nPointer move to repainted results, four criteria, with the Compare tab open: ${name}`);
    console.table(rows);
  });

test(
  'pointer move to repainted results: a gateway among automatic links',
  ALONE,
  async ({ planner, file }) => {
    test.setTimeout(600_000);
    await planner.page.evaluate(instrument);
    const rows = [];
    // The gateway in the middle crosses some 2 km, so that sensors change over on nearly every move.
    for (const [network, project, sweepPx] of [
      ['8 drawn links', packetTree(8), 1],
      ['2,000 sensors, 9 gateways', meterField(2000), 40],
    ]) {
      await planner.open(file(`${sweepPx}.d2d`, writeProject(project)));
      const times = await dragTimes(planner, project, sweepPx);
      const [median, p95] = [0.5, 0.95].map((part) => Math.round(times[Math.floor(part * MOVES)]));
      const ratio = p95 / (rows[0]?.['95th, ms'] ?? p95);
      const aim = rows[0] ? `3${ratio > 3 ? ' MISSED' : ''}` : '';
      rows.push({
        network,
        'median, ms': median,
        '95th, ms': p95,
        'times 8 links': Number(ratio.toFixed(2)),
        aim,
      });
    }
    console.log(
      '\nPointer move to repainted results, four criteria, with the Compare tab open: automatic links',
    );
    console.table(rows);
  },
);

test('pointer move to repainted results: the time slider beside a drag', ALONE, async ({ planner, file }) => {
  test.setTimeout(600_000);
  const { page } = planner;
  await page.evaluate(instrument);
  const rows = [];
  for (const overHills of [false, true]) {
    const project = searchTeam({ overHills });
    await planner.open(file(`${overHills}.d2d`, writeProject(project)));
    const dragged = await dragTimes(planner, project);
    const { x, y, width, height } = await page
      .getByRole('slider', { name: 'Time in the shift' })
      .boundingBox();
    const moveTo = (move) => page.mouse.move(x + width / 8 + 3 * move, y + height / 2);
    await moveTo(-1);
    await page.mouse.down();
    const times = [];
    for (let move = 0; move < WARM_UP + MOVES; move++) {
      await planner.settled();
      await page.evaluate(() => void (window.latency = window.nextLatency()));
      await moveTo(move);
      times.push(await page.evaluate(() => window.latency));
    }
    await page.mouse.up();
    const slid = times.slice(WARM_UP).sort((a, b) => a - b);
    const [dragMs, sliderMs] = [dragged, slid].map((own) => Math.round(own[Math.floor(0.95 * MOVES)]));
    rows.push({
      ground: overHills ? 'hills' : 'level',
      'drag, 95th, ms': dragMs,
      'slider, 95th, ms': sliderMs,
      ratio: Number((sliderMs / dragMs).toFixed(2)),
      aim: `1${sliderMs > dragMs ? ' MISSED' : ''}`,
    });
  }
  console.log('\nPointer move to repainted results, 20 devices in talk groups, with the Compare tab open');
  console.table(rows);
});

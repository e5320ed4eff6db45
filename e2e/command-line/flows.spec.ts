import { expect } from '@playwright/test';
import { cli, examplePath, readJson, test } from '../support/files';

/** A hub that sends a trickle to each of two phones. The link back from one of them is idle. */
function star(typeChanges = {}) {
  const { band, propagation, traffic, schemes, deviceTypes } = readJson(examplePath('paper'));
  const ends = { ab: ['a', 'b'], ac: ['a', 'c'], ba: ['b', 'a'] };
  return {
    ...{ format: 'd2d-planner', version: 2, name: 'Star', band, propagation, traffic, schemes },
    deviceTypes: [{ ...deviceTypes[0], id: 'radio', powerSharing: 'pooled', ...typeChanges }],
    devices: ['a', 'b', 'c'].map((id, i) => ({ id, type: 'radio', lat: 47, lon: 8 + i / 1000 })),
    links: Object.entries(ends).map(([id, [from, to]]) => ({
      id,
      from,
      to,
      scheme: schemes[0].id,
      maxRounds: 3,
    })),
    flows: ['b', 'c'].map((to) => ({ id: to, name: `To ${to}`, from: 'a', to, bytes: 40, intervalS: 600 })),
  };
}

test('shows flows, idle links, and the mend for a warning', ({ file }) => {
  const args = ['solve', file('star.d2d', star()), '--criteria', 'mlt,mpo'];
  const { status, stdout, stderr } = cli(...args);
  expect(status).toBe(0);
  expect(stdout).toMatch(/^To c +a → c +0\.533 bit\/s$/m);
  expect(stdout).toMatch(/^Idle link.*\nb → a +76\.1 m/m);
  expect(stdout).toMatch(/^Flow +Packet loss +Delay\nTo b +\S+% +[\d.]+ \S?s$/m);
  expect(stdout).toMatch(/^MLT, longest life: optimal, objective [\d,]+ y/m);
  expect(stderr).toMatch(/^Warning: .*under 100 Hz wide.*\nFix: Give the 2 links a minimum goodput/m);
  expect(JSON.parse(cli(...args, '--json').stdout).advice.mends).toContainEqual({
    kind: 'narrow',
    label: 'Give the 2 links a minimum goodput that takes at least 1.00 kHz',
    links: ['ab', 'ac'],
  });
});

test('calls the longest life endless on mains', ({ file }) => {
  const args = ['solve', file('mains.d2d', star({ mains: true })), '--criteria', 'mlt', '--advice'];
  expect(cli(...args).stdout).toContain('objective endless');
  expect(JSON.parse(cli(...args, '--json').stdout).results).toMatchObject([
    { status: 'optimal', objective: null },
  ]);
});

test('names an overloaded device and a flow without a route', ({ file }) => {
  const project = star({ maxPowerDbm: 25, minPowerDbm: 23 });
  project.flows.push({ id: 'back', from: 'c', to: 'a', bytes: 1, intervalS: 1 });
  const { status, stdout } = cli('solve', file('short.d2d', project));
  expect(status).toBe(2);
  expect(stdout).toMatch(/^Overloaded device.*\na +2 +26\.0 dBm +1\.1 dB$/m);
  expect(stdout).toMatch(/^c → a +no route/m);
});

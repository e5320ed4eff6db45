import { existsSync } from 'node:fs';
import { expect } from '@playwright/test';
import { chain, chatting } from '../../solver/planning/mesh/mesh.testkit';
import { cli, examplePath, readJson, test } from '../support/files';

/** Four nodes in a row, of which only neighbours hear each other, and a fifth that hears none. */
const ROW = { ...chatting([...chain(4), [11, 0]], { hopLimit: 1 }), requirements: { delivered: 0.9 } };

test('designs a mesh, joins its island, and names the nodes that it then depends on', ({ file }) => {
  const routed = cli('route', file('row.d2d', ROW), '-o', file('routed.d2d'));
  expect(routed.status).toBe(2);
  expect(routed.stdout).toContain('The design proposes LongFast with no router and a hop limit of 2.');
  expect(routed.stderr).toContain('joins n4 to the rest. Place Relays');

  const far = file('far.d2d', { ...ROW, band: { ...ROW.band, hopLimit: 4 } });
  const placed = cli('place', far, '--type', 'node', '-o', file('placed.d2d'), '--json');
  const { relays, missed } = JSON.parse(placed.stdout);
  expect([placed.status, relays.length, missed.delivered]).toEqual([0, 1, []]);
  expect(readJson(file('placed.d2d')).devices).toHaveLength(6);
  expect(cli('run', file('placed.d2d')).status).toBe(0);

  expect(cli('failures', file('placed.d2d')).stdout).toMatch(
    /^Without Relay 1, the reach falls from 9\d% to (59|60)%, and n4 loses most of what it sends or receives\.$/m,
  );
});

test('refuses what a mesh has no use for, and a mesh’s options elsewhere', ({ file }) => {
  const [mesh, output] = [file('row.d2d', ROW), file('out.d2d')];
  for (const [args, cause] of [
    [['gateways', mesh], 'Gateways are not placed in a mesh'],
    [['schemes', mesh], 'no schemes to choose'],
    [['route', mesh, '--second-path'], 'no second path'],
    [['route', mesh, '--max-hop-limit', '8'], 'from 1 to 7'],
    [['route', examplePath('lora-sensors'), '--keep-preset'], 'this plan is not one'],
  ]) {
    const { status, stderr } = cli(...args, '-o', output);
    expect([status, stderr, existsSync(output)]).toEqual([1, expect.stringContaining(cause), false]);
  }
});

import { describe, expect, it, vi } from 'vitest';
import { packetTree } from '../bench/networks';
import { plan } from '../planning/plan';
import { addDevices } from '../project/edits/add';
import { updateDevices } from '../project/edits/update';
import { line, withValue } from '../project/projects.testkit';
import { dispatch } from './contract';
import { deltaOf } from './delta';
import { Jobs } from './jobs';
import { unpack } from './pack';
import { withAllScenarios } from './scenarios';
import { serveJobs } from './serve-jobs';
import { WorkerClient } from './worker-client';

const first = line([0, 300, 600], ['ab', 'bc']);
const moved = updateDevices(first, ['b'], () => ({ lat: 0.002 }));
const sent = (...projects) => JSON.stringify(deltaOf(...projects));
const criteria = ['mpee'];

describe('a worker that is sent deltas', () => {
  it('hears of one device in a drag', () => {
    expect(deltaOf(moved, first)).toMatchObject({ fields: [], entries: [['devices', 1, moved.devices[1]]] });
  });

  it('plans what a fresh start would', async () => {
    const jobs = new Jobs();
    const projects = [
      first,
      moved,
      addDevices(moved, [{ lat: 1, lon: 1 }]),
      { ...first, solver: { mgoSlack: 0 } },
      first,
    ];
    for (const [i, project] of projects.entries()) {
      const delta = sent(project, projects[i - 1]);
      expect(
        withAllScenarios(unpack(structuredClone(await jobs.plan({ delta, criteria }))), project).results[0]
          .solved,
      ).toEqual(plan(project, criteria).results[0].solved);
    }
  });

  it('sends back only what a drag changes, from which the page has the whole', async () => {
    const [jobs, other, received] = [new Jobs(), new Jobs(), []];
    const tree = packetTree(300);
    const shifted = (id, lat) => withValue(tree, `devices.${id}.lat`, tree.devices[id].lat + lat);
    const projects = [tree, shifted(299, 1e-4), shifted(299, 2e-4), shifted(7, 5), shifted(7, 1e-4), first];
    const sizes = [];
    for (const [i, project] of projects.entries()) {
      const request = { delta: sent(project, projects[i - 1]), criteria, isDrag: true };
      const packed = structuredClone(await jobs.plan({ ...request, holdsLast: i > 0 }));
      const timeless = ({ results, rest, ...layout }) => [
        layout,
        results.map(({ solved }) => solved),
        rest && [rest.without, timeless(rest.plan)],
      ];
      expect(timeless(unpack(packed, received))).toEqual(timeless(unpack(await other.plan(request))));
      sizes.push(packed.buffer.byteLength);
    }
    expect(sizes[2]).toBeLessThan(sizes[0] / 4);
  });

  it('checks what it is sent', async () => {
    await expect(
      new Jobs().plan({ delta: sent(withValue(first, 'devices.0.lat', NaN)), criteria }),
    ).rejects.toThrow(/devices\[0\]\.lat/);
    await expect(new Jobs().plan({ delta: sent(moved, first), criteria })).rejects.toThrow(/lost track/);
  });
});

it('a worker that dies fails its job with the cause, and is started again', async () => {
  let spawned = 0;
  const client = new WorkerClient((onResult, onStop) => ({
    post: spawned++ === 0 ? () => queueMicrotask(() => onStop('out of memory')) : serveJobs(onResult),
    terminate() {},
  }));
  const job = { delta: sent(first), criteria };
  await expect(client.run('plan', job)).rejects.toThrow('The solver stopped unexpectedly (out of memory).');
  expect(unpack(await client.run('plan', job)).results[0].status).toBe('optimal');
});

it.each([
  ['constructor', undefined],
  ['exportFile', { name: '../elsewhere.csv', bytes: new Uint8Array() }],
  ['readFile', 'elsewhere.d2d'],
  ['readCopy', '../settings'],
  ['saveProject', { project: '{}', name: '', criteria, choose: false, path: 'elsewhere.d2d' }],
  [
    'post',
    { thread: 0, message: { id: 1, name: 'plan', input: { delta: sent(first), criteria: ['best'] } } },
  ],
  ['post', { thread: 0, message: { id: 1, name: 'take', input: sent(first) } }],
])('a request that breaks the contract reaches no handler: %s', (name, payload) => {
  const handler = vi.fn();
  expect(() => dispatch({ [name]: handler }, name, payload)).toThrow(/^Refused/);
  expect(handler).not.toHaveBeenCalled();
});

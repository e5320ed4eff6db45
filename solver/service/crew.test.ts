import { expect, it } from 'vitest';
import { scatteredMesh } from '../bench/scattered-mesh';
import { placeNodes } from '../planning/design/mesh/place-nodes';
import { meshFailuresNow, meshFailuresOver } from '../planning/mesh/failures';
import { untilStopped, Work } from '../planning/work';
import { withCrew } from './crew';
import { serveJobs } from './serve-jobs';

const project = scatteredMesh(21);

/** Threads that get copies, as real ones do. The first answers late, so that the answers come out of order. */
function coresOf(count) {
  const threads = [];
  const spawn = (onMessage) => {
    const thread = { pieces: 0, hasEnded: false };
    const delayMs = threads.push(thread) === 1 ? 80 : 0;
    const serve = serveJobs((message) => setTimeout(onMessage, delayMs, structuredClone(message)));
    return {
      post: (message) => (thread.pieces++, serve(structuredClone(message))),
      terminate: () => (thread.hasEnded = true),
    };
  };
  return { spawn, count, threads };
}

it('finds the same weak points of a mesh on three threads as on one, and ends them', async () => {
  const cores = coresOf(3);
  const failures = await withCrew(cores, (crew) => meshFailuresOver(project, [], new Work({}, crew)));
  expect(failures.weakPoints.length).toBeGreaterThan(0);
  expect(failures).toEqual(meshFailuresNow(project));
  expect(cores.threads.map(({ pieces, hasEnded }) => pieces > 0 && hasEnded)).toEqual([true, true, true]);
}, 60_000);

it('places the same relay on two threads as on one', async () => {
  const asks = { type: { ...project.deviceTypes[0], id: 'relay', antennaGainDbi: 6 }, count: 1 };
  const cores = coresOf(2);
  const [shared, alone] = [
    await withCrew(cores, (crew) => placeNodes(project, asks, [], new Work({}, crew))),
    await placeNodes(project, asks),
  ];
  expect([cores.threads.length, shared.relays.length]).toEqual([2, 1]);
  expect([shared.project, shared.amongPresent]).toEqual([alone.project, alone.amongPresent]);
}, 60_000);

it('hears a stop while its threads are silent', async () => {
  const signal = { aborted: false };
  const spawn = () => ({ post: () => (signal.aborted = true), terminate() {} });
  const search = (crew) => untilStopped(() => meshFailuresOver(project, [], new Work({ signal }, crew)));
  expect(await withCrew({ spawn, count: 2 }, search)).toBeUndefined();
});

import { expect, it } from 'vitest';
import { findRemedies } from '../planning/advice/remedies';
import { chain, chatting } from '../planning/mesh/mesh.testkit';
import * as api from './index';

const line = { ...chatting(chain(4), { hopLimit: 1 }), requirements: { delivered: 0.9 } };

it('designs a mesh, and promises what run then gives', async () => {
  const stages = new Set();
  const design = await api.designMesh(line, { keepPreset: true, onProgress: (stage) => stages.add(stage) });
  expect(design).toMatchObject({ hopLimit: 2, routers: [], before: { hopLimit: 1 } });
  const [{ flows, missed }] = (await api.run(design.project)).results;
  const total = (key) => flows.reduce((sum, flow) => sum + flow[key], 0);
  expect(design.reach).toBeCloseTo(total('delivered') / total('sent'), 12);
  expect(design.missed).toEqual(missed);
  expect([line.band.hopLimit, stages.size > 0]).toEqual([1, true]);
});

it('places relays in a mesh, and finds its weak points', async () => {
  const apart = chatting([0, 5].map((eastKm) => [eastKm, 0]));
  const { project, relays } = await api.placeRelays(apart, { type: 'node' });
  const weakPoints = api.weakPoints(project);
  expect(weakPoints).toMatchObject([{ id: relays[0], cutsOff: ['n0', 'n1'], reach: { after: 0 } }]);
  expect(await api.failures(project)).toEqual({ weakPoints, isLoadChecked: true, untried: 0 });
  expect(await api.failures(project, { signal: { aborted: true } })).toBeNull();
});

it('refuses the designs and options that a mesh has no use for, and seeks no remedy', async () => {
  await expect(api.findRoutes(line)).rejects.toThrow('no routes to find');
  await expect(api.placeGateways(line)).rejects.toThrow('Gateways are not placed in a mesh');
  await expect(api.chooseSchemes(line)).rejects.toThrow('no schemes to choose');
  await expect(api.drawLinks(line)).rejects.toThrow('no links to draw');
  await expect(api.placeRelays(line, { type: 'node', chance: 0.9 })).rejects.toThrow('no links to give');
  await expect(api.designMesh(line, { maxHopLimit: 8 })).rejects.toThrow('options.maxHopLimit');
  expect(await findRemedies(line, ['mlt'])).toEqual([]);
});

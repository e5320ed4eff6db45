import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { hgt } from '../ground/terrain/terrain.testkit';
import { line, relayed } from '../project/projects.testkit';
import * as api from '.';

const reference = (name) => readFileSync(new URL(`../planning/fixtures/reference/${name}`, import.meta.url));

it('exports what it has promised, and no more', () => {
  expect(Object.keys(api).sort()).toEqual([
    'addTracks',
    'catalogue',
    'chooseSchemes',
    'designMesh',
    'deviceSettings',
    'drawLinks',
    'failures',
    'findRoutes',
    'newPacketProject',
    'newProject',
    'placeGateways',
    'placeRelays',
    'placeRelaysForShift',
    'readProject',
    'run',
    'solve',
    'weakPoints',
    'writeProject',
  ]);
});

it('solves a reference case, from bytes or from text', () => {
  const bytes = reference('eight-links.d2d');
  const project = api.readProject(bytes);
  expect(api.readProject(`\ufeff${bytes}`)).toEqual(project);
  expect(api.readProject(api.writeProject(project))).toEqual(project);
  const { results } = api.solve(project);
  expect(results).toHaveLength(6);
  for (const { criterion, objective } of JSON.parse(reference('eight-links.expected.json')).results)
    expect(results.find((result) => result.criterion === criterion).objective / objective).toBeCloseTo(1, 7);
});

it('gives routes, idle links and the longest life', () => {
  const { links, flows, results } = api.solve(relayed(), { criteria: ['mlt'] });
  expect(flows).toEqual([
    { id: 'far', route: ['ab', 'bc'] },
    { id: 'near', route: ['bc'] },
  ]);
  expect(links.filter(({ marginDb }) => marginDb === null)).toMatchObject([{ id: 'ba' }]);
  const [{ objective, battery, links: solved, flows: carried }] = results;
  expect(objective / battery.steady.firstEmptyS).toBeCloseTo(1, 12);
  expect(carried[1]).toEqual({ id: 'near', loss: solved[1].loss, delayS: 2000 / solved[1].goodputBps });
});

it('sees a change that was made in place, and leaves other projects alone', () => {
  const project = structuredClone(line([0, 100, 300], ['ab']));
  expect(api.solve(project).links[0].distanceM).toBeCloseTo(100, 6);
  project.devices.reverse();
  project.devices[1].lon = project.devices[0].lon;
  expect(api.solve(project).links[0].distanceM).toBeCloseTo(300, 6);
  api.newProject().deviceTypes[0].maxPowerDbm = 0;
  expect(api.newProject().deviceTypes[0].maxPowerDbm).toBe(25);
});

it('gives an infeasible plan as a status, and bad input as a named error', () => {
  const { results, shortfall } = api.solve(line([0, 50_000], ['ab']), { criteria: ['mgo'] });
  expect(results).toMatchObject([{ status: 'infeasible', objective: null, links: [], battery: null }]);
  expect(shortfall.outOfReach).toMatchObject([{ id: 'ab' }]);
  const named = (message) =>
    expect.objectContaining({ name: 'InputError', message: expect.stringContaining(message) });
  expect(() => api.solve(line([0], ['ab']))).toThrow(named('links[0].to'));
  expect(() => api.writeProject(line([0], ['ab']))).toThrow(named('links[0].to'));
  expect(() => api.solve(line([], []), { criteria: ['best'] })).toThrow(named('options.criteria[0]'));
  expect(() => api.readProject('{')).toThrow(named('cut short'));
});

it('proposes routes, relays and schemes, and leaves the project alone', async () => {
  const project = { ...relayed(), links: [] };
  const copy = structuredClone(project);
  const routed = await api.findRoutes(project, { maxHops: 2 });
  expect(routed).toMatchObject({ feasible: true, unreachable: [] });
  expect(
    api.solve(routed.project, { criteria: ['mlt'] }).results[0].objective / routed.firstEmptyS,
  ).toBeCloseTo(1, 12);
  expect(api.weakPoints(relayed())).toContainEqual({ id: 'b', cutsOff: ['a'] });
  const placed = await api.placeRelays(project, {
    type: 'Node',
    count: 1,
    sites: [
      { lat: 0, lon: 10.001 },
      { lat: 1, lon: 10 },
    ],
  });
  expect(placed).toMatchObject({ atLeast: 0, sites: 2, feasible: true });
  const { before, after } = await api.chooseSchemes(routed.project, { criterion: 'mgo' });
  expect(after).toBeGreaterThan(before);
  expect(project).toEqual(copy);
  await expect(api.findRoutes(project, { chance: 90 })).rejects.toThrow('options.chance');
  await expect(api.placeRelays(project, { type: 'node', sites: [{ lat: 100, lon: 0 }] })).rejects.toThrow(
    'options.sites[0].lat',
  );
});

it('takes terrain from bytes, and then needs it again', async () => {
  const terrain = [{ name: 'N00E010.hgt', bytes: hgt(() => 200) }];
  const { project } = await api.findRoutes(relayed(), { terrain });
  expect(project.links[0].profile.groundM[1]).toBe(200);
  await expect(api.findRoutes(project)).rejects.toThrow('options.terrain');
});

it('solves a LoRaWAN plan from the catalogue, with ADR beside the criteria', () => {
  const { lorawanBoards, lorawanRegions, radios } = api.catalogue();
  const { id: region, carrierHz } = lorawanRegions.find(({ id }) => id === 'US915');
  const project = {
    ...api.newPacketProject(),
    band: { access: 'packet', protocol: 'lorawan', region, carrierHz },
    radios,
    deviceTypes: lorawanBoards,
    devices: [
      { id: 's', type: 'sensor', lat: 40.0001, lon: -100 },
      { id: 'g', type: 'gateway', lat: 40, lon: -100 },
    ],
    flows: [{ id: 'f', from: 's', bytes: 20, intervalS: 600 }],
  };
  // At 11 m, the fastest data rate and the last power index of US915 will do.
  const links = [{ dataRate: 3, txPowerIndex: 14 }];
  expect(api.solve(project, { criteria: ['mpee', 'adr'] }).results).toMatchObject([
    { status: 'optimal', links },
    { status: 'chosen', gap: null, links },
  ]);
});

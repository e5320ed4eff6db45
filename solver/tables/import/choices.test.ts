import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readTables } from '../../exchange/read-tables';
import { plan } from '../../planning/plan';
import { STARTS } from '../../presentation/starts';
import { packetProject, typicalProject } from '../../project/catalogue/presets';
import { deviceName, getById } from '../../project/lookup';
import { newProject } from '../../project/new-project';
import { withEnds } from '../columns';
import { likeliestStart } from '../new-project';
import { ordinaryTypeOf } from '../type-names';
import { outcomeOf } from './import.testkit';

const fixture = (name) => readFileSync(new URL(`./fixtures/${name}.csv`, import.meta.url));
const tablesOf = async (...contents) =>
  withEnds(
    (
      await Promise.all(contents.map((content) => readTables({ name: 'list', bytes: Buffer.from(content) })))
    ).flat(),
  );
const start = (name) => STARTS.find((own) => own.name === name).project;
const typesOf = ({ project }) => project.devices.map(({ type }) => type);

describe('the types of a file', () => {
  const lists = () => tablesOf(fixture('types'), fixture('types-links'));

  it.each([packetProject(), start('Field sensors')])(
    'are the project’s own, by name or id in any case %#',
    async (base) => {
      const outcome = outcomeOf(base, await lists());
      expect(typesOf(outcome)).toEqual(['gateway', 'sensor', 'sensor', 'sensor']);
      expect([outcome.project.deviceTypes, outcome.notes]).toEqual([base.deviceTypes, []]);
    },
  );

  it('are what the user says, or types of their own', async () => {
    const types = [
      ['SENSOR', 'relay'],
      ['LoRa sensor', ''],
    ];
    const outcome = outcomeOf(packetProject(), await lists(), { types });
    expect(typesOf(outcome)).toEqual(['gateway', 'relay', 'relay', 'lora sensor']);
    expect(outcome.types).toMatchObject([{ known: 'gateway' }, { known: 'relay' }, { like: 'LoRa sensor' }]);
  });

  it('do not become gateways just because the project’s last device is one', async () => {
    const base = { ...packetProject(), devices: [{ id: 'gw', type: 'gateway', lat: 46, lon: 7 }] };
    const tables = await tablesOf('Name,Lat,Lon,Type\nA,46.01,7,Probe\nB,46.02,7,');
    const { project, notes } = outcomeOf(base, tables);
    expect(getById(project.deviceTypes, 'probe').gateway).toBeUndefined();
    expect(notes.join(' ')).toMatch(/"Probe".*values of LoRa sensor.*without a type become gateways/);
    expect(ordinaryTypeOf(base).id).toBe('sensor');
  });

  it('start as the type that a word of their name points to, with a radio that the others can hear', async () => {
    const { project, reasons, notes } = outcomeOf(start('Solar relay mesh'), await lists());
    expect(getById(project.deviceTypes, project.devices[0].type)).toMatchObject({
      gateway: true,
      radio: 'sx1262-meshtastic',
    });
    expect([reasons, notes]).toEqual([
      [],
      expect.arrayContaining([expect.stringContaining('Base on mains')]),
    ]);
  });

  it('suggest the starting point, which otherwise is of the open project’s kind', async () => {
    const plain = await tablesOf('name,lat,lon\nHut,46.1,7.1');
    expect(likeliestStart(await lists(), newProject()).name).toBe('Field sensors');
    expect(likeliestStart(plain, newProject()).name).toBe('Phones');
    expect(likeliestStart(plain, packetProject()).name).toBe('Field sensors');
  });
});

it('a starting point’s panels face the equator from where the sites are', async () => {
  const { project } = outcomeOf(start('Solar relay mesh'), await tablesOf('name,lat,lon\nHut,-41.1,174.1'), {
    isStart: true,
  });
  expect(getById(project.deviceTypes, project.devices[0].type).solar.azimuthDeg).toBe(0);
});

describe('links', () => {
  const UP = ['A>GW', 'B>GW', 'C>GW'];
  const DOWN = ['GW>A', 'GW>B', 'GW>C'];
  const outcomeFor = async (links, choices, base = start('Field sensors')) =>
    outcomeOf(base, await tablesOf(fixture('down-sites'), ...[links].flat()), {
      startsFlows: true,
      ...choices,
    });

  it('whose headings name no sender run towards the gateway, and the sensors send', async () => {
    const { project, pairs, notes } = await outcomeFor(fixture('down-links'));
    expect([pairs, project.flows.map(({ from }) => deviceName(project, from))]).toEqual([
      UP,
      ['A', 'B', 'C'],
    ]);
    expect(notes).toContainEqual(expect.stringContaining('3 links were reversed'));
    expect(plan(project, ['mpo']).results[0].status).toBe('optimal');
    expect((await outcomeFor(fixture('down-links'), {}, newProject())).pairs).toEqual(UP);
  });

  it('that run from the gateway by their headings are kept, with a warning', async () => {
    const { pairs, warnings } = await outcomeFor('From,To\nGW,A\nGW,B\nGW,C');
    expect([pairs, warnings]).toEqual([DOWN, [expect.stringContaining('3 links run away from the gateway')]]);
  });

  it('stay as they are where the gateway sends, or where they run both ways', async () => {
    const sending = await outcomeFor([fixture('down-links'), 'From,To,Traffic\nGW,A,20 B every 1 h']);
    const twoWay = await outcomeFor('Site A,Site B\nGW,A\nA,GW');
    expect([sending.pairs, twoWay.pairs, sending.warnings]).toEqual([DOWN, ['GW>A', 'A>GW'], []]);
  });

  it('are turned although another gateway of the project sends elsewhere', async () => {
    const devices = [
      { id: 'hq', type: 'gateway', lat: 46.6, lon: 7.5 },
      { id: 'far', type: 'sensor', lat: 46.61, lon: 7.5 },
    ];
    const flows = [{ id: 'down', from: 'hq', to: 'far', bytes: 20, intervalS: 3600 }];
    expect(
      (await outcomeFor(fixture('down-links'), {}, { ...packetProject(), devices, flows })).pairs,
    ).toEqual(UP);
  });

  it.each([
    ['as-given', ['GW>A', 'B>A']],
    ['to-gateways', ['A>GW', 'B>A']],
    ['reversed', ['A>GW', 'A>B']],
    ['both', ['GW>A', 'B>A', 'A>GW', 'A>B']],
  ])('run %s if the user says so', async (direction, expected) => {
    const { pairs, links } = await outcomeFor('Site A,Site B\nGW,A\nB,A', { direction });
    expect([pairs, links]).toEqual([expected, expected.length]);
  });

  it('say so where they take an earlier flow to another end', async () => {
    const { project } = await outcomeFor('From,To\nA,B', {}, typicalProject());
    expect(project.flows).toMatchObject([{ from: 'd2', to: 'd3' }]);
    const { notes } = await outcomeFor('From,To\nA,GW', {}, project);
    expect(notes).toContainEqual(expect.stringContaining('The new links change 1 flow'));
  });

  it('that are turned do not double those of the project', async () => {
    const { project } = await outcomeFor('From,To\nA,GW');
    expect((await outcomeFor(fixture('down-links'), { direction: 'reversed' }, project)).pairs).toEqual(UP);
  });
});

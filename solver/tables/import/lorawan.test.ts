import { expect, it } from 'vitest';
import { readTables } from '../../exchange/read-tables';
import { STARTS } from '../../presentation/starts';
import { catalogueRadio } from '../../project/catalogue/radios';
import { setRadio } from '../../project/edits/equipment';
import { setRegion } from '../../project/edits/region';
import { idsOf } from '../../project/lookup';
import { example, withValue } from '../../project/projects.testkit';
import { isAutomatic, isLorawan } from '../../project/schema';
import { withEnds } from '../columns';
import { emptyProjectFor } from '../new-project';
import { importInto, outcomeOf } from './import.testkit';
import { edited, exported, reopened } from './workbook.testkit';

const start = STARTS[0].project;
const vineyard = example('vineyard');
const europe = withValue(
  withValue(setRegion(vineyard, 'EU868'), 'links.0.confirmed', true),
  'flows.1.timing',
  'random',
);
const SITES = 'Name,Lat,Lon,Type\nG,47,8,gateway\nA,47.01,8,sensor\nB,47,8.01,sensor\nC,47,7.99,sensor';

async function started(base, ...contents) {
  const read = await Promise.all(
    contents.map((content) => readTables({ name: 'list', bytes: Buffer.from(content) })),
  );
  const tables = withEnds(read.flat());
  return outcomeOf(emptyProjectFor(tables, base), tables, { isStart: true, startsFlows: true });
}

it('a list of links gives NbTrans, confirmation and data rates, and leaves the routing automatic', async () => {
  const links = 'From,To,NbTrans,Confirmed,Mode\nA,G,3,yes,DR1\nB,G,16,no,SF12\nC,G,,,';
  const { project, leftOut } = await started(
    setRegion(withValue(start, 'linkDefaults.confirmed', true), 'US915'),
    SITES,
    links,
  );
  expect(project.links.map(({ maxRounds, confirmed, mode }) => [maxRounds, confirmed, mode])).toEqual([
    [3, true, 'sf9'],
    [2, false, undefined],
    [2, true, undefined],
  ]);
  expect(leftOut.join()).toMatch(/SF12.*15/);
  expect(isAutomatic(project)).toBe(true);
  expect(project.deviceTypes.find(({ id }) => id === project.devices[0].type).radio).toBe('sx1302-lorawan');
});

it('a column "Confirmed" means nothing to a plan without the protocol', async () => {
  const { project } = await importInto(vineyard, 'From,To,Confirmed\nS1,S2,yes');
  expect(project.links.at(-1)).toEqual({
    id: expect.any(String),
    from: 's1',
    to: 's2',
    maxRounds: 3,
    maxLoss: 0.01,
  });
});

it('a list of sites gives each flow its timing', async () => {
  const sites =
    'Name,Lat,Lon,Type,Traffic,Timing\nG,47,8,gateway,,\nA,47.01,8,sensor,9 B every 1 h,Random\nB,47,8.01,sensor,9 B every 1 h,soon';
  const { project, leftOut } = await started(start, sites);
  expect(project.flows.map(({ timing }) => timing)).toEqual(['random', undefined]);
  expect(leftOut).toEqual([expect.stringContaining('No timing is called "soon"')]);
});

it.each(['csv', 'geojson'])('our own %s keeps confirmation, timing and demodulators', async (format) => {
  const { project, accounts } = await started(start, await exported(europe, format));
  expect([project.links, project.flows]).toEqual([europe.links, europe.flows]);
  expect(project.deviceTypes.find(({ gateway }) => gateway)).toMatchObject({
    radio: 'sx1302-lorawan',
    demodulators: 8,
  });
  expect(accounts[0].points[0]).toBe('Band: LoRaWAN EU868, with a duty cycle of 1% and at most 16.0 dBm.');
});

it('our own export of FSK radios does not become LoRaWAN', async () => {
  const fsk = setRadio(vineyard, idsOf(vineyard.deviceTypes), catalogueRadio('sx1262-fsk'));
  const { project } = await started(start, await exported(fsk, 'csv'));
  expect([isLorawan(project), project.band.dutyCycle]).toEqual([false, 0.01]);
});

it('the workbook takes edits of those fields', async () => {
  const bytes = await edited(europe, ({ Devices, Links, Flows }) => {
    [Links[0].confirmed, Links[1].confirmed, Flows[0].timing] = [null, true, 'random'];
    Devices.find(({ id }) => id === 'gw')['type.demodulators'] = 16;
  });
  const { links, flows, deviceTypes } = (await reopened(bytes)).project;
  expect([links[0].confirmed, links[1].confirmed, flows[0].timing, deviceTypes[2].demodulators]).toEqual([
    undefined,
    true,
    'random',
    16,
  ]);
});

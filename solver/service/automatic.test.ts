import { expect, test } from 'vitest';
import { meterField } from '../bench/networks';
import { CODECS } from '../exchange/formats/codecs';
import { readTables } from '../exchange/read-tables';
import { at, automatic, randomAutomatic } from '../planning/automatic/automatic.testkit';
import { Supplier } from '../planning/automatic/supplier';
import { failuresOf } from '../planning/failures';
import { plan } from '../planning/plan';
import { withRest } from '../planning/rest';
import { Work } from '../planning/work';
import { checkProject } from '../project/check';
import { addAlternative } from '../project/edits/alternatives';
import { updateDevices, updateSection } from '../project/edits/update';
import { importTables } from '../tables/import/import-tables';
import { applyDelta, deltaOf } from './delta';
import { Jobs } from './jobs';
import { unpack } from './pack';
import { propose } from './proposal';
import { unpackSupplied } from './supplied';

const criteria = ['mpee', 'mpo', 'mlt'];
const sent = (project, last?) => JSON.stringify(deltaOf(project, last));
const solved = (stored, asked = criteria) => {
  const project = new Supplier().supplyNow(checkProject(stored));
  return withRest(project, plan(project, asked));
};
const lifeOf = (stored, criterion = 'mlt') =>
  solved(stored, [criterion]).results[0].solved.battery.steady.firstEmptyS;

const LEVEL = { propagation: { model: 'log-distance', exponent: 3, fadeMarginDb: 10 } };
const chain = (more = [], flows = []) =>
  automatic(
    [['g', 'gateway', 0], ['r', 'relay', 4000], ['near', 'sensor', 3900], ['far', 'sensor', 7500], ...more],
    [['near'], ['far'], ...flows],
    LEVEL,
  );

test('through a drag that changes links and cuts sensors off, the page has the links and figures of a fresh plan', async () => {
  // With time to spare, no search ends at its time limit.
  const field = updateSection(meterField(90), 'band', { dutyCycle: 1 });
  const deep = updateDevices(field, ['s1', 's2', 's3', 's4', 's5', 's6'], () => ({ lossDb: 15 }));
  const [linkLists, rests] = [new Set(), new Set()];
  for (const first of [deep, ...[0, 2, 4, 6].map((seed) => randomAutomatic(seed, 20))]) {
    const [jobs, received] = [new Jobs(), []];
    let [last, supplied] = [undefined, undefined];
    for (let move = 0; move < 12; move++) {
      const [gateway] = first.devices;
      const stored = updateDevices(first, [gateway.id], () => ({ lat: gateway.lat + 0.004 * move }));
      const reply = await jobs.plan({
        delta: sent(stored, last),
        criteria,
        isDrag: move < 11,
        holdsLast: move > 0,
      });
      [last, supplied] = [stored, unpackSupplied(reply.supplied, stored, supplied)];
      expect(supplied).toEqual(new Supplier().supplyNow(stored));
      const [got, fresh] = [unpack(structuredClone(reply), received), solved(stored)];
      const figures = ({ results }) =>
        results.map((result) => [result.solved?.links, result.solved?.battery.steady]);
      expect(got.rest?.without).toEqual(fresh.rest?.without);
      expect(figures(got.rest?.plan ?? got)).toEqual(figures(fresh.rest?.plan ?? fresh));
      linkLists.add(String(supplied.links.map(({ id }) => id)));
      rests.add(String(fresh.rest?.without.flows));
    }
  }
  expect(linkLists.size).toBeGreaterThan(15);
  expect(rests.size).toBeGreaterThan(5);
});

test('a failure cuts off just the senders that have no automatic route without that device', () => {
  let cuts = 0;
  for (let seed = 0; seed < 16; seed += 2) {
    const stored = { ...randomAutomatic(seed, 12), links: [] };
    const unrouted = (project) => solved(project, []).shortfall?.unrouted ?? [];
    const { weakPoints } = failuresOf(new Supplier().supplyNow(stored, { spares: true }));
    for (const { id } of stored.devices) {
      const lost = unrouted(updateDevices(stored, [id], () => ({ enabled: false })));
      const senders = stored.flows
        .filter((flow) => flow.to !== id && lost.includes(flow.id) && !unrouted(stored).includes(flow.id))
        .map(({ from }) => from);
      expect(weakPoints.find((point) => point.id === id)?.cutsOff ?? [], `seed ${seed}, ${id}`).toEqual(
        senders,
      );
      cuts += senders.length;
    }
  }
  expect(cuts).toBeGreaterThan(5);
});

test('an alternative that is put away is compared with its own automatic links', async () => {
  const stored = updateDevices(addAlternative(chain(), 'Closer'), ['far'], () => at(1000));
  const { alternatives } = unpack(
    await new Jobs().plan({ delta: sent(stored), criteria, advice: ['alternatives'] }),
  );
  expect(alternatives.map(({ figures }) => figures.mpee.firstEmptyS)).toEqual([
    lifeOf(chain(), 'mpee'),
    lifeOf(stored, 'mpee'),
  ]);
});

test.each(['routes', 'relays', 'gateways'])(
  'a design of %s stays automatic, and solves to the life that it promised',
  async (kind) => {
    const stored = kind === 'routes' ? chain() : chain([['lost', 'sensor', 12_000]], [['lost']]);
    const type = stored.deviceTypes.find(({ id }) => `${id}s` === kind);
    const design = await propose(stored, { kind, type }, [], new Work());
    expect(design.stored.band.routing).toBe('automatic');
    expect(design.stored.links.length > 0).toBe(kind === 'routes');
    expect(lifeOf(design.stored) / design.plan.results[0].solved.battery.steady.firstEmptyS).toBeCloseTo(
      1,
      9,
    );
  },
);

test('a remedy for a device out of reach leaves the links automatic, and makes the plan feasible', async () => {
  const stored = chain([['lost', 'sensor', 9500]], [['lost']]);
  expect(solved(stored).shortfall.unrouted).toEqual(['f3']);
  const offers = await new Jobs().remedies(
    { delta: sent(new Supplier().supplyNow(stored)), criteria },
    new Work(),
  );
  expect(offers.map(({ kind }) => kind)).toEqual(expect.arrayContaining(['relay', 'stop']));
  expect(offers.length).toBeGreaterThan(2);
  for (const { delta, label } of offers) {
    const applied = applyDelta(delta, stored);
    expect(applied.band.routing, label).toBe('automatic');
    expect(
      applied.links.filter(({ from, enabled }) => from !== 'lost' || enabled === false),
      label,
    ).toEqual([]);
    expect(solved(applied).shortfall, label).toBeUndefined();
  }
});

test('a workbook lists the automatic links, and comes back without them unless one was edited', async () => {
  const stored = chain([], [['r', { to: 'near' }]]);
  const project = new Supplier().supplyNow(stored);
  const bytes = await CODECS.xlsx.write({ project, plan: solved(stored), criterion: 'mpee', files: [] });
  const tables = await readTables({ name: 'plan.xlsx', bytes });
  const links = tables.find(({ roles }) => roles.includes('maxRounds'));
  expect(links.rows).toHaveLength(4);
  expect(importTables(stored, tables, { restores: true }).project).toEqual({ ...stored, version: 3 });
  links.rows[0].cells[links.roles.indexOf('maxRounds')] = '5';
  expect(importTables(stored, tables, { restores: true }).project.links).toEqual([
    { id: 'near>g', from: 'near', to: 'g', maxRounds: 5, maxLoss: 0.01 },
  ]);
});

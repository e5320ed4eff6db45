import { expect, it } from 'vitest';
import { packetTree } from '../../bench/networks';
import { mendLabel, remedyLabel } from '../../presentation/remedies';
import { planWarnings } from '../../presentation/warnings';
import { PRESETS, typicalProject } from '../../project/catalogue/presets';
import { availableSchemes, setScheme } from '../../project/edits/update';
import { getById } from '../../project/lookup';
import { line, relayed, withValue } from '../../project/projects.testkit';
import { destination } from '../../propagation/geodesy';
import { plan } from '../plan';
import { activeLinks } from '../results';
import { findMends } from './mends';
import { findRemedies } from './remedies';

const remediesFor = (project) => findRemedies(project, ['mpee']);
const remedy = async (project, kind) => (await remediesFor(project)).find((own) => own.kind === kind);
const loads = (project) => {
  const planned = plan(project, []);
  return Object.fromEntries(
    activeLinks(project, planned).map(({ from, to }, k) => [from + to, planned.fleet.offeredBps[k]]),
  );
};

it('offers what can be done first, and a power beyond the radio’s class last', async () => {
  const found = await remediesFor(line([0, 1500, 3000], ['ac', 'bc']));
  expect(found.map(({ kind }) => kind)).toEqual(
    'detour relay antenna goodput demand off radio power'.split(' '),
  );
  expect(found.map(({ beyond }) => beyond?.classDbm)).toEqual([...Array(6), 25, 25]);
  expect(remedyLabel(found.at(-1))).toMatch(
    /^Raise every Smartphone to [\d.]+ dBm. At [\d.]+ m?W, that is beyond the radio’s class of 25.0 dBm$/,
  );
});

it('carries a link’s own traffic over both hops of another route, on top of theirs', async () => {
  const found = await remedy(line([0, 1500, 3000], ['ac', 'bc']), 'detour');
  expect(remedyLabel(found)).toBe(
    'Take another route: a → b and b → c in place of a → c, and carry its traffic as a flow',
  );
  expect(loads(found.project)).toEqual({ ab: 62_500, bc: 125_000 });
});

it('gives both ways of a link the same relay, where it has time for both', async () => {
  const one = await remedy(line([0, 3000], ['ab', 'ba']), 'relay');
  expect(remedyLabel(one)).toMatch(
    /^Add a relay \(Portable relay\) [\d.]+ k?m from [ab], in place of the 2 links, and carry their traffic as flows$/,
  );
  expect([one.works, loads(one.project)]).toEqual([
    true,
    { ar3: 62_500, r3b: 62_500, br3: 62_500, r3a: 62_500 },
  ]);
});

it('puts a relay where the network lasts about as long as it can, and not where it only just reaches', async () => {
  const pair = line([0, 3000], ['ab']);
  // A receiver that stayed on would decide the relay's life wherever it stood.
  const relay = { ...getById(PRESETS, 'relay'), rxAlwaysOn: undefined };
  const { project } = await remedy({ ...pair, deviceTypes: [...pair.deviceTypes, relay] }, 'relay');
  const lifeS = (own) => plan(own, ['mpee']).results[0].solved?.battery.steady.firstEmptyS ?? 0;
  const scanned = Array.from({ length: 59 }, (_, i) =>
    lifeS(withValue(project, 'devices.2.lon', destination(project.devices[0], 90, 50 * (i + 1)).lon)),
  );
  expect(scanned[29]).toBeLessThan(0.7 * Math.max(...scanned));
  expect(lifeS(project)).toBeGreaterThan(0.85 * Math.max(...scanned));
});

it('draws the links of a way that a flow names, or lets it choose where that way does not reach', async () => {
  const direct = relayed({
    links: [],
    linkDefaults: typicalProject().linkDefaults,
    flows: [{ id: 'far', from: 'a', via: ['b'], bytes: 1000, intervalS: 2 }],
  });
  const named = (await remedy(direct, 'connect')).project;
  expect([named.flows[0].via, loads(named)]).toEqual([['b'], { ab: 4000, bc: 4000 }]);
  const free = (await remedy(withValue(direct, 'devices.1.lat', 1), 'connect')).project;
  expect([free.flows[0].via, loads(free)]).toEqual([[], { ac: 4000 }]);
});

it('says of a mend how many links it would put out of reach', () => {
  const labelAt = (metres) => {
    const project = withValue(line([0, metres], ['ab']), 'links.0.minGoodputBps', 1);
    return mendLabel(findMends(project, plan(project, ['mpo'])).find(({ kind }) => kind === 'narrow'));
  };
  expect(labelAt(300)).toMatch(/1.00 kHz$/);
  expect(labelAt(20_000)).toMatch(/1.00 kHz, which puts 1 link out of reach$/);
});

it('takes a pinned flow through the new relay', async () => {
  const far = withValue(withValue(relayed(), 'flows.0.via', ['b']), 'devices.0.lon', 9.93);
  const { project } = await remedy(far, 'relay');
  expect(project.flows[0].via).toEqual([...project.devices.slice(3).map(({ id }) => id), 'b']);
  expect(loads(project).bc).toBe(6000);
});

it('raises the higher end by the least step that reaches, where the model knows heights', async () => {
  const level = withValue(
    line([0, 12_000], ['ab'], { propagation: { model: 'two-ray' } }),
    'devices.1.heightM',
    4,
  );
  const found = await remedy(level, 'mast');
  // Beyond the last peak, twice the height gains 6 dB.
  const neededM = 4 * 10 ** (-plan(level, []).marginDb[0] / 20);
  const raisedM = [5, 6, 8, 10, 12, 15, 18, 20, 25, 30].find((metres) => metres > neededM);
  expect(remedyLabel(found)).toBe(`Raise the antenna of b to ${raisedM} m`);
  expect(await remedy(line([0, 3000], ['ab']), 'mast')).toBeUndefined();
});

it('goes back to a sturdier scheme', async () => {
  const base = withValue(line([0, 1100], ['ab']), 'links.0.minGoodputBps', 5e5);
  const quick = setScheme(base, ['ab'], { ...getById(availableSchemes(base), 'sim-16qam-34-chase-fast') });
  const { links, schemes } = (await remedy(quick, 'scheme')).project;
  const { bitsPerSymbol, codeRate } = getById(schemes, links[0].scheme);
  expect(bitsPerSymbol * codeRate).toBeLessThan(3);
});

it('promises no new link in place of one whose loss was measured', async () => {
  const measured = withValue(line([0, 1500, 3000], ['ac', 'bc']), 'links.0.pathLossDb', 144);
  expect((await remediesFor(measured)).map(({ kind }) => kind)).toEqual(
    'antenna goodput demand off radio power'.split(' '),
  );
});

it('mends a message that is no packet of the scheme, and keeps the batch whole', () => {
  const project = withValue(line([0, 300], ['ab']), 'traffic.messageBits', 320);
  const [mend] = findMends(project, plan(project, ['mpee']));
  expect(mendLabel(mend)).toBe('Count messages as the scheme’s packets of 128 bits, 30.0 million to a batch');
  expect(planWarnings(mend.project, plan(mend.project, ['mpee']))).toEqual([]);
});

it('connects one device of a large plan, and leaves all else as it was', async () => {
  const tree = packetTree(400);
  const cut = { ...tree, links: tree.links.slice(0, -1) };
  const { project } = await remedy(cut, 'connect');
  expect([project.devices, project.links.slice(0, 399), project.flows.slice(0, -1)]).toEqual([
    cut.devices,
    cut.links,
    cut.flows.slice(0, -1),
  ]);
  expect(project.links[399].from).toBe(tree.links[399].from);
});

import { describe, expect, it } from 'vitest';
import { FLOW_FIELDS } from '../../presentation/flow-fields';
import { checkProject } from '../check';
import { PRESETS, typicalProject } from '../catalogue/presets';
import { line } from '../projects.testkit';
import { addLinks } from './add';
import { makeTwoWay, reverseLinks } from './connect';
import { withFirstFlows } from './first-flows';
import { addFlows, changeFlows, setAmount, setReceiver } from './flows';
import { addFragment, fragmentOf, withLinksBack } from './fragment';
import { removeItems, selectionOf } from './remove';
import { updateDevices } from './update';

/** Devices a to e, of which e is a gateway. */
const sites = updateDevices(
  line([0, 100, 200, 300, 400], [], { deviceTypes: PRESETS, linkDefaults: typicalProject().linkDefaults }),
  ['e'],
  () => ({ type: 'gateway' }),
);
const ends = ([from, to]) => ({ from, to });
const draw = (project, ...pairs) => withFirstFlows(project, addLinks(project, pairs.map(ends)));
/** Each flow as its stops, with * for any gateway. */
const stops = (project) =>
  (checkProject(project).flows ?? []).map(({ from, via = [], to = '*' }) => [from, ...via, to].join(' '));

const edited = (project, edit) => withFirstFlows(project, edit(project));
const withTypes = (project, types) =>
  edited(project, () => updateDevices(project, Object.keys(types), ({ id }) => ({ type: types[id] })));
const oneByOne = (project, ...pairs) => pairs.reduce((drawn, pair) => draw(drawn, pair), project);
const withoutLink = (project, pair) =>
  edited(project, () =>
    removeItems(project, selectionOf([], [project.links.find(({ from, to }) => from + to === pair).id])),
  );

describe('a link that is drawn', () => {
  const relayed = withTypes(sites, { c: 'relay' });

  it('gives its sender a flow to its other end', () =>
    expect(stops(oneByOne(sites, 'ab', 'ac'))).toEqual(['a b', 'a c']));

  it('gives one flow to any gateway once it leads on to one, and none to a gateway', () =>
    expect(stops(oneByOne(sites, 'ab', 'ad', 'be', 'ca', 'ed'))).toEqual(['a *', 'b *', 'c *']));

  it.each([
    [
      ['ac', 'bc', 'ce'],
      ['a *', 'b *'],
    ],
    [
      ['ce', 'ac', 'bc'],
      ['a *', 'b *'],
    ],
    [
      ['ac', 'bc'],
      ['a *', 'b *'],
    ],
    [['ac', 'cd'], ['a d']],
    [['ad', 'ac', 'cd'], ['a d']],
  ])('gives no flow to a relay, and ends none there: %j', (pairs, wanted) =>
    expect(stops(oneByOne(relayed, ...pairs))).toEqual(wanted),
  );

  it('follows the types that its devices are given afterwards', () => {
    const drawn = oneByOne(sites, 'ab', 'bc');
    expect(stops(withTypes(withTypes(drawn, { b: 'relay' }), { c: 'gateway' }))).toEqual(['a *']);
  });

  it('invents no flow from a gateway or a relay when it is made two-way', () => {
    const drawn = oneByOne(relayed, 'ac', 'bc', 'ce', 'de');
    expect(stops(edited(drawn, () => makeTwoWay(drawn, drawn.links)))).toEqual(['a *', 'b *', 'd *']);
  });

  it('gives none where links have traffic of their own', () =>
    expect(draw(line([0, 100], []), 'ab')).not.toHaveProperty('flows'));

  it('takes its flow along when it is reversed', () => {
    const drawn = draw(sites, 'ab', 'cd');
    expect(stops(edited(drawn, () => reverseLinks(drawn, [drawn.links[0]])))).toEqual(['c d', 'b a']);
  });
});

describe('what the user has said of a sender', () => {
  const drawn = draw(sites, 'ab');
  const sending = setAmount(drawn, new Set('a'), { bytes: 40 });

  it('keeps its amount when its links come to lead to a gateway', () =>
    expect(draw(sending, 'be').flows[0]).toEqual({
      id: 'f1',
      from: 'a',
      bytes: 40,
      intervalS: 1,
      implied: 'receiver',
    }));

  it('keeps its receiver, or its silence', () => {
    expect(stops(draw(setReceiver(drawn, new Set('a'), 'b'), 'be'))).toEqual(['a b', 'b *']);
    expect(stops(draw(removeItems(drawn, selectionOf([], [], ['f1'])), 'be'))).toEqual(['b *']);
  });

  it('outlives its links, where a flow that nobody typed goes with them', () => {
    expect(stops(withoutLink(sending, 'ab'))).toEqual(['a b']);
    expect(stops(withoutLink(drawn, 'ab'))).toEqual([]);
    expect(stops(withoutLink(draw(sending, 'be'), 'be'))).toEqual(['a *']);
  });

  it('is not touched by deleting a device on its way', () => {
    const chain = oneByOne(sites, 'ab', 'be');
    expect(stops(edited(chain, () => removeItems(chain, selectionOf('b'))))).toEqual(['a *']);
  });
});

describe('traffic for a selection', () => {
  const all = new Set('abcde');

  it('leaves out the receiver', () => {
    expect(stops(setAmount(sites, all, { bytes: 40 }))).toEqual(['a *', 'b *', 'c *', 'd *']);
    const toA = setReceiver(sites, new Set('abc'), 'a');
    expect(stops(setAmount(toA, new Set('abc'), { bytes: 40 }))).toEqual(['b a', 'c a']);
    expect(() => setReceiver(sites, new Set('a'), 'a')).toThrow('cannot send to itself');
  });

  it('reaches those that did not send, and each flow that their links imply', () => {
    const { flows } = setAmount(oneByOne(sites, 'ab', 'ac'), new Set('ad'), { bytes: 40 });
    expect(flows.map(({ from, to, bytes }) => [from, to, bytes])).toEqual([
      ['a', 'b', 40],
      ['a', 'c', 40],
      ['d', undefined, 40],
    ]);
  });

  it('redirects only the first flow of each device, and frees a route that led elsewhere', () => {
    const before = addFlows(sites, [{ from: 'a', to: 'c', via: ['b'] }, ends('ad')]);
    expect(stops(setReceiver(before, new Set('a'), 'b'))).toEqual(['a b', 'a d']);
  });
});

describe('flows', () => {
  const project = addFlows(addLinks(sites, ['ab', 'bc', 'cd'].map(ends)), [
    { from: 'a', to: 'd', via: ['b', 'c'] },
    { from: 'b' },
    ends('cb'),
  ]);
  const typed = (field, text) =>
    changeFlows(project, ['f1'], (flow) => FLOW_FIELDS[field].read(text, flow, project));

  it('go with a device at their end, and pass by one on their way', () => {
    expect(stops(removeItems(project, selectionOf('b')))).toEqual(['a c d']);
    expect(removeItems(project, selectionOf('bc')).flows[0]).not.toHaveProperty('via');
  });

  it('are copied with their ends, in a format that says so', () => {
    const copy = (devices) => fragmentOf(project, selectionOf(devices));
    expect(stops(addFragment(project, copy('abcd'))).slice(3)).toEqual(['d6 d7 d8 d9', 'd7 *', 'd8 d7']);
    expect(stops(copy('ad'))).toEqual(['a d']);
    expect(stops(copy('c'))).toEqual([]);
    expect(copy('b').version).toBe(2);
    expect(fragmentOf(line([0, 1], ['ab']), selectionOf('ab')).version).toBe(1);
  });

  it('come back once when what was cut is pasted', () => {
    const cutAndPaste = (cut) => stops(withLinksBack(removeItems(project, cut), fragmentOf(project, cut)));
    expect(cutAndPaste(selectionOf([], ['l2']))).toEqual(['a b c d', 'b *', 'c b']);
    expect(cutAndPaste(selectionOf([], [], ['f1']))).toEqual(['b *', 'c b', 'a b c d']);
  });

  it.each([
    ['via', 'C, b', 'a c b d'],
    ['via', 'c -> b → e', 'a c b e d'],
    ['via', '', 'a d'],
    ['to', 'Any gateway', 'a b c *'],
  ])('read %s typed as "%s"', (field, text, wanted) => expect(stops(typed(field, text))[0]).toBe(wanted));

  it.each([
    ['via', 'b, c, b', 'would pass through b twice'],
    ['to', 'a', 'would pass through a twice'],
    ['via', 'b, z', 'No device is called "z"'],
    ['amount', '5 GB per day', 'The size must be'],
  ])('refuse %s typed as "%s"', (field, text, message) => expect(() => typed(field, text)).toThrow(message));
});

import { describe, expect, it } from 'vitest';
import { plan } from '../../solver/planning/plan';
import { withRest } from '../../solver/planning/rest';
import { Planned } from '../../solver/planning/results';
import { planObject } from '../../solver/presentation/plan-json';
import { selectionOf } from '../../solver/project/edits/remove';
import { example, meters, relayed } from '../../solver/project/projects.testkit';
import { colourKey } from './colour-key';
import { geometryBuilder } from './geometry';
import { DOT, TONE, TONES } from './looks';
import { toMercator, Viewport } from './mercator';
import { buildScene } from './scene';
import { Screen } from './screen';

const YEAR_S = 365 * 86_400;
const solved = (project) => new Planned(project, withRest(project, plan(project, ['mpee', 'mpo'])));
const sceneOf = (
  project,
  { criterion = 'mpee', figure = 'marginDb', byLife = true, planned = solved(project) } = {},
) => buildScene(project, geometryBuilder()(project), planned, criterion, figure, {}, 'steady', byLife);
const idsWhere = (items, test) => items.filter((_, at) => test(at)).map(({ id }) => id);
const screenOf = (scene, metresAPixel, selection) =>
  new Screen(scene, new Viewport(toMercator(scene.project.devices[0]), metresAPixel, 900, 400), selection);
const drawnLinks = (screen) => idsWhere(screen.scene.project.links, (at) => screen.segment(at));

describe('missed requirements', () => {
  const project = {
    ...example('vineyard'),
    requirements: { lifeS: 3 * YEAR_S, delivered: 0.995, delayS: 0.2 },
  };
  const planned = solved(project);

  it.each(['mpee', 'mpo'])('mark the batteries and the senders that the JSON lists under %s', (criterion) => {
    const { missed } = planObject(project, planned.plan).results.find((own) => own.criterion === criterion);
    const sendersOf = (ids) => project.flows.filter(({ id }) => ids.includes(id)).map(({ from }) => from);
    const expected = {
      'life below 3 years': missed.life,
      'delivery below 99.5%': sendersOf(missed.delivered),
      'delay above 200 ms': sendersOf(missed.delay),
    };
    const scene = sceneOf(project, { criterion, planned });
    for (const [words, ids] of Object.entries(expected)) {
      expect(ids.length).toBeGreaterThan(0);
      expect(idsWhere(project.devices, (at) => scene.deviceLabel(at).includes(words)).sort()).toEqual(
        ids.toSorted(),
      );
    }
    expect(new Set(idsWhere(project.devices, (at) => scene.misses[at]))).toEqual(
      new Set(Object.values(expected).flat()),
    );
  });
});

describe('the legend of the gauges', () => {
  const withTypes = (project, changes) => ({
    ...project,
    deviceTypes: project.deviceTypes.map((type) => ({ ...type, ...changes })),
  });
  it.each([
    ['a battery runs out', relayed(), 'Charge when the first battery runs out'],
    [
      'the shelf life ends first',
      withTypes(example('vineyard'), { shelfLifeYears: 1 }),
      'Charge after 1 year',
    ],
    ['all is on mains', withTypes(relayed(), { mains: true }), undefined],
  ])('is true where %s', (_name, project, label) => expect(sceneOf(project).gauge?.label).toBe(label));
});

describe('a crowd of meters', () => {
  const project = meters(400);
  const scene = sceneOf(project);

  it('shows its links only on zooming in, and for what is selected', () => {
    expect(drawnLinks(screenOf(scene, 30))).toEqual([]);
    expect(drawnLinks(screenOf(scene, 30, selectionOf(['m7'], ['m9>g'])))).toEqual(['m7>g', 'm9>g']);
    expect(drawnLinks(screenOf(scene, 30, selectionOf(['g'])))).toHaveLength(400);
    const near = screenOf(scene, 2);
    expect(near.isCrowded).toBe(false);
    expect(drawnLinks(near)).toContain('m9>g');
    expect(drawnLinks(near)).not.toContain('m400>g');
  });

  it('keeps the links of a chain, which is not a star', () => {
    const links = project.links.map((link, i) => ({ ...link, to: project.devices[i].id }));
    const chain = sceneOf({ ...project, links }, { planned: null });
    expect(drawnLinks(screenOf(chain, 30))).toHaveLength(400);
  });

  it('gives the gateway every click on its symbol, though a meter is nearer', () => {
    const screen = screenOf(scene, 30);
    const pixel = [screen.x[1], screen.y[1]];
    expect(Math.hypot(pixel[0] - 450, pixel[1] - 200)).toBeLessThan(10);
    expect(screen.hitAt(pixel).id).toBe('g');
    expect(screen.hitAt([screen.x[300], screen.y[300]]).id).toBe('m300');
  });

  it('is coloured from the shortest life to the longest, or by the mode of its links', () => {
    expect([scene.dots.tone[1], scene.dots.tone[400]]).toEqual([TONES - 1, 0]);
    const byMode = sceneOf(project, { figure: 'mode', byLife: false });
    expect([byMode.dots.tone[1], byMode.dots.tone[400]]).toEqual([TONES - 1, 0]);
    expect(colourKey(byMode, true).ends).toEqual([expect.stringMatching(/^SF(9|1\d)$/), 'SF7']);
  });

  it('starts its scale at the required life, and gives other shapes to what misses it or has no route', () => {
    const own = sceneOf({ ...project, requirements: { lifeS: 3 * YEAR_S }, links: project.links.slice(1) });
    expect(colourKey(own, true).ends[0]).toBe('3 y');
    expect([1, 2, 400].map((at) => own.dots.shape[at])).toEqual([DOT.cutOff, DOT.plain, DOT.misses]);
  });

  it('runs its scale from the shortest life to the longest where every battery misses the required one', () => {
    const own = sceneOf({ ...project, requirements: { lifeS: 90 * YEAR_S } });
    expect(own.dots.shape.subarray(1)).toEqual(new Uint8Array(400).fill(DOT.misses));
    expect(colourKey(own, true).ends).toHaveLength(2);
    expect(colourKey(own, true).ends).toEqual(colourKey(scene, true).ends);
    expect(own.dots.tone).toEqual(scene.dots.tone);
  });

  it('keeps its colours while a new link awaits its results', () => {
    const links = project.links.map((link, at) => (at === 5 ? { ...link, id: 'new' } : link));
    const [options, later] = [
      { planned: solved(project), byLife: false },
      { ...project, links },
    ];
    expect(sceneOf(later, options).tone[5]).toBe(TONE.unsolved);
    expect(sceneOf(later, options).dots.tone).toEqual(sceneOf(project, options).dots.tone);
  });

  it('has the same geometry whether it is built afresh or from the last links', () => {
    const geometryOf = geometryBuilder();
    geometryOf(project);
    const [first, ...others] = project.links;
    const links = [
      { ...first, to: 'm2' },
      ...others.slice(0, 99),
      ...others.slice(100),
      { ...first, id: 'back', from: 'm2', to: 'm1' },
    ];
    const geometry = geometryOf({ ...project, links });
    expect(geometry).toEqual(geometryBuilder()({ ...project, links }));
    expect([geometry.lane[0], geometry.lane[1], geometry.lane.at(-1)]).toEqual([1, 0, 1]);
  });
});

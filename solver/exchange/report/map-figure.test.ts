import { describe, expect, it } from 'vitest';
import { example, line, meters, relayed, withValue } from '../../project/projects.testkit';
import { areaAround, reportOf, walkFrom } from './report.testkit';

function mapOf(project, more = {}) {
  const [, svg, key] = reportOf(project, { appendices: [], ...more }).match(
    /<svg class="map"[^>]*>(.*?)<\/svg><p class="legend"[^>]*>(.*?)<\/p>/s,
  );
  return { svg, key, labels: [...key.matchAll(/<\/i>(.*?)<\/span>/g)].map(([, label]) => label) };
}

const [a, b, c] = relayed().devices;
const busy = relayed({
  areas: [
    areaAround(b, 100, { kind: 'wood' }),
    areaAround(c, 30, { kind: 'building' }),
    areaAround({ lat: 0, lon: -170 }, 5000, { kind: 'forbidden' }),
  ],
  survey: walkFrom(a, 50, [-60, -70, -80, -90, -100, -110]),
});

describe('the report’s map', () => {
  it('names what it draws, and nothing that lies outside it', () => {
    expect(mapOf(busy).labels.filter((label) => !/^Margin|^Out of|no route/.test(label))).toEqual([
      'Gateway',
      'On a battery',
      'Rank among the weakest devices',
      'Idle link',
      'Link switched off',
      'Wood',
      'Building',
      'Survey: under -90 dBm',
      'Survey: -90 to -70 dBm',
      'Survey: -70 dBm or more',
    ]);
  });

  it.each([
    ['areas and a survey', busy],
    ['a flow without a route', withValue(relayed(), 'devices.1.enabled', false)],
    ['a link out of reach', line([0, 9000], ['ab'])],
    ['solar panels', example('solar-chain')],
  ])('has every colour in its key, with %s', (_name, project) => {
    const { svg, key } = mapOf(project);
    const coloursOf = (text) => [...new Set(text.match(/#[\da-f]{3,8}\b(?!;)|(?<=color:)#[\da-f]+/g))];
    expect(coloursOf(key)).toEqual(expect.arrayContaining(coloursOf(svg)));
  });

  it('tells a link that is left out from the one that is out of reach', () => {
    const { labels } = mapOf(
      withValue(
        relayed({
          flows: [
            { id: 'f', from: 'a', bytes: 9, intervalS: 1 },
            { id: 'g', from: 'b', to: 'a', bytes: 9, intervalS: 1 },
          ],
        }),
        'links.3.pathLossDb',
        250,
      ),
    );
    expect(labels).toEqual(expect.arrayContaining(['Out of reach', 'Left out of the figures']));
  });

  it('marks the sender of a flow that misses a requirement, and tells automatic links from drawn ones', () => {
    const project = withValue(relayed({ requirements: { delayS: 1e-4 } }), 'links.0.automatic', true);
    const { svg, labels } = mapOf(project);
    expect(labels).toEqual(
      expect.arrayContaining(['Automatic link', 'Misses a requirement: delay above 0.1 ms']),
    );
    expect(svg.match(/z" fill="#b92a1e"/g)).toHaveLength(2);
    expect(svg.match(/z" fill="#fff"/g)).toHaveLength(1);
  });

  it('colours a crowd of meters by its life, under a gateway with its name, and draws none of its links', () => {
    const project = { ...meters(400), requirements: { lifeS: 3 * 365 * 86_400 } };
    const { svg, labels } = mapOf({ ...project, links: project.links.slice(1) });
    expect(labels.filter((label) => !label.startsWith('Life: '))).toEqual([
      'Gateway',
      'No working route',
      'Misses a requirement: life below 3 years',
      'Rank among the weakest devices',
    ]);
    expect(labels[1]).toMatch(/^Life: 3 y/);
    expect(svg).toContain('>Winery</text>');
    expect(svg).not.toContain('rotate(');
  });

  const picture = {
    image: 'data:image/png;base64,',
    centre: b,
    pixelsADegree: 1e5,
    width: 800,
    height: 420,
    credit: '',
  };
  it.each([
    ['a grid', {}],
    ['the window’s picture', { map: picture }],
  ])('puts a wood around its device, to scale, over %s', (_name, more) => {
    const { svg } = mapOf(busy, more);
    const [[ax], [bx, by]] = [...svg.matchAll(/<circle cx="(.*?)" cy="(.*?)"/g)].map(([, x, y]) => [+x, +y]);
    const corners = svg.match(/d="M([^"]*)z" fill-rule/)[1].split('L');
    expect(corners).toHaveLength(4);
    for (const corner of corners) {
      const [x, y] = corner.split(' ').map(Number);
      expect((300 * Math.hypot(x - bx, y - by)) / (bx - ax)).toBeCloseTo(100, 0);
    }
  });
});

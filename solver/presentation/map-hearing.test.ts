import { describe, expect, it } from 'vitest';
import { seededRandom } from '../link-simulation/random';
import { hearingOf, meshOver } from '../planning/mesh/hearing';
import { mesh } from '../planning/mesh/mesh.testkit';
import { describeNeighbours, describePair, hearingLines } from './map-hearing';

async function linesOf(places) {
  const project = mesh(places, []);
  const hearing = hearingOf(await meshOver(project), 'long-fast');
  return { project, hearing, lines: hearingLines(project, { project, hearing }) };
}

// At 14 dBm a node is heard up to 2.9 km, so at d km there are 33 log10(2.9 / d) dB to spare.
describe('who hears whom', () => {
  it('tells a sound pair from a marginal one, and from one that is heard one way', async () => {
    const { project, lines } = await linesOf([
      [-2, 0, { txPowerDbm: 2 }],
      [0, 0],
      [1, 0],
      [3.6, 0],
      [9, 0],
    ]);
    expect(lines.drawn.map(({ from, to, kind }) => [from, to, kind])).toEqual([
      [1, 0, 'oneWay'],
      [1, 2, 'sound'],
      [2, 3, 'marginal'],
    ]);
    expect([...lines.cutOff]).toEqual([
      [0, 'too weak to be heard'],
      [4, 'out of range'],
    ]);
    expect(describePair(project, lines.drawn[0])).toBe(
      'n0 hears n1 with 5.3 dB to spare, but the way back lacks 6.7 dB.',
    );
    expect([0, 1, 2, 4].map((at) => describeNeighbours(project, at, lines.pairsOf(at)))).toEqual([
      'n0 hears 1 node, and is heard by no node.',
      'n1 hears 1 node, and is heard by 2 nodes.',
      'n2 hears 2 nodes, and is heard by them.',
      'n4 is out of range of every other node.',
    ]);
  });

  it('thins out a dense mesh, and keeps the one weak pair that joins its halves', async () => {
    const random = seededRandom(1, 0);
    const town = (eastKm) => Array.from({ length: 40 }, () => [eastKm + 0.3 * random(), 0.3 * random()]);
    const { hearing, lines } = await linesOf([...town(-0.7), ...town(3.2), [0, 0], [2.8, 0]]);
    expect(hearing.a).toHaveLength(41 * 40 + 1);
    expect(lines.drawn.length).toBeLessThan(4 * 82);
    expect(lines.drawn).toContainEqual(expect.objectContaining({ from: 80, to: 81, kind: 'marginal' }));
    expect(new Set(lines.drawn.flatMap(({ from, to }) => [from, to])).size).toBe(82);
    expect(lines.note).toContain('of 1,641');
    expect(lines.pairsOf(0)).toHaveLength(40);
  });
});

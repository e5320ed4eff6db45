import { describe, expect, it } from 'vitest';
import { chain, mesh } from '../../solver/planning/mesh/mesh.testkit';
import { plan } from '../../solver/planning/plan';
import { Planned } from '../../solver/planning/results';
import { runPlan } from '../../solver/planning/run/run';
import { spreadOf } from '../../solver/presentation/map-spread';
import { geometryBuilder } from './geometry';
import { hopTone, TONE, TONES } from './looks';
import { meshKey } from './mesh-key';
import { buildScene } from './scene';
import { withMesh } from './scene-mesh';

const PRESET = 'preset:long-fast';

/** The choices may name the `message` of a node, and a `later` version of the project to be shown. */
async function scenesOf(project) {
  const planned = new Planned(
    project,
    await runPlan(project, plan(project, [PRESET]), { durationS: 60_000 }),
  );
  const { solved } = planned.under(PRESET);
  const heard = { project, hearing: solved.run.mesh.hearing };
  return ({ later = project, message, ...choices } = {}) =>
    withMesh(buildScene(later, geometryBuilder()(later), planned, PRESET, 'marginDb'), planned, PRESET, {
      heard,
      colouring: 'reach',
      spread: message && spreadOf(planned, solved, message),
      ...choices,
    });
}
const keyOf = (scene) => meshKey(scene).map(({ label }) => label);

describe('a chain of five nodes and one far off, with a hop limit of 2', async () => {
  const places = [...chain(5), [30, 0, { role: 'mute' }]];
  places[1] = [2, 0, { role: 'router' }];
  const project = {
    ...mesh(places, [{}, { from: 'n5' }], { hopLimit: 2 }),
    requirements: { delivered: 0.5 },
  };
  const sceneOf = await scenesOf(project);

  it('colours the senders by their reach, and marks the one that is cut off and misses the requirement', () => {
    const scene = sceneOf();
    expect([...scene.dots.tone]).toEqual([Math.round(0.6 * (TONES - 1)), ...Array(4).fill(TONE.unsolved), 0]);
    expect([...scene.misses]).toEqual([0, 0, 0, 0, 0, 1]);
    expect(scene.deviceLabel(5)).toEqual(['n5', '✕ out of range', '0%', 'reach below 50%']);
    expect(keyOf(scene)).toEqual([
      'Client',
      'Router',
      'Mute',
      'Sends nothing',
      'Hear each other',
      'Cut off',
      'First empty',
      'Misses a requirement',
    ]);
  });

  it('marks the firmware’s two limits on the scale of the channel use', () => {
    const { ticks } = sceneOf({ colouring: 'channelUse' }).mesh.scale;
    expect(ticks).toEqual([
      [0, '40%+'],
      [expect.closeTo(15 / 40), '25%'],
      [1, '0%'],
    ]);
  });

  it('shows a message ending at the hop limit', () => {
    const scene = sceneOf({ message: 'n0' });
    const { arrows, repeaters, missed, sentence } = scene.mesh.spread;
    expect(arrows).toEqual([1, 2, 3].map((hop) => ({ from: hop - 1, to: hop, hop })));
    expect([repeaters, missed]).toEqual([
      [1, 2],
      [4, 5],
    ]);
    expect(sentence).toMatch(/^A message from n0 reached 3 of 5 nodes in [\d.]+ s, with 2 repeats\.$/);
    expect(keyOf(scene).slice(0, 5)).toEqual(['Hop 1', 'Hop 2', 'Hop 3', 'Repeated it', 'Never reached']);
  });

  it('shows only the first hops on request, and calls no node unreached yet', () => {
    const { mesh: own, dots } = sceneOf({ message: 'n0', hops: 1 });
    expect([...dots.tone]).toEqual([TONE.sender, hopTone(1), ...Array(4).fill(TONE.unreached)]);
    expect(own.spread.missed).toEqual([]);
    expect(own.spread.sentence).toMatch(/^Within 1 hop, a message from n0 reached 1 of 5 nodes/);
  });

  it('keeps each figure and line with its node when another is removed or switched off', () => {
    const [, , off, ...others] = project.devices;
    const later = { ...project, devices: [project.devices[0], { ...off, enabled: false }, ...others] };
    const scene = sceneOf({ later, focus: 'n3' });
    expect(scene.mesh.lines.drawn.map(({ from, to }) => [from, to])).toEqual([[2, 3]]);
    expect([...scene.stranded]).toEqual([4]);
    expect(scene.deviceLabel(3)).toEqual(['n4', '5.3 dB to spare']);
  });
});

describe('a message that is not for everyone', () => {
  const spreadIn = async (project) => (await scenesOf(project))({ message: 'n0' }).mesh.spread;

  it('counts only the members of its group', async () => {
    const project = mesh(chain(7), [{}]);
    const { sentence, missed } = await spreadIn({
      ...project,
      groups: [{ id: 'all', name: 'Team', members: ['n0', 'n2', 'n6'] }],
    });
    expect(sentence).toMatch(/reached 1 of 2 other members of Team in/);
    expect(missed).toEqual([6]);
  });

  it('tells whether a direct message arrived', async () => {
    expect((await spreadIn(mesh(chain(7), [{ to: 'n2' }]))).sentence).toMatch(
      /^A message from n0 reached n2 in/,
    );
    const { sentence, missed } = await spreadIn(mesh(chain(7), [{ to: 'n6' }]));
    expect(sentence).toMatch(/^A message from n0 did not reach n6/);
    expect(missed).toEqual([6]);
  });
});

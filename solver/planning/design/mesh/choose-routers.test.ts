import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { meshDesignJson } from '../../../presentation/design-json';
import { describeMeshDesign } from '../../../presentation/mesh-design';
import { checkProject } from '../../../project/check';
import { setRole, withOwnTraffic } from '../../../project/edits/own-traffic';
import { readProject } from '../../../project/file';
import { example } from '../../../project/projects.testkit';
import { DAY_S } from '../../../text/units';
import { chain, chatting, flooded, mesh } from '../../mesh/mesh.testkit';
import { stopsOf } from '../stop.testkit';
import { chooseRouters } from './choose-routers';

const requiring = (project, requirements) => checkProject({ ...project, requirements });
const worstReach = ({ flows }) => 1 - Math.max(...flows.loss);

async function designed(project, asks = {}) {
  const proposal = await chooseRouters(project, asks);
  return { ...meshDesignJson(proposal), ...describeMeshDesign(proposal), proposal };
}

/** n0 sends. Only n1 reaches n3, and as a client it drops its copy whenever n2, on the other side, has repeated first. */
const bridge = (own = {}) =>
  requiring(
    mesh(
      [
        [0, 0],
        [1, 0, own],
        [-1.5, 0],
        [3.6, 0],
      ],
      [{}],
    ),
    { delivered: 0.95 },
  );

describe('with a required delivery', () => {
  it('gives a chain of six the four repeats that its ends need, and no router', async () => {
    const project = requiring(chatting(chain(6), { preset: 'short-fast', hopLimit: 2 }), { delivered: 0.9 });
    const design = await designed(project);
    expect(design).toMatchObject({
      preset: 'long-fast',
      hopLimit: 4,
      routers: [],
      missed: { delivered: [] },
    });
    expect(design.before).toMatchObject({ preset: 'short-fast', hopLimit: 2, reach: 0 });
    expect(design.problems).toEqual([]);
  });

  it('does not buy a lower hop limit with a slower preset that uses the channel more', async () => {
    // Three solar nodes and six handhelds on LongFast. LongModerate would do with a hop limit of 1.
    const design = await designed(readProject(readFileSync('solver/planning/fixtures/nine-nodes.d2d')));
    expect(design.missed.delivered).toEqual([]);
    expect(design.channelUse).toBeLessThan(1.1 * design.before.channelUse);
  });

  it('finds the only smallest set of routers that trying every set finds', async () => {
    const project = bridge();
    const meeting = [];
    for (let bits = 0; bits < 16; bits++) {
      const ids = project.devices.map(({ id }) => id).filter((_, i) => bits & (1 << i));
      if (worstReach(await flooded(setRole(project, ids, 'router'))) >= 0.95) meeting.push(ids);
    }
    const fewest = meeting.filter(({ length }) => meeting.every((other) => other.length >= length));
    const design = await designed(project);
    expect(fewest).toEqual([design.routers]);
    expect(design.summary).toContain('Without this router, the simulation does worse');
    expect(design.summary).toContain('n1 has only a battery');
  });

  it('promises what the usual simulation of the proposed project gives, with a router’s own intervals', async () => {
    const { proposal } = await designed(requiring(withOwnTraffic(bridge(), ['n1']), { delivered: 0.9 }));
    const position = proposal.project.flows.find(({ packet }) => packet === 'position');
    expect(position.intervalS).toBe(12 * 3600);
    const { flows, battery } = await flooded(checkProject(proposal.project), {});
    expect(proposal.promised.solved).toMatchObject({ flows, battery });
  });

  it.each(['n1', 'n4'])('takes the node on mains, %s, of two that do as well', async (id) => {
    const base = bridge();
    const devices = [...base.devices, { ...base.devices[1], id: 'n4', lat: 0.0005 }];
    const project = checkProject({
      ...base,
      deviceTypes: [...base.deviceTypes, { ...base.deviceTypes[0], id: 'base', mains: true }],
      devices: devices.map((device) => (device.id === id ? { ...device, type: 'base' } : device)),
    });
    expect((await designed(project)).routers).toEqual([id]);
  });

  it('makes clients of routers that are not needed, and leaves a late router late', async () => {
    const project = setRole(bridge({ role: 'router-late' }), ['n0', 'n2', 'n3'], 'router');
    const { proposal, summary } = await designed(project);
    expect(proposal.project.devices.map(({ role }) => role)).toEqual([
      undefined,
      'router-late',
      undefined,
      undefined,
    ]);
    expect(summary).toContain('n0, n2 and n3 become clients');
  });

  it('says when it gives up reach that is not required, to spare a router', async () => {
    const routed = bridge({ role: 'router' });
    const [lenient, strict] = [await designed(requiring(routed, { delivered: 0.6 })), await designed(routed)];
    expect([lenient.routers, strict.routers]).toEqual([[], ['n1']]);
    expect(lenient.summary).toMatch(
      /The present mesh meets them too, and reaches more: [\d.]+% against [\d.]+%/,
    );
    expect(strict.summary).not.toContain('reaches more');
  });

  it('leaves a mute node mute, and names who is then out of reach', async () => {
    const { proposal, apart, missed, problems } = await designed(bridge({ role: 'mute' }));
    expect(proposal.project.devices.map(({ role }) => role)).toEqual([
      undefined,
      'mute',
      undefined,
      undefined,
    ]);
    expect([apart, missed.delivered]).toEqual([['n3'], ['f0']]);
    expect(problems.join()).toContain('joins n3 to the rest');
  });

  it('keeps to the preset and the highest hop limit that are asked for, and says who is too far', async () => {
    const project = requiring(chatting(chain(6), { hopLimit: 7 }), { delivered: 0.9 });
    const design = await designed(project, { keepPreset: true, maxHopLimit: 3 });
    expect(design).toMatchObject({ preset: 'long-fast', hopLimit: 3, tooFar: ['n0', 'n5'] });
    expect(design.problems[0]).toBe(
      'The plan meets the required delivery now, and would not with this proposal.',
    );
  });

  it('still meets the delivery where no design can give the life', async () => {
    // 2,600 mAh at 4.6 mA last 23.6 days.
    const design = await designed(requiring(bridge(), { delivered: 0.95, lifeS: 30 * DAY_S }));
    expect(design).toMatchObject({
      routers: ['n1'],
      drained: ['n0', 'n1', 'n2', 'n3'],
      missed: { delivered: [] },
    });
  });
});

describe('without one', () => {
  const room = Array.from({ length: 5 }, (_, i) => [0.1 * i, 0]);

  it('takes a crowded mesh below a channel use of 25%, with the fewest hops that reach as much', async () => {
    const design = await designed(chatting(room, {}, { intervalS: 15 }));
    expect(design.before.channelUse).toBeGreaterThan(0.25);
    expect(design).toMatchObject({ preset: 'short-fast', hopLimit: 1, routers: [] });
    expect(design.channelUse).toBeLessThan(0.25);
    expect(design.summary).toContain('the aim is the best reach at a channel use below 25%');
  });

  it('leaves a mesh alone that nothing betters', async () => {
    const project = chatting(room, { preset: 'short-fast', hopLimit: 1 });
    const { proposal, summary } = await designed(project);
    expect(proposal.project).toBe(project);
    expect(summary).toContain('Nothing was found that does better');
  });

  it('gives up no reach for a delay, which a mesh would meet by reaching fewer', async () => {
    const design = await designed(requiring(chatting(chain(5)), { delayS: 1 }));
    expect(design.reach).toBeGreaterThan(design.before.reach - 0.01);
    expect(design.missed.delay.length).toBeGreaterThan(0);
  });
});

it('gives the mesh as it stands or a better one, whenever it is stopped', async () => {
  const project = bridge();
  const [first, ...later] = await stopsOf((work) => chooseRouters(project, {}, [], work), 5);
  expect([first.project, first.promised]).toEqual([project, undefined]);
  expect(describeMeshDesign(first).summary).toContain('nothing is changed');
  const now = worstReach(await flooded(project, {}));
  for (const { promised } of later.filter((own) => own.promised))
    expect(worstReach(promised.solved)).toBeGreaterThan(now - 0.01);
  expect(later.map(({ isStopped }) => isStopped)).toEqual([true, true, true, true, false]);
});

it.each([
  [example('lora-sensors'), {}, 'this plan is not one'],
  [mesh(chain(2), []), {}, 'no traffic to design for'],
  [mesh(chain(1), [{}]), {}, 'no traffic to design for'],
  [mesh(chain(301), [{}]), {}, 'a design takes at most 300'],
  [bridge(), { maxHops: 2 }, 'A mesh has a hop limit'],
  [bridge(), { secondPath: true }, 'no second path'],
])('refuses what it cannot design (%#)', async (project, asks, cause) => {
  await expect(chooseRouters(project, asks)).rejects.toThrow(cause);
});

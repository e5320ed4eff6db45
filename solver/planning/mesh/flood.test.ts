import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { sum } from '../../allocation/problem';
import { readProject } from '../../project/file';
import { withValue } from '../../project/projects.testkit';
import { chain, flooded, mesh } from './mesh.testkit';

/** Of LongFast, by Semtech's formula: 40 bytes and the header, an acknowledgement, and a slot. */
const [AIR_S, ACK_S, SLOT_S] = [0.681984, 0.477184, 2.5 * 0.008192 + 0.0076];
const ROUTER = { role: 'router' };

/** By node: its packets for each message of the first flow. */
const packetsOf = ({ run }) => [...run.devices.packets].map((count) => count / run.flows.sent[0]);
const reachOf = ({ run }, f = 0) => run.flows.delivered[f] / run.flows.sent[f];

it.each([1, 2, 3, 4])('gives the reference figures of mesh %i', async (number) => {
  const fixture = (ending) => readFileSync(new URL(`fixtures/mesh-${number}.${ending}`, import.meta.url));
  const { durationS, reach, packetsPerMessage, onAir } = JSON.parse(fixture('expected.json').toString());
  const { flows, devices } = (await flooded(readProject(fixture('d2d')), { durationS })).run;
  expect(Math.abs(sum(flows.delivered) / sum(flows.sent) - reach)).toBeLessThan(0.03);
  expect(Math.abs(sum(devices.packets) / sum(flows.sent) / packetsPerMessage - 1)).toBeLessThan(0.07);
  expect(Math.abs(sum(devices.onAir) / devices.onAir.length / onAir - 1)).toBeLessThan(0.07);
  flows.sent.forEach((sent, f) =>
    expect(flows.delivered[f] + sum(Object.values(flows.lost).map((lost) => lost[f]))).toBeCloseTo(sent, 8),
  );
});

describe('a broadcast', () => {
  it.each([0, 1, 3, 7])('ends on a chain one hop beyond a hop limit of %i', async (hopLimit) => {
    const solved = await flooded(mesh(chain(10), [{}], { hopLimit }));
    expect(reachOf(solved)).toBeCloseTo((hopLimit + 1) / 9, 12);
    expect(packetsOf(solved)).toEqual(chain(10).map((_, i) => Number(i <= hopLimit)));
    expect([...solved.run.mesh.receives].slice(1)).toEqual(chain(9).map((_, i) => Number(i <= hopLimit)));
    expect(solved.run.flows.lost.weak[0] / solved.run.flows.sent[0]).toBeCloseTo((8 - hopLimit) / 9, 12);
  });

  it('is never repeated by a mute node, which still receives it', async () => {
    const solved = await flooded(
      mesh(
        [
          [0, 0],
          [2, 0, { role: 'mute' }],
          [4, 0],
        ],
        [{}],
      ),
    );
    expect([reachOf(solved), ...packetsOf(solved)]).toEqual([0.5, 1, 0, 0]);
  });

  it.each(['router', 'router-late'])(
    'is always repeated by a %s, and by no client that has heard a router',
    async (role) => {
      const solved = await flooded(
        mesh(
          [
            [0, 0],
            [1, 0, ROUTER],
            [0, 1, { role }],
            [1, 1],
          ],
          [{}],
        ),
      );
      expect(packetsOf(solved).slice(0, 3)).toEqual([1, 1, 1]);
      // Two routers may pick the same slot, and then collide at the client.
      expect(packetsOf(solved)[3]).toBeLessThanOrEqual(role === 'router' ? 0.2 : 0);
    },
  );

  it('is repeated by one of two clients that hear each other, unless both pick the same slot', async () => {
    // Both hear the sender 1.7 dB above the sensitivity. That is an SNR of -15.8 dB, and a window of 8 slots.
    const solved = await flooded(
      mesh(
        [
          [0, 0],
          [2.58, 0.1],
          [2.58, -0.1],
        ],
        [{}],
      ),
      { durationS: 6e6 },
    );
    const [, a, b] = packetsOf(solved);
    expect(a + b).toBeCloseTo(1 + 1 / 8, 1.7);
  });

  it('takes its airtime and the mean of the firmware’s waits on each hop', async () => {
    const delayS = async (own) => {
      const project = withValue(
        mesh(
          [
            [0, 0],
            [2, 0, own],
            [4, 0],
          ],
          [{}],
        ),
        'groups.0.members',
        ['n2'],
      );
      const { flows } = (await flooded(project, { durationS: 6e6 })).run;
      return [flows.delayS[0], flows.delayErrorS[0]];
    };
    // At 2 km the SNR is -12.1 dB, so w is 4. The sender waits 0 to 7 slots, a router 0 to 7, and a client 16 to 31.
    for (const [own, slots, variance] of [
      [ROUTER, 3.5 + 3.5, 2 * (63 / 12)],
      [{}, 3.5 + 23.5, 63 / 12 + 255 / 12],
    ]) {
      const [meanS, errorS] = await delayS(own);
      expect(errorS / (SLOT_S * Math.sqrt(variance / 10_000))).toBeCloseTo(1, 1);
      expect(Math.abs(meanS - 2 * AIR_S - slots * SLOT_S)).toBeLessThan(4 * errorS);
    }
  });

  it('is repeated by a late router only after the longest wait of a client, once another has repeated it', async () => {
    // Only the late router reaches the last node.
    const places = [
      [0, 0],
      [0.5, 0.5, ROUTER],
      [2, 0, { role: 'router-late' }],
      [4.6, 0],
    ];
    const { run } = await flooded(withValue(mesh(places, [{}]), 'groups.0.members', ['n3']));
    expect(run.flows.delivered[0]).toBe(run.flows.sent[0]);
    expect(run.flows.delayS[0]).toBeGreaterThan(3 * AIR_S + (32 + 16) * SLOT_S);
  });

  it('counts only the other members of its group, though others repeat it', async () => {
    const solved = await flooded(withValue(mesh(chain(7), [{}]), 'groups.0.members', ['n0', 'n3', 'n6']));
    expect([reachOf(solved), solved.run.mesh.audience[0]]).toEqual([0.5, 2]);
  });

  it('without a receiver counts once any gateway has it', async () => {
    const plain = mesh(chain(7), [{ group: undefined }]);
    const project = {
      ...plain,
      deviceTypes: [...plain.deviceTypes, { ...plain.deviceTypes[0], id: 'base', gateway: true }],
      devices: plain.devices.map((device, i) =>
        [2, 3, 6].includes(i) ? { ...device, type: 'base' } : device,
      ),
    };
    expect(reachOf(await flooded(project))).toBe(1);
    expect(reachOf(await flooded(plain))).toBe(0);
  });

  it('is lost to collisions between senders that cannot hear each other, as under ALOHA', async () => {
    const places = [
      [0, 0],
      [2, 0, { role: 'mute' }],
      [4, 0],
    ];
    const flows = ['n0', 'n2'].map((from) => ({ from, intervalS: 60, timing: 'random' }));
    const solved = await flooded(withValue(mesh(places, flows), 'groups.0.members', ['n1']), {
      durationS: 6e6,
    });
    // It is lost if the other began less than one airtime before it, or early enough to overlap a quarter of it.
    const { busy, collision } = solved.run.flows.lost;
    const [sent, load] = [solved.run.flows.sent[0], AIR_S / 60];
    expect(busy[0] / sent / load).toBeCloseTo(1, 0.8);
    expect(collision[0] / sent / load).toBeCloseTo(0.75, 0.8);
  });

  it('shows how it spread, hop by hop', async () => {
    const { start, node, from, hop, repeats, flow } = (await flooded(mesh(chain(6), [{}]))).run.mesh.spreads;
    expect([flow[0], flow[1], start[1]]).toEqual([0, -1, 4]);
    expect([node, from, hop, repeats].map((column) => [...column])).toEqual([
      [1, 2, 3, 4],
      [0, 1, 2, 3],
      [1, 2, 3, 4],
      [1, 1, 1, 0],
    ]);
  });
});

describe('a node', () => {
  it('draws its receiver all the time, and its amplifier while it sends', async () => {
    const { battery, run } = await flooded(
      mesh(
        [
          [0, 0, { txPowerDbm: 1 }],
          [0.5, 0],
          [0, 0.5, { role: 'mute' }],
        ],
        [{}],
      ),
    );
    const onAir = (run.flows.sent[0] * AIR_S) / 60_000;
    const mA = [4.6 + 20 * onAir, 4.6 + 45 * onAir, 4.6];
    mA.forEach((own, i) => expect(battery.steady.powerW[i]).toBeCloseTo(3.6e-3 * own, 12));
    expect([...run.mesh.txPowerDbm]).toEqual([2, 14, 14]);
    for (const use of run.devices.channelUse) expect(use).toBeCloseTo(2 * onAir, 12);
  });

  it('is heard one way only if it sends with less power than its neighbour', async () => {
    const solved = await flooded(
      mesh(
        [
          [0, 0, { txPowerDbm: 2 }],
          [2, 0],
        ],
        [{}, { from: 'n1' }],
      ),
    );
    const { forthDb, backDb } = solved.run.mesh.hearing;
    expect([reachOf(solved, 0), reachOf(solved, 1)]).toEqual([0, 1]);
    expect(backDb[0]).toBeCloseTo(14 - 31.218 - 33 * Math.log10(2000) + 131.5, 2);
    expect(forthDb[0]).toBeCloseTo(backDb[0] - 12, 5);
    expect(solved.flows.delayS[0]).toBe(Infinity);
  });

  it('takes a path’s measured loss from a drawn link, both ways', async () => {
    const project = mesh(
      [
        [0, 0],
        [1, 0],
      ],
      [{}, { from: 'n1' }],
    );
    const solved = await flooded({
      ...project,
      links: [{ id: 'l', from: 'n0', to: 'n1', maxRounds: 1, pathLossDb: 160 }],
    });
    expect([reachOf(solved, 0), reachOf(solved, 1)]).toEqual([0, 0]);
  });

  it('drops what its duty cycle has no room for', async () => {
    const { run } = await flooded(mesh(chain(2), [{ intervalS: 2 }], { dutyCycle: 0.1, hopLimit: 0 }), {
      durationS: 36_000,
    });
    expect(run.devices.packets[0]).toBeGreaterThanOrEqual(10 * Math.floor(360 / AIR_S) - 10);
    expect(run.devices.onAir[0]).toBeLessThanOrEqual(0.1);
    expect(run.flows.lost.queue[0]).toBe(run.flows.sent[0] - run.flows.delivered[0]);
    expect(run.mesh.dropped[0]).toBe(run.flows.lost.queue[0]);
  });

  it.each([
    [0.25, true],
    [0.4, false],
  ])(
    'that hears a channel use of 34%% and holds above %f skips its messages: %s',
    async (holdAbove, skips) => {
      const flows = [{ intervalS: 2 }, { from: 'n1', holdAbove }];
      const { run } = await flooded(mesh(chain(2), flows, { hopLimit: 0 }));
      expect(run.mesh.skipped[1] / run.flows.sent[1]).toBeCloseTo(Number(skips), 1.5);
      expect(run.flows.lost.queue[1]).toBe(run.mesh.skipped[1]);
    },
  );
});

describe('a direct message', () => {
  it('is sent three times if nobody answers, and arrives no farther than the hop limit allows', async () => {
    const alone = await flooded(
      mesh(
        [
          [0, 0],
          [9, 0],
        ],
        [{ to: 'n1' }],
      ),
    );
    expect([reachOf(alone), ...packetsOf(alone)]).toEqual([0, 3, 0]);
    const far = await flooded(mesh(chain(6), [{ to: 'n5' }]));
    expect([reachOf(far), ...packetsOf(far)]).toEqual([0, 1, 1, 1, 1, 0, 0]);
    expect(reachOf(await flooded(mesh(chain(6), [{ to: 'n4' }])))).toBe(1);
  });

  it('to a neighbour is acknowledged, and so is that acknowledgement', async () => {
    const { run } = await flooded(mesh(chain(2), [{ to: 'n1' }]));
    const airS = [...run.devices.onAir].map((part) => (part * 60_000) / run.flows.sent[0]);
    expect(airS).toEqual([expect.closeTo(AIR_S + ACK_S, 9), expect.closeTo(ACK_S, 9)]);
  });

  it('floods only until the nodes have learnt their next hops', async () => {
    // The router beside the sender is on no way to the receiver, and would repeat every flood.
    const { run } = await flooded(mesh([...chain(4), [-2, 0, ROUTER]], [{ to: 'n3' }]));
    expect(run.flows.delivered[0]).toBe(run.flows.sent[0]);
    expect(run.mesh.repeats[4]).toSatisfy((count) => count >= 1 && count < 0.1 * run.flows.sent[0]);
  });

  it('that is offered far more often than it can be sent keeps to the duty cycle', async () => {
    const project = mesh(chain(2), [{ to: 'n1', bytes: 200, intervalS: 0.03 }], { dutyCycle: 0.1 });
    const { run } = await flooded(project, {});
    expect([run.durationS, run.flows.sent[0]]).toEqual([3600, expect.closeTo(120_000, -2)]);
    expect(run.devices.onAir[0]).toSatisfy((part) => part > 0.099 && part <= 0.1);
    expect(run.flows.lost.queue[0] / run.flows.sent[0]).toBeGreaterThan(0.99);
  });

  it('is refused, with its sender, where no channel comes near its rate', async () => {
    const flows = [{}, { from: 'n1', to: 'n0', intervalS: 0.001 }];
    await expect(flooded(mesh(chain(2), flows))).rejects.toThrow(/1,000 messages a second.*n1 sends most/);
  });

  it('to a node that is switched off reaches nobody', async () => {
    const solved = await flooded(
      mesh(
        [
          [0, 0],
          [1, 0, { enabled: false }],
          [0, 1],
        ],
        [{ to: 'n1' }],
      ),
    );
    expect([reachOf(solved), solved.run.mesh.audience[0]]).toEqual([0, 0]);
  });
});

it('gives the same figures for the same seed, and others for another', async () => {
  const flows = chain(5).flatMap((_, i) => [
    { from: `n${i}`, intervalS: 30 },
    { from: `n${i}`, to: `n${(i + 2) % 5}`, intervalS: 90 },
  ]);
  const project = mesh(chain(5), flows, { ricianK: 0 });
  const [a, b, c] = await Promise.all(
    [1, 1, 2].map(async (seed) => (await flooded(project, { durationS: 9000, seed })).run.flows),
  );
  expect(a).toEqual(b);
  expect(a).not.toEqual(c);
});

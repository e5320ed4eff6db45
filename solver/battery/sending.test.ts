import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { withScenarios } from './outcomes';
import { runSending } from './sending';
import { runSteady } from './steady';

function fleetOf(devices, links) {
  const column = (items, key) => Float64Array.from(items, (item) => item[key] ?? 0);
  const fleet = {
    capacityJ: column(devices, 'joules'),
    energyJ: column(devices, 'joules'),
    idleW: column(devices, 'idleW'),
    sender: Uint32Array.from(links, ({ from }) => from),
    receiver: Uint32Array.from(links, ({ to }) => to),
    offeredBps: column(links, 'offeredBps'),
    messageBits: 10,
  };
  return [
    fleet,
    {
      senderW: column(links, 'senderW'),
      receiverW: column(links, 'receiverW'),
      goodputBps: column(links, 'bps'),
    },
  ];
}

/** The same rules in small steps of time. */
function stepThrough(devices, links, quota, stepS) {
  const left = devices.map(({ joules }) => joules);
  const timeS = links.map(() => 0);
  for (let sending = true; sending;) {
    const on = links.map(
      ({ from, to, bps }, k) => left[from] > 0 && left[to] > 0 && (timeS[k] * bps) / 10 < quota,
    );
    links.forEach(({ from, to, senderW, receiverW }, k) => {
      if (!on[k]) return;
      timeS[k] += stepS;
      left[from] -= senderW * stepS;
      left[to] -= receiverW * stepS;
    });
    devices.forEach(({ idleW }, i) => (left[i] -= idleW * stepS));
    sending = on.includes(true);
  }
  return timeS;
}

const runScenarios = (fleet, load, messages) => withScenarios(runSteady(fleet, load), fleet, load, messages);

describe('battery scenarios', () => {
  it('match a case worked by hand: a relay outlasts its first sender, and then draws less', () => {
    const link = { senderW: 2, receiverW: 1, bps: 100, offeredBps: 25 };
    const devices = [{ joules: 20 }, { joules: 50 }, { joules: Infinity }];
    const { steady, batch, drain } = runScenarios(
      ...fleetOf(devices, [
        { ...link, from: 0, to: 1 },
        { ...link, from: 1, to: 2 },
      ]),
      50,
    );
    expect([...steady.lifetimeS]).toEqual([40, 50 / 0.75, Infinity]);
    expect([...batch.remaining]).toEqual([0.5, 0.7, 1]);
    expect([...drain.timeS]).toEqual([10, 20]);
    expect([...drain.messages]).toEqual([100, 200]);
  });

  it('never stop a link between two devices on mains', () => {
    const { drain } = runScenarios(
      ...fleetOf([{ joules: Infinity }, { joules: Infinity }], [{ from: 0, to: 1, senderW: 1, bps: 1 }]),
      1,
    );
    expect([drain.timeS[0], drain.messages[0], ...drain.remaining]).toEqual([Infinity, Infinity, 1, 1]);
  });

  it('agree with small time steps on random meshes', () => {
    const between = (min, max) => fc.integer({ min: 100 * min, max: 100 * max }).map((n) => n / 100);
    const devices = fc.array(fc.record({ joules: between(5, 20), idleW: between(0, 0.25) }), {
      minLength: 5,
      maxLength: 5,
    });
    const link = fc.record({
      from: fc.nat(4),
      hop: fc.integer({ min: 1, max: 4 }),
      senderW: between(1, 2),
      receiverW: between(0.5, 1),
      bps: between(10, 100),
    });
    const links = fc.array(
      link.map((entry) => ({ ...entry, to: (entry.from + entry.hop) % 5 })),
      { minLength: 1, maxLength: 8 },
    );
    const property = fc.property(devices, links, fc.constantFrom(15, Infinity), (devices, links, quota) => {
      const { timeS } = runSending(...fleetOf(devices, links), quota);
      stepThrough(devices, links, quota, 5e-4).forEach((seconds, k) =>
        expect(timeS[k]).toBeCloseTo(seconds, 1),
      );
    });
    fc.assert(property, { seed: 3, numRuns: 40 });
  });
});

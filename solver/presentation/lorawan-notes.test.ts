import { expect, it } from 'vitest';
import { east, EU868, played, town } from '../planning/run/run.testkit';
import { SX1302 } from '../project/catalogue/radios';
import { setRegion } from '../project/edits/region';
import { describeGrowth } from './charts/growth-chart';
import { planNotes } from './notes';

async function notesOf(stored, durationS = 40_000) {
  const { project, plan } = await played(stored, { durationS }, 'mpo');
  return planNotes(project, plan).join('\n');
}

it('names the gateway whose duty cycle the acknowledgements use up', async () => {
  const meters = (intervalS) =>
    town({
      band: EU868,
      places: Array.from({ length: 100 }, () => east(100)),
      link: { mode: 'sf12', maxRounds: 3, confirmed: true },
      flow: { intervalS },
    });
  // 100 acknowledgements of 0.99 s fit 11% of 1,800 s, and not of 600 s.
  expect(await notesOf(meters(600))).toContain('g0: The acknowledgements use up the gateway’s duty cycle');
  expect(await notesOf(meters(1800))).not.toContain('duty cycle');
});

it('warns where a gateway hears much better than the device, so that acknowledgements fade', async () => {
  const at = (pathLossDb) => {
    const links = [
      { id: 'up', from: 'm0', to: 'g0', mode: 'sf12', maxRounds: 3, confirmed: true, pathLossDb },
    ];
    const base = town({ band: { ...EU868 }, places: [east(100)], links, meter: { maxPowerDbm: 16 } });
    const deviceTypes = base.deviceTypes.map((type) => (type.gateway ? { ...type, radio: SX1302.id } : type));
    return notesOf({ ...base, radios: [...base.radios, SX1302], deviceTypes });
  };
  // At 150 dB, the uplink has 7 dB and loses 18%, and the acknowledgement has 3 dB and loses 39%.
  expect(await at(150)).toContain('would often be lost');
  expect(await at(140)).not.toContain('would often be lost');
});

it('warns of a carrier outside the region, and of a region without its protocol', async () => {
  const places = [east(100)];
  expect(await notesOf(town({ places, band: { ...EU868, region: 'US915', maxEirpDbm: 20 } }))).toContain(
    'US915 sends near 904 MHz',
  );
  expect(await notesOf(town({ places, band: { region: 'EU868' } }))).toContain(
    'counts only with the protocol',
  );
  expect(await notesOf(town({ places, band: EU868 }))).toBe('');
});

it('says when a device reaches its duty cycle before the network is full', async () => {
  const stored = town({
    band: EU868,
    places: Array.from({ length: 20 }, (_, i) => east(i ? 100 : 101)),
    link: { mode: 'sf7' },
    links: [{ id: 'slow', from: 'm0', to: 'g0', mode: 'sf12', maxRounds: 1 }],
    requirements: { delivered: 0.9 },
    gateway: { demodulators: 8 },
  });
  const { run } = await played(stored, { withGrowth: true });
  // 1.81 s an hour is a twentieth of 1%.
  expect(describeGrowth(stored, run.growth)).toMatch(
    /The first device reaches its duty cycle sooner, at 20 times\.$/,
  );
});

it('a plan that becomes LoRaWAN keeps a drawn way through a relay', () => {
  const links = [
    ['m0', 'm1'],
    ['m1', 'g0'],
    ['m2', 'g0'],
  ].map(([from, to]) => ({ id: from, from, to, maxRounds: 1 }));
  const drawn = town({
    band: { routing: undefined },
    places: [east(900), { type: 'relay', ...east(500) }, east(100)],
    links,
  });
  expect(setRegion(drawn, 'EU868').flows.map(({ via }) => via)).toEqual([['m1'], undefined]);
});

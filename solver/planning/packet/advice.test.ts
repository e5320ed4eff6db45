import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { CRITERION_IDS } from '../../allocation/criteria';
import { planNotes } from '../../presentation/notes';
import { remedyLabel } from '../../presentation/remedies';
import { verdict } from '../../presentation/verdict';
import { catalogueRadio } from '../../project/catalogue/radios';
import { readProject } from '../../project/file';
import { seededRandom } from '../../link-simulation/random';
import { findRemedies } from '../advice/remedies';
import { plan } from '../plan';
import { reachOf } from '../reach';
import { smallPacketPlan } from './packets.testkit';
import { sensorPair } from './sensors.testkit';

const EUROPE = { dutyCycle: 0.01, maxEirpDbm: 16.15 };

async function advice(project) {
  const planned = plan(project, ['mpee']);
  return [verdict(project, planned), ...(await findRemedies(project, ['mpee'])).map(remedyLabel)];
}

describe('an infeasible packet plan', () => {
  it('names the dB that a link lacks, and what would close them', async () => {
    // 16 dBm, 3 dBi and -137 dBm allow 156 dB, of which three tries at 1% take 6.15.
    expect(await advice(sensorPair({ band: EUROPE, link: { pathLossDb: 152 } }))).toEqual([
      '1 link is out of reach: s → g lacks 2.2 dB.',
      'Give every LoRa gateway an antenna of 5.5 dBi',
      'Allow 5 attempts on s → g',
      'Accept a packet loss of 4% on s → g',
    ]);
  });

  it('names the device that would break the duty cycle, and never offers to raise that', async () => {
    // 71.936 ms every 5 s.
    expect(
      await advice(sensorPair({ band: EUROPE, link: { maxRounds: 1 }, flow: { intervalS: 5 } })),
    ).toEqual([
      'The duty cycle lets a device send for 1% of the time, but s needs 1.44%.',
      'Send the flow s → any gateway only every 7.20 s',
    ]);
  });

  it('gets only remedies that work and keep to the law, on random plans', async () => {
    const kinds = new Set();
    for (let seed = 0; seed < 150; seed++) {
      const small = smallPacketPlan(seededRandom(seed));
      const project = {
        ...small,
        band: { ...small.band, dutyCycle: seed % 2 ? 0.001 : 1, maxLoad: seed % 3 ? 1 : 0.002 },
        propagation: { ...small.propagation, fadeMarginDb: seed % 12 },
      };
      for (const remedy of await findRemedies(project, [])) {
        kinds.add(remedy.kind);
        expect(plan(remedy.project, ['mlt']).results[0].status).toBe('optimal');
        expect(remedy.project.band).toMatchObject({
          dutyCycle: project.band.dutyCycle,
          maxEirpDbm: project.band.maxEirpDbm,
        });
        expect(remedyLabel(remedy)).not.toMatch(/undefined|NaN|Infinity/);
      }
    }
    expect([...kinds]).toEqual(
      expect.arrayContaining(['tries', 'antenna', 'slower', 'channels', 'load', 'loss', 'off']),
    );
  });
});

it('a packet radio reaches as far as its most sensitive mode allows', () => {
  const project = sensorPair({ band: EUROPE, heightM: 2 });
  const allowedDb = 16 + 3 + 137 + 10 * Math.log10(-Math.log(1 - 0.01 ** (1 / 3)));
  const atOneMetreDb = 20 * Math.log10((4 * Math.PI * 868.3e6) / 299_792_458);
  expect(
    reachOf(project, project.devices[0]).distanceM / 10 ** ((allowedDb - atOneMetreDb) / 30),
  ).toBeCloseTo(1, 2);
});

it('a radio for another band is warned of', () => {
  const notesOf = (project) => planNotes(project, plan(project, ['mgo']));
  expect(notesOf(sensorPair({ metres: 20, radio: catalogueRadio('nrf52840-802154') }))).toEqual([
    'nRF52840, 802.15.4 works from 2.36 GHz to 2.50 GHz, and the carrier is 868 MHz. Choose another region or radio.',
  ]);
});

it('an integer program that runs out of time gives a plan that fits, and a gap that covers the optimum', () => {
  const project = readProject(readFileSync(new URL('../fixtures/two-gateways.d2d', import.meta.url)));
  const [exact, hurried] = [10, -1].map(
    (timeLimitS) => plan({ ...project, solver: { timeLimitS } }, CRITERION_IDS).results,
  );
  expect(exact.map(({ status }) => status)).toEqual(CRITERION_IDS.map(() => 'optimal'));
  const at = CRITERION_IDS.indexOf('mpo');
  const [best, found] = [exact[at].solved, hurried[at].solved];
  expect(hurried[at].status).toBe('approximate');
  expect(found.objective).toBeGreaterThan(1.05 * best.objective);
  expect(found.objective * (1 - found.gap)).toBeLessThanOrEqual(best.objective);
  expect(Math.max(...found.packets.onAir)).toBeLessThanOrEqual(project.band.dutyCycle);
});

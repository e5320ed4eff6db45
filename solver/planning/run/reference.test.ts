// The expected figures are those of ns-3's LoRaWAN module (signetlabdei/lorawan at a82f2cc, on ns-3.37): its radio layer alone, with
// Rayleigh fading and 400,000 messages for each town.
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { readProject } from '../../project/file';
import { played, total } from './run.testkit';

const read = (name) => readFileSync(new URL(`./fixtures/${name}`, import.meta.url));

it.each([1, 2, 3])('town %i delivers in each mode what ns-3 does', async (number) => {
  const { durationS, ...expected } = JSON.parse(read(`town-${number}.expected.json`));
  const { project, run } = await played(readProject(read(`town-${number}.d2d`)), { durationS }, 'mpee');
  for (const [mode, { sent, delivered }] of Object.entries(expected)) {
    const own = (counts) => total(counts.filter((_, f) => mode === 'all' || project.links[f].mode === mode));
    expect(Math.abs(own(run.flows.sent) - sent), mode).toBeLessThan(4 * Math.sqrt(2 * sent));
    expect(Math.abs(own(run.flows.delivered) / own(run.flows.sent) - delivered), mode).toBeLessThan(0.015);
  }
});

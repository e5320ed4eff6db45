// Each fixture was saved by the first release of its version, and uses every field that came with it. They are never to be changed.
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { switchAlternative } from '../project/edits/alternatives';
import { readProject, writeProject } from '../project/file';
import { ownPreset } from '../project/mesh';
import { isMeshtastic } from '../project/schema';
import { Supplier } from './automatic/supplier';
import { plan } from './plan';
import { storedCriteria, withResults } from './stored-results';

/** ADR has no gap, which a file holds as `null`. */
const within = (stored, digits) =>
  JSON.parse(JSON.stringify(stored), (key, value) =>
    key === 'gap'
      ? value === null
        ? NaN
        : expect.closeTo(0, digits + 2)
      : typeof value === 'number'
        ? expect.closeTo(value, digits - Math.log10(value || 1))
        : value,
  );

/** MLT may give up 1e-5 of its life, so that is known no better. Near an optimum, the settings may move by the root of that. */
function expected(stored, digits) {
  const { criterion, objective, battery } = stored;
  // A mesh stores only its preset.
  if (!battery) return stored;
  if (criterion !== 'mlt') return { ...within(stored, digits), objective: within(objective, 6) };
  const rough = within(stored, 2);
  return {
    ...rough,
    objective: within(objective, 4.7),
    // Several batteries empty together, so any of them may be the first.
    battery: { ...rough.battery, steady: { firstEmptyS: within(battery.steady.firstEmptyS, 4.7) } },
  };
}

// Where pooled power binds, a search ends within its gap, and the settings are known to the root of that.
describe.each([
  { name: '1', version: 1, criteria: 6, digits: 6 },
  { name: '2', version: 2, criteria: 7, digits: 4 },
  { name: '2-packets', version: 2, criteria: 7, digits: 6 },
  { name: '3', version: 3, criteria: 7, digits: 6 },
  { name: '3-lorawan', version: 3, criteria: 8, digits: 6 },
  { name: '3-teams', version: 3, criteria: 7, digits: 6 },
  { name: '3-mesh', version: 3, criteria: 1 },
  // Its release left the clutter off the profile. Its results hold for the path losses that it found.
  {
    name: '2-ground',
    version: 2,
    criteria: 7,
    digits: 6,
    lossesDb: [121.39100368882241, 118.01484114641868],
  },
])('a version-$name file', ({ name, version, criteria, digits, lossesDb }) => {
  const bytes = readFileSync(new URL(`../project/fixtures/version-${name}.d2d`, import.meta.url));
  const frozen = JSON.parse(bytes.toString());

  it('opens and saves whole, with its alternative', () => {
    const project = readProject(bytes);
    expect(JSON.parse(Buffer.from(writeProject(project)).toString())).toEqual({ ...frozen, version });
    expect(switchAlternative(project, 'a2')).toMatchObject(frozen.alternatives[1].plan);
  });

  it('still gives the results that it holds', () => {
    const project = new Supplier().supplyNow(readProject(bytes));
    const links = project.links.map((link, k) => (lossesDb ? { ...link, pathLossDb: lossesDb[k] } : link));
    const compared = isMeshtastic(project) ? [ownPreset(project)] : storedCriteria(project);
    const { results } = withResults(project, plan({ ...project, links }, compared));
    expect(results.criteria).toHaveLength(criteria);
    expect(results).toMatchObject({
      ...frozen.results,
      criteria: frozen.results.criteria.map((stored) => expected(stored, digits)),
    });
  });
});

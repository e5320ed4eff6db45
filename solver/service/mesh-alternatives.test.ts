import { expect, it } from 'vitest';
import { chain, mesh } from '../planning/mesh/mesh.testkit';
import { plan } from '../planning/plan';
import { Work } from '../planning/work';
import { summarisedUnder } from '../presentation/alternative-summaries';
import { addAlternative } from '../project/edits/alternatives';
import { updateSection } from '../project/edits/update';
import { comparedPresets } from '../project/mesh';
import { advise } from './advice';
import { meshAlternatives } from './mesh-alternatives';

const first = mesh(chain(3), [{}], { hopLimit: 0 });

it('a mesh that is put away is simulated under its own preset', async () => {
  const project = updateSection(addAlternative(first, 'Second'), 'band', {
    preset: 'short-fast',
    hopLimit: 3,
  });
  const summaries = await meshAlternatives(project, [], new Work());
  expect(summaries.map(({ id }) => id)).toEqual([project.alternatives[0].id]);
  expect(summarisedUnder(summaries[0], 'preset:short-fast')).toBe('preset:long-fast');
  // Without a repeat, only the neighbour gets the message.
  expect(summaries[0].figures['preset:long-fast'].reach).toBe(0.5);
});

it('beside an open mesh, a plan of another kind has the figures of MLT', () => {
  const routed = {
    ...updateSection(mesh(chain(2), [{ to: 'n1' }]), 'band', { protocol: undefined }),
    links: [{ id: 'l', from: 'n0', to: 'n1', maxRounds: 3 }],
  };
  const project = updateSection(addAlternative(routed, 'Second'), 'band', { protocol: 'meshtastic' });
  const [other] = advise(project, plan(project, comparedPresets(project)), ['alternatives']).alternatives;
  expect(summarisedUnder(other, 'preset:long-fast')).toBe('mlt');
  expect(other.figures.mlt.firstEmptyS).toBeGreaterThan(0);
});

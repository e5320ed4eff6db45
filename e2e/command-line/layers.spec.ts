import { ESLint } from 'eslint';
import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from '@playwright/test';
import { ROOT } from '../../electron/launch/setup.js';

/** Lints the imports of a tree that holds just these files. */
function lint(folder, files, config = '.dependency-cruiser.js') {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  const program = join(ROOT, 'node_modules/dependency-cruiser/bin/dependency-cruise.mjs');
  const args = [program, '--config', join(ROOT, config), '--output-type', 'err', '.'];
  const { status, stdout } = spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' });
  return { status, broken: [...stdout.matchAll(/error\S* ([\w-]+):/g)].map(([, rule]) => rule).sort() };
}

test('the linter lets imports run down the layers', () => {
  const files = {
    'solver/planning/a.ts': "import '../project/b';",
    'solver/project/b.ts': "import '../text/c';",
    'solver/text/c.ts': '',
  };
  expect(lint(test.info().outputPath(), files)).toEqual({ status: 0, broken: [] });
});

test('the linter refuses an import that runs up or in a circle, even of a type or a lazy one', () => {
  const { status, broken } = lint(test.info().outputPath(), {
    'solver/project/a.ts': "import type { B } from '../planning/b';",
    'solver/harq/a.ts': "void import('../link-simulation/b');",
    'solver/service/a.ts': "import type { B } from './b';",
    'solver/service/b.ts': "import type { A } from './a';",
    'solver/ground/a.ts': "import 'node:fs';",
    'solver/unlisted/a.ts': "import '../planning/b';",
    'electron/a.ts': "import '../solver/cli/b';",
    'renderer/A.svelte': '<script lang="ts">import { b } from "../solver/node/b"; b();</script>',
    ...Object.fromEntries(
      ['planning', 'link-simulation', 'cli', 'node'].map((name) => [`solver/${name}/b.ts`, '']),
    ),
  });
  expect(status).not.toBe(0);
  expect(broken).toEqual([
    'a-new-folder-needs-a-layer',
    'electron-uses-no-other-entry-point',
    'harq-imports-only-what-lies-below',
    'no-circles',
    'node-is-for-entry-points',
    'project-imports-only-what-lies-below',
    'the-page-sees-only-the-contract',
  ]);
});

test('the linter keeps optimisers from the page and from presentation, by any chain but one of types', () => {
  const below = {
    'solver/planning/a.ts': "import { solve } from '../allocation/solve'; export const a = solve;",
    'solver/allocation/solve.ts': 'export const solve = 1;',
  };
  const check = (name, files) =>
    lint(test.info().outputPath(name), { ...below, ...files }, '.dependency-cruiser.runtime.js');
  expect(
    check('allowed', {
      'renderer/a.ts': "import type { a } from '../solver/planning/a'; export type A = typeof a;",
      'renderer/host/solver-worker.ts': "import '../../solver/planning/a';",
    }),
  ).toEqual({ status: 0, broken: [] });
  expect(
    check('refused', {
      'renderer/A.svelte': '<script lang="ts">import { a } from "../solver/planning/a"; a();</script>',
      'solver/presentation/a.ts': "void import('../planning/a');",
    }).broken,
  ).toEqual(['presentation-runs-no-optimiser', 'the-page-reaches-no-optimiser']);
});

test('the linter keeps the kind of radio out of the page and the formats', async () => {
  const eslint = new ESLint({ cwd: ROOT });
  const faults = async (filePath, text) =>
    (await eslint.lintText(text, { filePath }))[0].messages.map(({ ruleId }) => ruleId);
  for (const text of ['export default sharesBand(project);', 'export default project.band.access;']) {
    expect(await faults('renderer/a.ts', text)).toEqual(['no-restricted-syntax']);
    expect(await faults('solver/exchange/a.ts', text)).toEqual(['no-restricted-syntax']);
    expect(await faults('solver/presentation/a.ts', text)).toEqual([]);
  }
});

// The command line is built as many files, so that a command loads only the code that it runs. esbuild splits only ES modules,
// which Node loads more slowly, so Vite builds this one.
import { join } from 'node:path';
import { build } from 'vite';
import { EPSG_MODULE } from './epsg-table.js';
import { HIGHS_ON_DEMAND } from './highs.js';
import { ROOT } from './setup.js';

const ENTRY = 'd2d-planner';

/**
 * Each of these modules gets one file, with all that it imports and that no earlier file holds. Left alone, the bundler would
 * make a file for each set of commands that share some code, and `solve` would open dozens.
 */
const GATHERED = ['node/disk', 'cli/options', 'planning/plan', 'cli/output', 'cli/terrain', 'cli/solve'];

/** @type {import('vite').Plugin} */
const sharedData = {
  name: 'shared-data',
  enforce: 'pre',
  resolveId(id) {
    if (id === EPSG_MODULE) return { id: '../data/epsg.json', external: true };
    if (id === '../data/highs.cjs') return { id, external: true };
    return id === 'highs' ? '\0highs' : undefined;
  },
  load: (id) => (id === '\0highs' ? HIGHS_ON_DEMAND : undefined),
};

/**
 * @param {string} outDir
 * @param {import('vite').Plugin[]} plugins
 */
export function buildCommandLine(outDir, plugins) {
  const groups = GATHERED.map((path) => ({
    name: path.replaceAll('/', '-'),
    test: (/** @type {string} */ id) => id.replaceAll('\\', '/').endsWith(`/solver/${path}.ts`),
  }));
  return build({
    configFile: false,
    root: ROOT,
    publicDir: false,
    logLevel: 'warn',
    // The CommonJS entry of jsonc-parser loads its parts in a way that no bundler can follow.
    ssr: { noExternal: true, resolve: { mainFields: ['module', 'main'] } },
    // On Node, a table that the PDF library needs would be read from a file beside the bundle. Its copy for browsers is code.
    resolve: { alias: { '#binary-trie': './binaryTrie.browser.js' } },
    plugins: [sharedData, ...plugins],
    build: {
      ssr: true,
      target: 'node18',
      outDir,
      rolldownOptions: {
        input: { [ENTRY]: join(ROOT, 'solver/cli/main.ts') },
        // The program is its own worker script, whichever of its files starts the thread.
        transform: { define: { __filename: `require.resolve('./${ENTRY}.cjs')` } },
        checks: { ineffectiveDynamicImport: false },
        output: {
          format: 'cjs',
          strict: true,
          comments: false,
          dynamicImportInCjs: false,
          entryFileNames: '[name].cjs',
          chunkFileNames: '[name].cjs',
          postBanner: ({ isEntry }) => (isEntry ? '#!/usr/bin/env node' : ''),
          codeSplitting: { groups },
        },
      },
    },
  });
}

import { existsSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build, transform } from 'esbuild';
import { compileModule } from 'svelte/compiler';
import { defineConfig } from 'vitest/config';
import { writeHighs } from './electron/launch/highs.js';

const CACHE = join(import.meta.dirname, 'node_modules', '.cache');
const highs = join(CACHE, 'highs', 'highs.cjs');
writeHighs(highs);

/** Each file in a bundle still finds the fixtures beside it. */
const ownUrl = {
  name: 'own-url',
  setup: ({ onLoad }) =>
    onLoad({ filter: /\.test(kit)?\.ts$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replaceAll('import.meta.url', JSON.stringify(pathToFileURL(path))),
      loader: 'ts',
    })),
};

/** Node imports neither of these as it is, and they are too large to go into every bundle. */
const required = {
  name: 'required',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^(highs|epsg-index\/all.json)$/ }, ({ path }) => ({ path, namespace: 'required' }));
    onLoad({ filter: /^/, namespace: 'required' }, ({ path }) => ({
      contents: `import { createRequire } from 'node:module';
        export default createRequire(import.meta.url)(${JSON.stringify(path === 'highs' ? highs : path)});`,
    }));
  },
};

/** The window's state and commands run without a page: their runes are compiled, and the components and the host are left out. */
const withoutPage = {
  name: 'without-page',
  setup({ onLoad }) {
    onLoad({ filter: /\.svelte\.ts$/ }, async ({ path }) => {
      const { code } = await transform(readFileSync(path, 'utf8'), { loader: 'ts' });
      return { contents: compileModule(code, { filename: path }).js.code };
    });
    onLoad({ filter: /\.svelte$/ }, () => ({ contents: 'export default {};' }));
    onLoad({ filter: /renderer[\\/]host[\\/]index\.ts$/ }, () => ({
      contents: 'export const host = {}, ask = undefined, listen = () => {};',
    }));
  },
};

/**
 * Vitest reads each imported name through a getter, which makes the solver several times slower than it is in the product.
 * So a test file is bundled with the code that it tests, unless it mocks a module.
 * The bundle lies under node_modules, where Vitest leaves it to Node.
 */
const bundled = {
  name: 'bundled',
  enforce: 'pre',
  async transform(code, id) {
    if (!id.endsWith('.test.ts') || code.includes('vi.mock(')) return undefined;
    const outfile = join(CACHE, 'tests', `${relative(import.meta.dirname, id)}.mjs`);
    const { metafile } = await build({
      entryPoints: [id],
      outfile,
      bundle: true,
      packages: 'external',
      // Node cannot import its names.
      alias: { mgrs: './node_modules/mgrs' },
      format: 'esm',
      platform: 'node',
      sourcemap: true,
      metafile: true,
      plugins: [ownUrl, required, withoutPage],
    });
    for (const input of Object.keys(metafile.inputs).filter(existsSync))
      this.addWatchFile(join(process.cwd(), input));
    return { code: `import ${JSON.stringify(outfile)};`, map: null };
  },
};

export default defineConfig({
  plugins: [bundled],
  resolve: { alias: { highs } },
  test: {
    include: ['{solver,electron,renderer}/**/*.test.ts'],
    testTimeout: 120_000,
    maxWorkers: '100%',
    execArgv: ['--max-semi-space-size=64'],
  },
});

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { defineConfig } from 'vitest/config';
import { writeHighs } from './electron/launch/highs.js';

const highs = join(import.meta.dirname, 'node_modules', '.cache', 'highs', 'highs.cjs');
writeHighs(highs);

/** Each file in a bundle still finds the fixtures beside it. */
const ownUrl = {
  name: 'own-url',
  setup: ({ onLoad }) =>
    onLoad({ filter: /\.testkit\.ts$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replaceAll('import.meta.url', JSON.stringify(pathToFileURL(path))),
      loader: 'ts',
    })),
};

/**
 * Vitest reads each imported name through a getter, which makes the solver several times slower than it is in the product.
 * So a test file is bundled with the code that it tests, unless it mocks a module.
 */
const bundled = {
  name: 'bundled',
  enforce: 'pre',
  async transform(code, id) {
    if (!id.endsWith('.test.ts') || code.includes('vi.mock(')) return undefined;
    const { outputFiles, metafile } = await build({
      entryPoints: [id],
      outfile: `${id}.js`,
      bundle: true,
      packages: 'external',
      format: 'esm',
      platform: 'node',
      sourcemap: 'external',
      write: false,
      metafile: true,
      plugins: [ownUrl],
    });
    for (const input of Object.keys(metafile.inputs)) this.addWatchFile(join(process.cwd(), input));
    const [map, bundle] = outputFiles;
    return { code: bundle.text, map: map.text };
  },
};

export default defineConfig({
  plugins: [bundled],
  resolve: { alias: { highs } },
  test: { include: ['{solver,electron,renderer}/**/*.test.ts'], testTimeout: 120_000, maxWorkers: '100%' },
});

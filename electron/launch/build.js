import { copyFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build as bundle } from 'esbuild';
import ts from 'typescript';
import { build as buildPage } from 'vite';
import { buildCommandLine } from './command-line.js';
import { EPSG_MODULE, EPSG_SOURCE, writeEpsgTable } from './epsg-table.js';
import { HIGHS_ON_DEMAND, HIGHS_SOURCE, writeHighs } from './highs.js';
import { notices } from './notices.js';
import { ROOT } from './setup.js';

const DIST = join(ROOT, 'dist');
const EPSG_TABLE = join(DIST, 'data', 'epsg.json');
const HIGHS = join(DIST, 'data', 'highs.cjs');
/** Every file that went into a bundle. */
const bundled = new Set([EPSG_SOURCE, HIGHS_SOURCE]);

/** @type {import('esbuild').Plugin} */
const highsOnDemand = {
  name: 'highs',
  setup(build) {
    build.onResolve({ filter: /^highs$/ }, ({ path }) => ({ path, namespace: 'on-demand' }));
    build.onLoad({ filter: /^/, namespace: 'on-demand' }, () => ({ contents: HIGHS_ON_DEMAND }));
  },
};

/** @param {Record<string, string>} entryPoints */
async function bundleForNode(entryPoints) {
  const { metafile } = await bundle({
    entryPoints,
    absWorkingDir: ROOT,
    outdir: DIST,
    outExtension: { '.js': '.cjs' },
    bundle: true,
    platform: 'node',
    format: 'cjs',
    target: 'node18',
    // The CommonJS entry of jsonc-parser loads its parts in a way that no bundler can follow.
    mainFields: ['module', 'main'],
    // The bundles share one EPSG table and one HiGHS, and read them when first asked: by `require`, which also reaches into an asar archive.
    alias: { [EPSG_MODULE]: '../data/epsg.json' },
    plugins: [highsOnDemand],
    external: ['electron', '../data/epsg.json', '../data/highs.cjs'],
    supported: { 'dynamic-import': false },
    logLevel: 'warning',
    metafile: true,
  });
  for (const file of Object.keys(metafile.inputs)) bundled.add(file);
}

/** @returns {import('vite').Plugin} */
const noteBundled = () => ({
  name: 'note-bundled',
  generateBundle() {
    for (const id of this.getModuleIds()) bundled.add(id);
  },
});

/** The library is CommonJS, which both `import` and `require` can load. */
function declareLibrary() {
  for (const name of [
    'index',
    'design',
    'types',
    'packet-types',
    'design-types',
    'run',
    'run-types',
    'settings',
    'settings-types',
    'shift',
    'shift-types',
  ]) {
    const source = readFileSync(join(ROOT, 'solver', 'api', `${name}.ts`), 'utf8');
    const { outputText, diagnostics = [] } = ts.transpileDeclaration(source, { reportDiagnostics: true });
    if (diagnostics.length > 0)
      throw new Error(ts.flattenDiagnosticMessageText(diagnostics[0].messageText, '\n'));
    writeFileSync(join(DIST, 'solver', `${name}.d.cts`), outputText.replaceAll(".js'", ".cjs'"));
  }
}

rmSync(DIST, { recursive: true, force: true });
writeEpsgTable(EPSG_TABLE);
writeHighs(HIGHS);
await Promise.all([
  bundleForNode({
    'electron/main': 'electron/main.ts',
    'electron/preload': 'electron/preload.ts',
    'electron/solver-worker': 'electron/solver-worker.ts',
    'solver/index': 'solver/api/index.ts',
    'bench/main': 'solver/bench/main.ts',
    'bench/make-library': 'solver/bench/make-library.ts',
  }),
  buildCommandLine(join(DIST, 'cli'), [noteBundled()]),
  buildPage({
    configFile: join(ROOT, 'renderer', 'vite.config.js'),
    resolve: { alias: { [EPSG_MODULE]: EPSG_TABLE, highs: HIGHS } },
    plugins: [noteBundled()],
    worker: { plugins: () => [noteBundled()] },
  }),
]);
declareLibrary();
writeFileSync(join(DIST, 'THIRD-PARTY-NOTICES.txt'), notices(bundled));
copyFileSync(join(ROOT, 'assets', 'icon.png'), join(DIST, 'electron', 'icon.png'));

// Which part may import which. Types and `import()` count too. Tests may import anything.

/** The folders of solver/, as docs/architecture.md draws them. Each may import only those that come after it. */
const LAYERS = [
  ['bench', 'cli', 'api', 'node'],
  ['service'],
  ['exchange', 'tables', 'studies'],
  ['presentation'],
  ['planning'],
  ['project'],
  ['ground'],
  [
    'published',
    'routing',
    'network-simulation',
    'packet',
    'allocation',
    'link-simulation',
    'battery',
    'propagation',
    'harq',
  ],
  ['text', 'numerics'],
].flat();

const inSolver = (folders) => `^solver/(${folders.join('|')})/`;
const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

export default {
  forbidden: [
    ...LAYERS.map((folder, at) =>
      forbid(
        `${folder}-imports-only-what-lies-below`,
        { path: inSolver([folder]) },
        { path: '^solver/', pathNot: inSolver(LAYERS.slice(at)) },
      ),
    ),
    forbid('a-new-folder-needs-a-layer', { path: '^solver/', pathNot: inSolver(LAYERS) }, {}),
    forbid('no-circles', { path: '^(solver|electron)/' }, { circular: true }),
    forbid(
      'solver-works-without-a-window',
      { path: '^solver/' },
      { path: '^(renderer|electron)/|node_modules/(electron|svelte|ol|chart\\.js)/' },
    ),
    forbid(
      'node-is-for-entry-points',
      { path: '^(solver|renderer)/', pathNot: inSolver(['bench', 'cli', 'node']) },
      { dependencyTypes: ['core'] },
    ),
    forbid('the-library-runs-anywhere', { path: inSolver(['api']) }, { path: inSolver(['node']) }),
    forbid(
      'the-page-sees-only-the-contract',
      { path: '^renderer/' },
      { path: ['^electron/|node_modules/electron/', inSolver(['bench', 'cli', 'api', 'node'])] },
    ),
    forbid(
      'electron-uses-no-other-entry-point',
      { path: '^electron/' },
      { path: ['^renderer/', inSolver(['bench', 'cli', 'api'])] },
    ),
    forbid('every-import-is-found', {}, { couldNotResolve: true, path: '^\\.' }),
  ],
  options: {
    tsPreCompilationDeps: true,
    doNotFollow: { path: 'node_modules' },
    exclude: { path: '\\.test(kit)?\\.ts$' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'svelte', 'default'] },
  },
};

// What the page and `presentation` may load, by any chain of imports. Types do not count here.
import layers from './.dependency-cruiser.js';

/** The optimisers, and other work that belongs on a worker. */
const SOLVERS = {
  path: [
    '^solver/(allocation|packet|routing|published)/',
    '^solver/planning/(plan|calibration|coverage/sweep)\\.ts$',
    '^solver/tables/(import/|survey/(fit|read)\\.ts$)',
    'node_modules/(highs|yalps)/',
  ],
  // These hold descriptions, closed formulas and the shortest routes, and optimise nothing.
  pathNot:
    '^solver/(allocation/(criteria/(index|presets)|problem)|packet/(air-time|class-a|fading)|routing/(routes|uplink-routes|relay-seats))\\.ts$',
  reachable: true,
};

const keepSolversFrom = (name, from) => ({ name, severity: 'error', from, to: SOLVERS });

export default {
  forbidden: [
    keepSolversFrom('the-page-reaches-no-optimiser', { path: '^renderer/' }),
    keepSolversFrom('presentation-runs-no-optimiser', { path: '^solver/presentation/' }),
  ],
  options: {
    ...layers.options,
    tsPreCompilationDeps: false,
    // The browser's worker is no part of the page.
    exclude: { path: [layers.options.exclude.path, '^renderer/host/solver-worker\\.ts$'] },
  },
};

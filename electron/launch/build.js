import { copyFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { build as bundle } from 'esbuild';
import { build as buildPage } from 'vite';
import { ROOT } from './setup.js';

/** @type {import('esbuild').BuildOptions} */
const FOR_NODE = {
  absWorkingDir: ROOT,
  outdir: 'dist',
  outExtension: { '.js': '.cjs' },
  bundle: true,
  platform: 'node',
  format: 'cjs',
  target: 'node18',
  // The CommonJS entry of jsonc-parser loads its parts in a way that no bundler can follow.
  mainFields: ['module', 'main'],
  external: ['electron'],
  logLevel: 'warning',
};

rmSync(join(ROOT, 'dist'), { recursive: true, force: true });
await Promise.all([
  bundle({
    ...FOR_NODE,
    entryPoints: {
      'electron/main': 'electron/main.ts',
      'electron/preload': 'electron/preload.ts',
      'electron/solver-worker': 'electron/solver-worker.ts',
      'bench/main': 'solver/bench/main.ts',
    },
  }),
  bundle({
    ...FOR_NODE,
    entryPoints: { 'cli/d2d-planner': 'solver/cli/main.ts' },
    banner: { js: '#!/usr/bin/env node' },
  }),
  buildPage({ configFile: join(ROOT, 'renderer', 'vite.config.js') }),
]);
copyFileSync(join(ROOT, 'assets', 'icon.png'), join(ROOT, 'dist', 'electron', 'icon.png'));

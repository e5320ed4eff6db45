import { defineConfig } from '@playwright/test';
import { HAS_XVFB } from './support/machine.js';

export default defineConfig({
  outputDir: '../test-results',
  workers: HAS_XVFB ? '100%' : 1,
  fullyParallel: true,
  timeout: 60_000,
  expect: { timeout: 15_000 },
  forbidOnly: true,
  reporter: [['list'], ['json', { outputFile: '../test-results/e2e.json' }]],
  projects: [
    { name: 'electron', testDir: 'desktop' },
    { name: 'packaged', testDir: 'packaged' },
    { name: 'browser', testDir: 'browser' },
    { name: 'bench', testDir: 'bench' },
    { name: 'node', testDir: 'command-line' },
  ],
});

import { defineConfig } from '@playwright/test';

export default defineConfig({
  outputDir: '../test-results',
  // Windows on one display share its focus and its clipboard.
  workers: 1,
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

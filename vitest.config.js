import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: { include: ['{solver,electron,renderer}/**/*.test.ts'], testTimeout: 120_000 },
});

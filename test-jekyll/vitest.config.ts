import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: { include: ['test-jekyll/*.test.ts'], env: { TZ: 'UTC' }, testTimeout: 120_000 },
});

import { defineConfig } from 'vitest/config';

export default defineConfig(({ mode }) => {
  const form = mode === 'reliability' ? 'full' : (process.env.GATEWRIGHT_RELIABILITY ?? 'quick');
  const timeout = form === 'full' ? 3_600_000 : 120_000;
  return {
    test: {
      include: ['test/**/*.test.ts'],
      env: { GATEWRIGHT_RELIABILITY: form },
      testTimeout: timeout,
      hookTimeout: timeout,
    },
  };
});

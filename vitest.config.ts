import { defineVitestProject } from '@nuxt/test-utils/config'
import { defineConfig } from 'vitest/config'

const slow = { testTimeout: 90_000, hookTimeout: 600_000, expect: { poll: { timeout: 15_000 } } }

export default defineConfig({
  test: {
    // The suites build apps and start browsers, which take every core there is.
    fileParallelism: false,
    projects: [
      { test: { name: 'unit', include: ['test/unit/*.test.ts'], ...slow } },
      await defineVitestProject({ test: { name: 'nuxt', include: ['test/nuxt/*.test.ts'], environment: 'nuxt', ...slow } }),
      { test: { name: 'e2e', include: ['test/e2e/*.test.ts'], globalSetup: 'test/helpers/global-setup.ts', ...slow } },
      { test: { name: 'install', include: ['test/install/*.test.ts'], ...slow, testTimeout: 900_000 } },
    ],
  },
})

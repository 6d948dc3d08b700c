import { defineVitestProject } from '@nuxt/test-utils/config'
import { defineConfig } from 'vitest/config'

const patient = { testTimeout: 90_000, hookTimeout: 600_000, expect: { poll: { timeout: 15_000 } } }
const withApps = { ...patient, globalSetup: 'test/helpers/global-setup.ts' }
const suites = (name: string) => ({ name, include: [`test/${name}/*.test.ts`] })

export default defineConfig({
  test: {
    // The suites build apps and start browsers, which take every core there is.
    fileParallelism: false,
    projects: [
      { test: { ...suites('unit'), ...patient } },
      await defineVitestProject({ test: { ...suites('nuxt'), ...patient, environment: 'nuxt' } }),
      { test: { ...suites('e2e'), ...withApps } },
      { test: { ...suites('hosts'), ...withApps } },
      { test: { ...suites('browsers'), ...withApps } },
      { test: { ...suites('install'), ...patient, testTimeout: 900_000 } },
    ],
  },
})

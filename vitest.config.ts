import { defineVitestProject } from '@nuxt/test-utils/config'
import { defineConfig } from 'vitest/config'
import { BuildsFirst } from './test/helpers/sequencer.ts'

const suites = (name: string, options = {}) => ({
  name,
  include: [`test/${name}/*.test.ts`],
  testTimeout: 90_000,
  hookTimeout: 600_000,
  expect: { poll: { timeout: Number(process.env.PAGE_TIMEOUT ?? 15_000), interval: 25 } },
  ...options,
})

/** For the suites that import a host in their own process. */
const alias = { '#canvas/html': `${import.meta.dirname}/src/runtime/server/html/list.ts` }

const withApps = { alias, globalSetup: 'test/helpers/global-setup.ts', setupFiles: 'test/helpers/priority.ts' }

// Vitest loads this file once for each project, and several Nuxts at once would clear each other's build folder.
const once = globalThis as { nuxtProject?: ReturnType<typeof defineVitestProject> }
once.nuxtProject ??= defineVitestProject({ test: suites('nuxt', { environment: 'nuxt' }) })

export default defineConfig({
  test: {
    // By default a core is left idle, which on two is half of them.
    maxWorkers: '100%',
    sequence: { sequencer: BuildsFirst },
    projects: [
      { test: suites('unit', { alias }) },
      await once.nuxtProject,
      { test: suites('e2e', withApps) },
      { test: suites('examples', withApps) },
      { test: suites('hosts', withApps) },
      { test: suites('libraries', withApps) },
      { test: suites('blog', withApps) },
      { test: suites('generate', { testTimeout: 300_000 }) },
      { test: suites('styles', withApps) },
      {
        test: suites('browsers', {
          ...withApps,
          // npm test runs the hand-over in the headless shell; here it runs in the browser that visitors have.
          include: ['test/browsers/*.test.ts', 'test/e2e/hand-over.test.ts'],
          env: { WHOLE_CHROMIUM: '1' },
        }),
      },
      { test: suites('install', { testTimeout: 900_000 }) },
    ],
  },
})

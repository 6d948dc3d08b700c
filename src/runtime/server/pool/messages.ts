import type { Drawn, Job, RendererSetup } from '../draw/job'

export const WORKER_FILE = 'renderer.mjs'

/** What the watchdog writes to standard output before it ends its process. */
export const OUT_OF_MEMORY = 'out of memory'

export type ToRenderer = { setup: RendererSetup } | { job: Job }

export type FromRenderer
  = | { ready: true }
    | { drawn: Drawn, memory: number }
    | { failure: string, statusCode?: number }

import type { RendererSetup } from '../../order/job'
import type { Task } from './tasks'

export const WORKER_FILE = 'renderer.mjs'

/** What the watchdog writes to standard output before it ends its process. */
export const OUT_OF_MEMORY = 'out of memory'

export type ToRenderer = { setup: RendererSetup } | { task: Task }

export type FromRenderer
  = | { ready: true }
    | { outcome: unknown, memory: number }
    | { failure: string, statusCode?: number }

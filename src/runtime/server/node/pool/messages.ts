import type { DrawingSetup } from '../setup'
import type { Task } from './tasks'

export const CHILD_FILE = 'renderer.mjs'

/** What the watchdog writes to standard output before it ends its process. */
export const OUT_OF_MEMORY = 'out of memory'

export type ToChild = { setup: DrawingSetup } | { task: Task }

export type FromChild
  = | { ready: true }
    | { outcome: unknown, memory: number }
    | { failure: string, statusCode?: number }

import type { JobImage } from '../../order/job'
import type { DrawingSetup } from '../setup'
import type { Task } from './tasks'

export const CHILD_FILE = 'renderer.mjs'
/** Beside it: the scripts of sketches, and the DOM that they run in. */
export const SKETCH_DIR = 'sketches'
export const DOM_FILE = 'dom.cjs'

/** What the watchdog writes to standard output before it ends its process. */
export const OUT_OF_MEMORY = 'out of memory'
export const OUT_OF_TIME = 'nuxt-canvas: out of time'

/** A sketch's request for a file, and the server's answer. */
export type FileRequest = { request: number, src: string }
export type FileAnswer = { request: number } & ({ file: JobImage } | { refusal: string })

export type ToChild = { setup: DrawingSetup } | { task: Task } | FileAnswer

export type FromChild
  = | { ready: true }
    | { outcome: unknown, memory: number }
    | { failure: string, statusCode?: number }

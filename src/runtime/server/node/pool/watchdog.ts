import { writeSync } from 'node:fs'
import { OUT_OF_MEMORY } from './messages'

export interface Watch {
  /** Holds 1 while a job is being drawn. */
  busy: Int32Array
  maxMemory: number
  parent: number
}

const INTERVAL = 20

/**
 * Runs on a thread of its own, since the main one is inside native code when it matters. Ends the process when it
 * outgrows its memory, or when the server has died and so cannot.
 */
export function watch({ busy, maxMemory, parent }: Watch): never {
  const sleeper = new Int32Array(new SharedArrayBuffer(4))
  for (;;) {
    Atomics.wait(busy, 0, 0)
    Atomics.wait(sleeper, 0, 0, INTERVAL)
    const orphaned = process.ppid !== parent
    if (!orphaned && (!Atomics.load(busy, 0) || process.memoryUsage.rss() <= maxMemory)) continue
    if (!orphaned) writeSync(1, OUT_OF_MEMORY)
    process.kill(process.pid, 'SIGKILL')
  }
}

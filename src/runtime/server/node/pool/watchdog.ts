import { writeSync } from 'node:fs'
import { OUT_OF_MEMORY } from './messages'

export interface Watch {
  /** Holds 1 while a job is being drawn. */
  busy: Int32Array
  maxMemory: number
  parent: number
}

const INTERVAL = 20
const STANDARD_OUTPUT = 1

/** Unlike process.exit(), this does not wait for native code to return. */
export function endNow(): void {
  process.kill(process.pid, 'SIGKILL')
}

function isOrphan(parent: number): boolean {
  if (process.platform !== 'win32') return process.ppid !== parent
  // Windows gives an orphan no new parent.
  try {
    return !process.kill(parent, 0)
  }
  catch {
    return true
  }
}

/**
 * Runs on a thread of its own, since the main one is inside native code when it matters. Ends the process when it
 * outgrows its memory, or when the server has died and so cannot.
 */
export function watch({ busy, maxMemory, parent }: Watch): never {
  const sleeper = new Int32Array(new SharedArrayBuffer(4))
  for (;;) {
    Atomics.wait(busy, 0, 0)
    Atomics.wait(sleeper, 0, 0, INTERVAL)
    if (isOrphan(parent)) endNow()
    if (Atomics.load(busy, 0) && process.memoryUsage.rss() > maxMemory) {
      writeSync(STANDARD_OUTPUT, OUT_OF_MEMORY)
      endNow()
    }
  }
}

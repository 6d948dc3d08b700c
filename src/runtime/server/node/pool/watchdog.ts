import { writeSync } from 'node:fs'
import { workTime } from '../stopwatch'
import { OUT_OF_MEMORY, OUT_OF_TIME } from './messages'

export interface Watch {
  /** Holds 1 while a job is being drawn, and then the `workTime()` at which that began. */
  busy: Int32Array
  maxMemory: number
  /** Of one job, in a build. */
  maxWorkTime?: number
  parent: number
}

const INTERVAL = 20
const STANDARD_OUTPUT = 1

/** Unlike process.exit(), this does not wait for native code to return. */
export function endNow(): void {
  process.kill(process.pid, 'SIGKILL')
}

function endWith(cause: string): void {
  writeSync(STANDARD_OUTPUT, cause)
  endNow()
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
 * outgrows its memory or its time, or when the server has died and so cannot.
 */
export function watch({ busy, maxMemory, maxWorkTime, parent }: Watch): never {
  const sleeper = new Int32Array(new SharedArrayBuffer(4))
  for (;;) {
    Atomics.wait(busy, 0, 0)
    Atomics.wait(sleeper, 0, 0, INTERVAL)
    if (isOrphan(parent)) endNow()
    if (!Atomics.load(busy, 0)) continue
    if (process.memoryUsage.rss() > maxMemory) endWith(OUT_OF_MEMORY)
    if (maxWorkTime && workTime() - Atomics.load(busy, 1) > maxWorkTime) endWith(OUT_OF_TIME)
  }
}

import type { DrawingSetup } from './setup'

/** In a build, a job may take this many times `timeout` by the clock. That only ends one that hangs. */
export const BUILD_SLACK = 24

/** The milliseconds for which this process has had a core. */
export function workTime(): number {
  const { user, system } = process.cpuUsage()
  return (user + system) / 1000
}

/** Returns a function that tells how much of `timeout` a job has used since. */
export function startStopwatch({ isBuild }: DrawingSetup): () => number {
  const [started, worked] = [performance.now(), isBuild ? workTime() : 0]
  return () => isBuild
    ? Math.max(workTime() - worked, (performance.now() - started) / BUILD_SLACK)
    : performance.now() - started
}

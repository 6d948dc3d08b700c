import { setImmediate as nextTurn } from 'node:timers/promises'

type Callback = (...args: unknown[]) => unknown

interface Timer {
  due: number
  run: () => void
}

const FRAME = 1000 / 60
/** As in browsers. It also keeps a timer that sets itself again from holding the clock. */
const SHORTEST_DELAY = 1

/** Time for one sketch. It passes only by jumping to the next timer, so that waiting costs nothing. */
export class Clock {
  now = 0
  /** Longer frames get an animation that is slow to draw to its end sooner. */
  frame = FRAME
  private readonly timers = new Map<number, Timer>()
  private readonly loading = new Set<Promise<unknown>>()
  private lastId = 0

  /** What takes the place of a window's timers. */
  get globals(): Record<string, unknown> {
    const clear = (id: number): boolean => this.timers.delete(id)
    const idle = { didTimeout: false, timeRemaining: () => FRAME }
    return {
      setTimeout: (callback: Callback, delay = 0, ...args: unknown[]) => this.after(delay, () => callback(...args)),
      setInterval: (callback: Callback, delay = 0, ...args: unknown[]) => this.every(delay, () => callback(...args)),
      requestAnimationFrame: (callback: Callback) => this.inNextFrame(() => callback(this.now)),
      requestIdleCallback: (callback: Callback) => this.inNextFrame(() => callback(idle)),
      clearTimeout: clear,
      clearInterval: clear,
      cancelAnimationFrame: clear,
      cancelIdleCallback: clear,
    }
  }

  after(delay: number, run: () => void): number {
    return this.at(this.now + Math.max(SHORTEST_DELAY, Number(delay) || 0), run)
  }

  /** Real work, during which the clock stands still. */
  waitFor<Value>(work: Promise<Value>): Promise<Value> {
    const settled: Promise<unknown> = work.catch(() => {}).then(() => this.loading.delete(settled))
    this.loading.add(settled)
    return work
  }

  /** Runs the next timer that is due by `end`, once all real work is done. Says whether there was one. */
  async step(end: number): Promise<boolean> {
    do {
      await Promise.all(this.loading)
      await nextTurn()
    } while (this.loading.size)

    let next: [id: number, timer: Timer] | undefined
    for (const entry of this.timers) {
      if (!next || entry[1].due < next[1].due) next = entry
    }
    if (!next || next[1].due > end) return false
    this.timers.delete(next[0])
    this.now = next[1].due
    next[1].run()
    return true
  }

  private at(due: number, run: () => void): number {
    this.lastId++
    this.timers.set(this.lastId, { due, run })
    return this.lastId
  }

  private inNextFrame(run: () => void): number {
    return this.at((Math.floor(this.now / this.frame + 1e-6) + 1) * this.frame, run)
  }

  private every(delay: number, callback: () => void): number {
    const period = Math.max(4 * SHORTEST_DELAY, Number(delay) || 0)
    const id = this.after(period, () => run())
    const run = (): void => {
      this.timers.set(id, { due: this.now + period, run })
      callback()
    }
    return id
  }
}

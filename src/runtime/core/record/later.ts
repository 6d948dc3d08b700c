type Callback = (...args: unknown[]) => unknown
type Scheduler = 'setTimeout' | 'requestAnimationFrame'
type Canceller = 'clearTimeout' | 'cancelAnimationFrame'

const CANCELLERS: Record<Scheduler, Canceller> = {
  setTimeout: 'clearTimeout',
  requestAnimationFrame: 'cancelAnimationFrame',
}
/** A timer that is set for longer does not stand for the next frame. */
const FRAME_AT_MOST = 50

function globalFunction(name: Scheduler | Canceller): Callback | undefined {
  const value: unknown = globalThis[name]
  return typeof value === 'function' ? value.bind(globalThis) : undefined
}

/** Runs synchronous code with a global replaced, or added. */
export function withGlobals<Result>(globals: Record<string, unknown>, code: () => Result): Result {
  const originals = Object.keys(globals).map(name => [name, Object.getOwnPropertyDescriptor(globalThis, name)] as const)
  for (const [name, value] of Object.entries(globals)) {
    Object.defineProperty(globalThis, name, { value, configurable: true, writable: true })
  }
  try {
    return code()
  }
  finally {
    for (const [name, original] of originals) {
      if (original) Object.defineProperty(globalThis, name, original)
      else Reflect.deleteProperty(globalThis, name)
    }
  }
}

/** What recorded code has put off until the next frame. It is held, to be run at once and watched. */
export class NextFrame {
  /** Stand-ins for those of the host's timers that it has. */
  readonly globals: Record<string, unknown> = {}
  /** A library may keep a stand-in. Once this is set, it works as the original does. */
  isOver = false
  /** Whether the code has put anything off. */
  wasUsed = false
  readonly #waiting = new Map<unknown, { run: () => unknown, release: () => unknown }>()

  constructor() {
    for (const [name, cancelName] of Object.entries(CANCELLERS) as [Scheduler, Canceller][]) {
      const schedule = globalFunction(name)
      const cancel = globalFunction(cancelName)
      if (!schedule || !cancel) continue
      this.globals[name] = (callback: Callback, delay = 0, ...args: unknown[]): unknown => {
        const handle = schedule(callback, delay, ...args)
        if (this.isOver || delay > FRAME_AT_MOST) return handle
        // The host's own handle, since code may call its methods.
        cancel(handle)
        this.wasUsed = true
        const run = (): unknown => name === 'requestAnimationFrame' ? callback(performance.now()) : callback(...args)
        this.#waiting.set(handle, { run, release: () => schedule(callback, delay, ...args) })
        return handle
      }
      this.globals[cancelName] = (handle: unknown): unknown => this.#waiting.delete(handle) || cancel(handle)
    }
  }

  run(): void {
    for (const [handle, { run }] of [...this.#waiting]) {
      if (this.#waiting.delete(handle)) run()
    }
  }

  /** Hands what still waits to the host's timers. A library may share one loop among all its drawings. */
  release(): void {
    for (const { release } of this.#waiting.values()) release()
  }
}

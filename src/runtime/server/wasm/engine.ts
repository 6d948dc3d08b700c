import type { CanvasKit } from 'canvaskit-wasm'
import { Overrun } from '../order/refusal'
import { createMemory, PAGE_BYTES, startPackage } from './packages'
import type { WasmSetup } from './setup'

/** Has a Skia object freed when the current piece of work ends. */
export type Keep = <Made extends { delete: () => void } | null>(made: Made) => Made

/** Skia stopped half-way, so nothing in its memory can be trusted. */
class Crash extends Overrun {}

/** A running CanvasKit. */
export class Engine {
  readonly kit: CanvasKit
  readonly setup: WasmSetup
  readonly #parts = new Map<object, unknown>()

  constructor(setup: WasmSetup, memory: WebAssembly.Memory) {
    const { maxMemory } = setup.limits
    this.setup = setup
    this.kit = startPackage(setup.packages.canvasKit, memory, {
      maxMemory: Math.min(2 ** 31, maxMemory - maxMemory % PAGE_BYTES),
      onExhausted() {
        throw new Crash(`The drawing needs more memory than the limit maxMemory of ${maxMemory}`)
      },
    })
    // Skia's own cache, of mipmaps and blurred outlines.
    this.kit.setDecodeCacheLimitBytes(Math.min(2 ** 25, maxMemory / 8))
  }

  /** The engine's one instance of a class. It holds Skia objects, and so ends with the engine. */
  part<Part>(Kind: new (engine: Engine) => Part): Part {
    if (!this.#parts.has(Kind)) this.#parts.set(Kind, new Kind(this))
    return this.#parts.get(Kind) as Part
  }

  /** Runs `work`, and then frees what it has kept. */
  scoped<Result>(work: (keep: Keep) => Result): Result {
    let kept: ({ delete: () => void } | null)[] = []
    try {
      return work((made) => {
        kept.push(made)
        return made
      })
    }
    catch (error) {
      const isTrap = error instanceof WebAssembly.RuntimeError
      if (isTrap || error instanceof Crash) kept = []
      throw isTrap ? new Crash(`The drawing made the engine fail: ${error.message}`) : error
    }
    finally {
      for (const made of kept.reverse()) made?.delete()
    }
  }
}

let memory: WebAssembly.Memory | undefined
/** Unset while it is in use, so that one which a crash or the host's CPU limit has cut off is never used again. */
let idle: Engine | undefined

/** A new engine takes over the old one's memory, since a Worker has no room for both until the collector comes. */
function start(setup: WasmSetup): Engine {
  if (memory) new Uint8Array(memory.buffer).fill(0)
  memory ??= createMemory(setup.packages.canvasKit, setup.limits.maxMemory)
  return new Engine(setup, memory)
}

/** Runs synchronous work on the engine, which starts on first use. Calls must not nest. */
export function withEngine<Result>(setup: WasmSetup, work: (engine: Engine) => Result): Result {
  const isFresh = !idle
  const engine = idle ?? start(setup)
  idle = undefined
  try {
    const result = engine.scoped(() => work(engine))
    idle = engine
    return result
  }
  catch (error) {
    // What earlier drawings left in the caches may have taken the room.
    if (error instanceof Crash && !isFresh) return withEngine(setup, work)
    if (!(error instanceof Crash)) idle = engine
    throw error
  }
}

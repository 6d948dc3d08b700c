import type { Resvg } from '@resvg/resvg-wasm'
import type { CanvasKit } from 'canvaskit-wasm'

export const PAGE_BYTES = 65_536

/** What a package's script asks of us, once the build has adapted it. */
export interface Hooks {
  instantiate: (imports: WebAssembly.Imports) => WebAssembly.Instance
  maxMemory: number
  /** Throws. An allocation that merely failed would leave a hole in the picture. */
  onExhausted: () => never
}

/** A package as the build has adapted it: it starts without a wait, on a memory that it is handed. */
export interface WasmPackage<Exports> {
  compile: () => WebAssembly.Module
  start: (hooks: Hooks) => Exports
  initialPages: number
}

export interface ResvgExports {
  Resvg: typeof Resvg
  /** Each call and each turn of a loop within resvg takes one. It traps when none is left. */
  fuel: { value: bigint }
}

export interface Packages {
  canvasKit: WasmPackage<CanvasKit>
  resvg?: WasmPackage<ResvgExports>
}

/** Where an adapted binary imports its memory from. */
export const MEMORY_IMPORT = { module: 'canvas', name: 'memory' }

export function createMemory({ initialPages }: WasmPackage<unknown>, maxBytes: number): WebAssembly.Memory {
  const maximum = Math.min(32_768, Math.max(initialPages, Math.floor(maxBytes / PAGE_BYTES)))
  return new WebAssembly.Memory({ initial: initialPages, maximum })
}

export function startPackage<Exports>(
  { compile, start }: WasmPackage<Exports>,
  memory: WebAssembly.Memory,
  hooks: Omit<Hooks, 'instantiate'>,
): Exports {
  const own = { [MEMORY_IMPORT.module]: { [MEMORY_IMPORT.name]: memory } }
  return start({ ...hooks, instantiate: imports => new WebAssembly.Instance(compile(), { ...imports, ...own }) })
}

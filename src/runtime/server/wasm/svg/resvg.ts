import type { Resvg } from '@resvg/resvg-wasm'
import { covers } from '../../../core/text/catalog'
import { matchFace } from '../../../core/text/faces'
import { MEGABYTE } from '../../order/limits'
import { Budget, COST } from '../budget'
import { createMemory, startPackage } from '../packages'
import type { ResvgExports } from '../packages'
import type { WasmSetup } from '../setup'
import { fontFileOf } from '../text/files'

/** A Wasm memory never shrinks, so one that has grown past this is let go. */
const MAX_KEPT_BYTES = 8 * MEGABYTE

type Work<Result> = (read: InstanceType<typeof Resvg>) => Result

let idle: ResvgExports & { memory: WebAssembly.Memory } | undefined

function failed(): never {
  throw new Error('its SVG cannot be read within half of the limit maxMemory')
}

function start({ packages: { resvg }, limits }: WasmSetup): NonNullable<typeof idle> {
  if (!resvg) throw new Error('this host draws SVG only with the package @resvg/resvg-wasm installed')
  const maxMemory = limits.maxMemory / 2
  const memory = createMemory(resvg, maxMemory)
  return { ...startPackage(resvg, memory, { maxMemory, onExhausted: failed }), memory }
}

/** All of an SVG's text is set in the default font's Latin file, which is always in the bundle. */
function fontsFor(svg: string, setup: WasmSetup): Uint8Array[] {
  if (!/<text[\s>]/.test(svg)) return []
  const latin = setup.catalog[0]!.subsets.find(subset => covers(subset, 'a'.charCodeAt(0)))
  const file = latin && fontFileOf(setup, matchFace(latin.faces, '')[0])
  return file ? [file] : []
}

/**
 * `svg` has one character for each byte. A small file can take resvg minutes, so it gets fuel for just over what is
 * left of the budget.
 */
function withSvg<Result>(setup: WasmSetup, svg: string, budget: Budget, work: Work<Result>): Result {
  const running = idle ?? start(setup)
  const fuel = BigInt(Math.floor(budget.left / COST.fuel) + 1)
  idle = undefined
  running.fuel.value = fuel
  try {
    const read = new running.Resvg(Buffer.from(svg, 'latin1'), { font: { fontBuffers: fontsFor(svg, setup) } })
    const result = work(read)
    read.free()
    if (running.memory.buffer.byteLength <= MAX_KEPT_BYTES) idle = running
    return result
  }
  catch (cause) {
    if (cause instanceof WebAssembly.RuntimeError) failed()
    throw new Error('it cannot be decoded', { cause })
  }
  finally {
    // Where the fuel ran out, this refuses the drawing in place of the trap's error.
    budget.spend(Number(fuel - running.fuel.value) * COST.fuel)
  }
}

/** The same drawing as groups, paths and images, with its styles, units, links, markers and text resolved. */
export const simplify = (setup: WasmSetup, svg: string, budget: Budget): string =>
  withSvg(setup, svg, budget, read => read.toString())

/** Premultiplied pixels. The caller pays for them beforehand, so this has a budget of its own. */
export function rasterize(setup: WasmSetup, svg: string): Uint8Array {
  return withSvg(setup, svg, new Budget(setup.limits.timeout), (read) => {
    const rendered = read.render()
    const { pixels } = rendered
    rendered.free()
    return pixels
  })
}

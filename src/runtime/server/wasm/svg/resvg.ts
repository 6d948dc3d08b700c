import type { Resvg } from '@resvg/resvg-wasm'
import { covers } from '../../../core/text/catalog'
import { matchFace } from '../../../core/text/faces'
import { MEGABYTE } from '../../order/limits'
import { createMemory, startPackage } from '../packages'
import type { WasmSetup } from '../setup'
import { fontFileOf } from '../text/files'

/** A Wasm memory never shrinks, so one that has grown past this is let go. */
const MAX_KEPT_BYTES = 8 * MEGABYTE

let idle: { Resvg: typeof Resvg, memory: WebAssembly.Memory } | undefined

function failed(): never {
  throw new Error('its SVG cannot be read within half of the limit maxMemory')
}

function start({ packages: { resvg }, limits }: WasmSetup): NonNullable<typeof idle> {
  if (!resvg) throw new Error('this host draws SVG only with the package @resvg/resvg-wasm installed')
  const maxMemory = limits.maxMemory / 2
  const memory = createMemory(resvg, maxMemory)
  return { Resvg: startPackage(resvg, memory, { maxMemory, onExhausted: failed }), memory }
}

/** All of an SVG's text is set in the default font's Latin file, which is always in the bundle. */
function fontsFor(svg: string, setup: WasmSetup): Uint8Array[] {
  if (!/<text[\s>]/.test(svg)) return []
  const latin = setup.catalog[0]!.subsets.find(subset => covers(subset, 'a'.charCodeAt(0)))
  const file = latin && fontFileOf(setup, matchFace(latin.faces, '')[0])
  return file ? [file] : []
}

/** `svg` has one character for each byte. */
function withSvg<Result>(setup: WasmSetup, svg: string, work: (read: InstanceType<typeof Resvg>) => Result): Result {
  const running = idle ?? start(setup)
  idle = undefined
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
}

/** The same drawing as groups, paths and images, with its styles, units, links, markers and text resolved. */
export const simplify = (setup: WasmSetup, svg: string): string => withSvg(setup, svg, read => read.toString())

/** Premultiplied pixels. */
export function rasterize(setup: WasmSetup, svg: string): Uint8Array {
  return withSvg(setup, svg, (read) => {
    const rendered = read.render()
    const { pixels } = rendered
    rendered.free()
    return pixels
  })
}

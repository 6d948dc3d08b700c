import type { Resvg } from '@resvg/resvg-wasm'
import type { Image } from 'canvaskit-wasm'
import { multiply } from '../../../core/geometry/matrix'
import type { Matrix } from '../../../core/geometry/matrix'
import { toPixelCount } from '../../../core/geometry/units'
import type { Size } from '../../../core/geometry/units'
import { covers } from '../../../core/text/catalog'
import { matchFace } from '../../../core/text/faces'
import { MEGABYTE } from '../../order/limits'
import { COST } from '../budget'
import type { Budget } from '../budget'
import { scaling } from '../context/geometry'
import type { Engine, Keep } from '../engine'
import { createMemory, startPackage } from '../packages'
import type { WasmSetup } from '../setup'
import { fontFileOf } from '../text/files'
import type { Bitmap } from '../images/bitmap'
import { infoOf } from '../images/pixels'
import { withPlainStyles } from './styles'

type Drawn = InstanceType<typeof Resvg>

const COMMENT_OR_ROOT = /<!--.*?(?:-->|$)|<svg(?=[\s>])(?:"[^"<]*"|'[^'<]*'|[^"'<>])*>/gs
/** What a browser fits an SVG into that states no size. */
const DEFAULT_SIZE = { width: 300, height: 150 }
/** A Wasm memory never shrinks, so one that has grown past this is let go. */
const MAX_KEPT_BYTES = 8 * MEGABYTE
/** What resvg needs. An image that would not fit is drawn with fewer pixels. */
const BYTES_PER_PIXEL = { plain: 10, layered: 40 }
const MAKES_LAYERS = /<(?:filter|mask|clipPath|pattern|symbol|image)\b|[\s"';{]opacity\b|mix-blend-mode/

let idle: { Resvg: typeof Resvg, memory: WebAssembly.Memory } | undefined

function start({ packages: { resvg }, limits }: WasmSetup): NonNullable<typeof idle> {
  if (!resvg) throw new Error('this host draws SVG only with the package @resvg/resvg-wasm installed')
  const maxMemory = limits.maxMemory / 2
  const memory = createMemory(resvg, maxMemory)
  return { Resvg: startPackage(resvg, memory, { maxMemory, onExhausted: failed }), memory }
}

class OutOfMemory extends Error {}

function failed(): never {
  throw new OutOfMemory('its SVG cannot be drawn within half of the limit maxMemory')
}

/** All of an SVG's text is set in the default font's Latin file, which is always in the bundle. */
function fontsFor(svg: string, setup: WasmSetup): Uint8Array[] {
  if (!/<text[\s>]/.test(svg)) return []
  const latin = setup.catalog[0]!.subsets.find(subset => covers(subset, 'a'.charCodeAt(0)))
  const file = latin && fontFileOf(setup, matchFace(latin.faces, '')[0])
  return file ? [file] : []
}

function withSvg<Result>(setup: WasmSetup, svg: string, work: (drawn: Drawn) => Result): Result {
  const running = idle ?? start(setup)
  idle = undefined
  try {
    const drawn = new running.Resvg(Buffer.from(svg, 'latin1'), { font: { fontBuffers: fontsFor(svg, setup) } })
    const result = work(drawn)
    drawn.free()
    if (running.memory.buffer.byteLength <= MAX_KEPT_BYTES) idle = running
    return result
  }
  catch (cause) {
    if (cause instanceof WebAssembly.RuntimeError) failed()
    throw new Error('it cannot be decoded', { cause })
  }
}

/** resvg takes the size of the `viewBox`, where a browser takes only its shape. */
function naturalSizeOf(root: string, read: Size): Size {
  const isStated = (side: string): boolean => new RegExp(`\\s${side}\\s*=\\s*["'][^"'%]+["']`).test(root)
  const [hasWidth, hasHeight] = [isStated('width'), isStated('height')]
  const [, , width, height] = /\sviewBox\s*=\s*["']([^"']*)/.exec(root)?.[1]?.trim().split(/[\s,]+/).map(Number) ?? []
  if ((hasWidth && hasHeight) || !width || !height) {
    return { width: hasWidth ? read.width : DEFAULT_SIZE.width, height: hasHeight ? read.height : DEFAULT_SIZE.height }
  }
  let scale = Math.min(DEFAULT_SIZE.width / width, DEFAULT_SIZE.height / height)
  if (hasWidth) scale = read.width / width
  if (hasHeight) scale = read.height / height
  return { width: Math.round(width * scale), height: Math.round(height * scale) }
}

/** resvg takes no transform, so the file goes into one that has it. Nothing clips, which would cost a layer. */
function framed(svg: string, root: RegExpExecArray, natural: Size, { a, b, c, d, e, f }: Matrix, size: Size): string {
  const frame = ({ width, height }: Size): string =>
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" overflow="visible">`
  const unclipped = root[0].includes('overflow') ? root[0] : root[0].replace('<svg', '<svg overflow="visible"')
  return `${svg.slice(0, root.index)}${frame(size)}<g transform="matrix(${[a, b, c, d, e, f].join(' ')})">`
    + `${frame(natural)}${unclipped}${svg.slice(root.index + root[0].length)}</svg></g></svg>`
}

/** CanvasKit cannot read SVG, so resvg draws it. */
export function openSvg({ kit, setup }: Engine, file: Buffer, budget: Budget): Bitmap {
  budget.spend(file.length * COST.parsing)
  const svg = withPlainStyles(file.toString('latin1'))
  const root = [...svg.matchAll(COMMENT_OR_ROOT)].find(([tag]) => tag.startsWith('<svg'))
  if (!root) throw new Error('it cannot be decoded')
  const natural = naturalSizeOf(root[0], withSvg(setup, svg, ({ width, height }) => ({ width, height })))
  // As for one effect over all of it. Where there are many, each covers little.
  const perPixel = /<filter\b|<mask\b/.test(svg) ? COST.svgEffect : COST.layer
  const maxPixels = setup.limits.maxMemory / 2 / BYTES_PER_PIXEL[MAKES_LAYERS.test(svg) ? 'layered' : 'plain']

  function render(keep: Keep, matrix: Matrix, wanted: Size): Image {
    const scale = Math.min(1, Math.sqrt(maxPixels / (wanted.width * wanted.height)))
    try {
      return renderAt(scale, keep, matrix, wanted)
    }
    catch (error) {
      // A large filter keeps the result of each of its steps.
      if (!(error instanceof OutOfMemory)) throw error
      return renderAt(scale / 2, keep, matrix, wanted)
    }
  }

  function renderAt(scale: number, keep: Keep, matrix: Matrix, wanted: Size): Image {
    const size = { width: toPixelCount(wanted.width, scale), height: toPixelCount(wanted.height, scale) }
    budget.spend(svg.length * COST.parsing + size.width * size.height * perPixel)
    const fitted = multiply(scaling(size.width / wanted.width, size.height / wanted.height), matrix)
    const pixels = withSvg(setup, framed(svg, root!, natural, fitted, size), (drawn) => {
      const rendered = drawn.render()
      const { pixels } = rendered
      rendered.free()
      return pixels
    })
    return keep(kit.MakeImage(infoOf(kit, size, 'Premul'), pixels, size.width * 4)!)
  }

  function whole(keep: Keep, scale: number): Image {
    const size = { width: toPixelCount(natural.width, scale), height: toPixelCount(natural.height, scale) }
    return render(keep, scaling(size.width / natural.width, size.height / natural.height), size)
  }

  return { ...natural, whole, render }
}

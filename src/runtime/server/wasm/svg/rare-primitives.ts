import { invert } from '../../../core/geometry/matrix'
import { COST } from '../budget'
import { projectRect, sizeOf } from '../context/geometry'
import { rasterize } from './resvg'
import { drawPixels, spendPerPixel } from './task'
import type { Task } from './task'
import { numberOf, numbersOf } from './tree'
import type { SvgNode } from './tree'

/** The pipeline has seen to these. */
const DONE = new Set(['in', 'result', 'x', 'y', 'width', 'height', 'color-interpolation-filters'])

function write({ name, attributes, children }: SvgNode, isPrimitive = false): string {
  const own = Object.entries(attributes).filter(([key]) => !isPrimitive || !DONE.has(key))
  const written = own.map(([key, value]) => ` ${key}="${value}"`).join('')
  return `<${name}${written}>${children.map(child => write(child)).join('')}</${name}>`
}

/** resvg scales a light's place to pixels, but not the height of the surface that it shines on. */
function withHeightInPixels({ primitive, view: { matrix } }: Task): SvgNode {
  if (!primitive.attributes.surfaceScale) return primitive
  const surfaceScale = `${numberOf(primitive, 'surfaceScale') * (matrix.a + matrix.d) / 2}`
  return { ...primitive, attributes: { ...primitive.attributes, surfaceScale } }
}

/** CanvasKit has no lighting, convolution or transfer functions, so resvg applies those to the input's pixels. */
export function runInResvg(task: Task): void {
  const { view: { target, matrix }, primitive, inputs: [input] } = task
  const { engine: { setup }, budget, width, height } = target
  const written = write(withHeightInPixels(task), true)
  budget.spend(COST.svg + written.length * COST.parsing)
  spendPerPixel(task, COST.svgEffect + numbersOf(primitive, 'kernelMatrix').length * COST.layer)
  const shown = projectRect(invert(matrix), [0, 0, width, height])
  const size = sizeOf(shown)
  const box = `x="${shown[0]}" y="${shown[1]}" width="${size.width}" height="${size.height}"`
  const png = Buffer.from(input!.image.encodeToBytes()!).toString('base64')
  const pixels = rasterize(setup, `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}"
    viewBox="${shown[0]} ${shown[1]} ${size.width} ${size.height}" preserveAspectRatio="none">
    <filter id="f" filterUnits="userSpaceOnUse" ${box} color-interpolation-filters="sRGB">${written}</filter>
    <image ${box} preserveAspectRatio="none" image-rendering="optimizeSpeed" filter="url(#f)"
      href="data:image/png;base64,${png}"/>
  </svg>`)
  drawPixels(task, pixels)
}

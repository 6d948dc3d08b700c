import type { BlendMode, CanvasKit, ColorChannel, ImageFilter, Paint } from 'canvaskit-wasm'
import { invert, translation } from '../../../core/geometry/matrix'
import { COST } from '../budget'
import { areaOf, projectRect, roundOut, sizeOf, toSkia, within } from '../context/geometry'
import { blendModeOf } from '../context/paints'
import { hueRotation, saturation } from '../css/filter'
import type { Keep } from '../engine'
import { drawImage } from './marks'
import { colorOf } from './paints'
import { addUp, morph } from './pixel-primitives'
import { runInResvg } from './rare-primitives'
import { inPixels, spendPerPixel } from './task'
import type { Task } from './task'
import { numberOf, numbersOf } from './tree'
import type { SvgNode } from './tree'
import { offscreen, transformed } from './view'

interface Tools {
  kit: CanvasKit
  keep: Keep
  paint: Paint
}

const OPERATORS = { over: 'SrcOver', in: 'SrcIn', out: 'SrcOut', atop: 'SrcATop', xor: 'Xor' } as const
const CHANNELS = { R: 'Red', G: 'Green', B: 'Blue', A: 'Alpha' } as const
const LUMINANCE_TO_ALPHA = [...Array.from<number>({ length: 15 }).fill(0), 0.2125, 0.7154, 0.0721, 0, 0]
const COPIES = new Set(['feFlood', 'feOffset', 'feMerge'])
/** Further octaves are too faint to change a pixel. */
const MAX_OCTAVES = 9

/** How far a primitive can carry a pixel, in its own units. */
export function reachOf(primitive: SvgNode): number {
  const most = (name: string): number => Math.max(0, ...numbersOf(primitive, name).map(Math.abs))
  return 3 * most('stdDeviation') + most('dx') + most('dy') + most('radius') + most('scale')
}

const offsetOf = ({ primitive, units }: Task): [number, number] =>
  [numberOf(primitive, 'dx') * units.a, numberOf(primitive, 'dy') * units.d]

function drawInput({ view, inputs }: Task, index: number, paint?: Paint): void {
  view.target.canvas.drawImage(inputs[index]!.image, 0, 0, paint)
}

function through(task: Task, { keep, paint }: Tools, filter: ImageFilter): void {
  paint.setImageFilter(keep(filter))
  drawInput(task, 0, paint)
}

function combine(task: Task, { paint }: Tools, mode: BlendMode): void {
  drawInput(task, 1)
  paint.setBlendMode(mode)
  drawInput(task, 0, paint)
}

function colorMatrixOf(primitive: SvgNode): number[] {
  const values = numbersOf(primitive, 'values')
  switch (primitive.attributes.type) {
    case 'saturate': return saturation(values[0]!)
    case 'hueRotate': return hueRotation(values[0]! * Math.PI / 180)
    case 'luminanceToAlpha': return LUMINANCE_TO_ALPHA
    default: return values
  }
}

const PRIMITIVES: Partial<Record<string, (task: Task, tools: Tools) => void>> = {
  SourceAlpha(task, { kit, keep, paint }) {
    paint.setColorFilter(keep(kit.ColorFilter.MakeBlend(kit.BLACK, kit.BlendMode.SrcIn)))
    drawInput(task, 0, paint)
  },
  feFlood: ({ view, primitive }) => view.target.canvas.drawColor(colorOf(primitive, 'flood').rgba),
  feOffset(task) {
    // Browsers move by whole pixels.
    const [x, y] = offsetOf(task)
    task.view.target.canvas.drawImage(task.inputs[0]!.image, Math.round(x), Math.round(y))
  },
  feGaussianBlur(task, tools) {
    const { ImageFilter, TileMode } = tools.kit
    through(task, tools, ImageFilter.MakeBlur(...inPixels(task, 'stdDeviation'), TileMode.Decal, null))
  },
  feDropShadow(task, tools) {
    const color = Float32Array.from(colorOf(task.primitive, 'flood').rgba)
    const sigmas = inPixels(task, 'stdDeviation')
    spendPerPixel(task, COST.filter)
    through(task, tools, tools.kit.ImageFilter.MakeDropShadow(...offsetOf(task), ...sigmas, color, null))
  },
  feColorMatrix(task, { kit, keep, paint }) {
    paint.setColorFilter(keep(kit.ColorFilter.MakeMatrix(colorMatrixOf(task.primitive))))
    drawInput(task, 0, paint)
  },
  feBlend(task, tools) {
    const { mode } = task.primitive.attributes
    const globalCompositeOperation = mode === 'normal' ? 'source-over' : mode as GlobalCompositeOperation
    combine(task, tools, blendModeOf(tools.kit, { globalCompositeOperation }))
  },
  feComposite(task, tools) {
    const operator = task.primitive.attributes.operator as keyof typeof OPERATORS | 'arithmetic'
    if (operator === 'arithmetic') addUp(task)
    else combine(task, tools, tools.kit.BlendMode[OPERATORS[operator]])
  },
  feMerge(task) {
    spendPerPixel(task, task.inputs.length * COST.layer)
    task.inputs.forEach((_, index) => drawInput(task, index))
  },
  feMorphology: morph,
  feDisplacementMap(task, tools) {
    const { ImageFilter, ColorChannel, FilterMode } = tools.kit
    const channel = (axis: string): ColorChannel =>
      ColorChannel[CHANNELS[task.primitive.attributes[`${axis}ChannelSelector`] as keyof typeof CHANNELS]]
    const map = tools.keep(ImageFilter.MakeImage(task.inputs[1]!.image, { filter: FilterMode.Nearest }))
    const [scale] = inPixels(task, 'scale')
    spendPerPixel(task, COST.gamma)
    through(task, tools, ImageFilter.MakeDisplacementMap(channel('x'), channel('y'), scale, map, null))
  },
  feTurbulence(task, { kit: { Shader }, keep, paint }) {
    const { view: { target: { canvas }, matrix }, primitive, area } = task
    const [across = 0, down = 0] = numbersOf(primitive, 'baseFrequency')
    const octaves = Math.min(MAX_OCTAVES, numberOf(primitive, 'numOctaves'))
    const { type, stitchTiles } = primitive.attributes
    const tile = sizeOf(stitchTiles === 'stitch' ? projectRect(invert(matrix), area) : [0, 0, 0, 0])
    const noise = [across, down, octaves, numberOf(primitive, 'seed'), tile.width, tile.height] as const
    spendPerPixel(task, octaves * COST.gamma)
    const shader = keep(type === 'turbulence' ? Shader.MakeTurbulence(...noise) : Shader.MakeFractalNoise(...noise))
    if (!shader) return
    paint.setShader(shader)
    canvas.concat(toSkia(matrix))
    canvas.drawPaint(paint)
  },
  feTile({ view, inputs: [input] }, { kit: { TileMode: { Repeat }, FilterMode, MipmapMode }, keep, paint }) {
    const area = within(roundOut(input!.area), view.target)
    if (!areaOf(area)) return
    const [left, top] = area
    const tile = offscreen(view, keep, sizeOf(area), view.matrix, ({ target }) =>
      target.canvas.drawImage(input!.image, -left, -top))
    const placement = toSkia(translation(left, top))
    paint.setShader(keep(tile.makeShaderOptions(Repeat, Repeat, FilterMode.Nearest, MipmapMode.None, placement)))
    view.target.canvas.drawPaint(paint)
  },
  feImage({ view, primitive, area }) {
    const shown = view.tree.definitions.get(primitive.attributes['xlink:href']?.slice(1) ?? '')
    const rect = projectRect(invert(view.matrix), area)
    if (!shown) return drawImage(view, primitive, rect)
    const isPlaced = (name: string): number => Number(name in primitive.attributes)
    view.draw(transformed(view, translation(rect[0] * isPlaced('x'), rect[1] * isPlaced('y'))), shown)
  },
}

export function drawPrimitive(task: Task): void {
  const { canvas, engine, engine: { kit } } = task.view.target
  spendPerPixel(task, COPIES.has(task.primitive.name) ? COST.layer : COST.filter)
  canvas.clipRect(roundOut(task.area), kit.ClipOp.Intersect, false)
  const draw = PRIMITIVES[task.primitive.name] ?? runInResvg
  engine.scoped(keep => draw(task, { kit, keep, paint: keep(new kit.Paint()) }))
}

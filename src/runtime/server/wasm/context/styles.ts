import type { CanvasKit, Image, Shader, TileMode } from 'canvaskit-wasm'
import { IDENTITY, multiply, rotation, scaling, translation } from '../../../core/geometry/matrix'
import type { Matrix } from '../../../core/geometry/matrix'
import type { Gradient } from '../../../core/table/styles'
import { COST } from '../budget'
import type { Budget } from '../budget'
import { mixInOklab, parseColor } from '../../color/color'
import type { Color } from '../../color/color'
import type { Keep } from '../engine'
import type { Bitmap } from '../images/bitmap'
import { stretchOf, toSkia } from './geometry'

type Course = Gradient extends infer Kind ? Kind extends Gradient ? Omit<Kind, 'stops'> : never : never

interface Stop {
  offset: number
  color: Color
}

/** What an SVG's gradient has beyond a context's. */
interface Layout {
  matrix: Matrix
  spread: 'Clamp' | 'Mirror' | 'Repeat'
}

export type Smoothing = ImageSmoothingQuality | 'none'

export interface Sampling {
  smoothing: Smoothing
  /** From an image to the drawing's units. */
  placement: Matrix
  /** From those to pixels. */
  matrix: Matrix
}

/** The stops between which sRGB stands in for Oklab, in all and between two of a gradient's own. */
const OKLAB_STOPS = { inAll: 256, perStretch: 32 }
/** Mitchell's filter, with which Chromium enlarges at the highest quality. */
const CUBIC = 1 / 3

function throughOklab(stops: Stop[], budget: Budget): Stop[] {
  const count = Math.min(OKLAB_STOPS.perStretch, Math.floor(OKLAB_STOPS.inAll / stops.length))
  budget.spend(count * stops.length * COST.blend)
  return stops.flatMap((from, index) => {
    const to = stops[index + 1]
    const parts = Array.from({ length: to ? count - 1 : 0 }, (_, step) => (step + 1) / count)
    return [from, ...parts.map(part => ({
      offset: from.offset + (to!.offset - from.offset) * part,
      color: mixInOklab(from.color, to!.color, part),
    }))]
  })
}

export class GradientStyle {
  readonly #course: Course
  readonly #budget: Budget
  readonly #layout: Layout
  readonly #stops: Stop[] = []
  #resolved?: Stop[]

  constructor(course: Course, budget: Budget, layout: Layout = { matrix: IDENTITY, spread: 'Clamp' }) {
    this.#layout = layout
    this.#budget = budget
    this.#course = course
  }

  addColorStop(offset: number, css: string): void {
    const color = parseColor(css)
    if (!color) throw new SyntaxError(`"${css}" is not a colour`)
    this.addStop(offset, color)
  }

  addStop(offset: number, color: Color): void {
    this.#stops.push({ offset, color })
    this.#resolved = undefined
  }

  /** In order, and to be blended in sRGB. */
  get stops(): Stop[] {
    if (this.#resolved) return this.#resolved
    const sorted = this.#stops.toSorted((a, b) => a.offset - b.offset)
    this.#resolved = sorted.every(({ color }) => color.isLegacy) ? sorted : throughOklab(sorted, this.#budget)
    return this.#resolved
  }

  /** Nothing for a gradient that paints nothing. */
  toShader({ Shader, TileMode }: CanvasKit): Shader | null {
    const course = this.#course
    if (!this.stops.length) return null
    const stops = this.stops.length > 1 ? this.stops : [...this.stops, ...this.stops]
    const colors = Float32Array.from(stops.flatMap(({ color }) => color.rgba))
    const offsets = stops.map(({ offset }) => offset)
    if (course.kind === 'conic') {
      const turned = multiply(translation(course.x, course.y), rotation(course.startAngle))
      return Shader.MakeSweepGradient(0, 0, colors, offsets, TileMode.Clamp, toSkia(turned))
    }
    const rest = [colors, offsets, TileMode[this.#layout.spread], toSkia(this.#layout.matrix)] as const
    const from = [course.x0, course.y0]
    const to = [course.x1, course.y1]
    const staysPut = course.x0 === course.x1 && course.y0 === course.y1
    if (course.kind === 'linear') return staysPut ? null : Shader.MakeLinearGradient(from, to, ...rest)
    if (staysPut && course.r0 === course.r1) return null
    return Shader.MakeTwoPointConicalGradient(from, course.r0, to, course.r1, ...rest)
  }
}

/** Whether an image grows along both sides. */
export function enlarges({ matrix, placement }: Sampling): boolean {
  const { a, b, c, d } = multiply(matrix, placement)
  return Math.min(Math.hypot(a, b), Math.hypot(c, d)) > 1
}

/** An image as a paint. */
export function shaderOf(
  { FilterMode, MipmapMode }: CanvasKit,
  image: Image,
  [tileX, tileY]: [TileMode, TileMode],
  sampling: Sampling,
): Shader {
  const { smoothing } = sampling
  const placement = toSkia(sampling.placement)
  if (smoothing === 'high' && enlarges(sampling)) return image.makeShaderCubic(tileX, tileY, CUBIC, CUBIC, placement)
  const mipmaps = { none: MipmapMode.None, low: MipmapMode.None, medium: MipmapMode.Nearest, high: MipmapMode.Linear }
  const filter = smoothing === 'none' ? FilterMode.Nearest : FilterMode.Linear
  return image.makeShaderOptions(tileX, tileY, filter, mipmaps[smoothing], placement)
}

export class PatternStyle {
  readonly #bitmap: Bitmap
  readonly #repetition: string
  protected placement = IDENTITY

  constructor(bitmap: Bitmap, repetition: string) {
    this.#bitmap = bitmap
    this.#repetition = repetition || 'repeat'
  }

  get isOpaque(): boolean {
    return !!this.#bitmap.isOpaque
  }

  setTransform(matrix: Matrix): void {
    this.placement = matrix
  }

  toShader(kit: CanvasKit, keep: Keep, matrix: Matrix, smoothing: Smoothing): Shader {
    const bitmap = this.#bitmap
    const image = bitmap.whole(keep, stretchOf(multiply(matrix, this.placement)))
    const placement = multiply(this.placement, scaling(bitmap.width / image.width(), bitmap.height / image.height()))
    const along = (axis: string): TileMode =>
      ['repeat', `repeat-${axis}`].includes(this.#repetition) ? kit.TileMode.Repeat : kit.TileMode.Decal
    return shaderOf(kit, image, [along('x'), along('y')], { smoothing, placement, matrix })
  }
}

export type Style = Color | GradientStyle | PatternStyle

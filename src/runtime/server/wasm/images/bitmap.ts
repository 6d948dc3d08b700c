import type { CanvasKit, Image } from 'canvaskit-wasm'
import { invert, multiply, scaling, translation } from '../../../core/geometry/matrix'
import type { Matrix } from '../../../core/geometry/matrix'
import type { Size } from '../../../core/geometry/units'
import { COST } from '../budget'
import { areaOf, projectRect, stretchOf, within } from '../context/geometry'
import type { Rect } from '../context/geometry'
import type { Mark, Target } from '../context/painter'
import { smoothingOf } from '../context/paints'
import type { State } from '../context/state'
import { enlarges, shaderOf } from '../context/styles'
import type { Sampling } from '../context/styles'
import type { Keep } from '../engine'
import { infoOf, openSurface } from './pixels'

/** An image that a context can draw. */
export interface Bitmap extends Size {
  isOpaque?: boolean
  /** All of it. A vector image has `scale` pixels to each of its units. */
  whole: (keep: Keep, scale: number) => Image
  /** Of a vector image: so many pixels, into which `matrix` maps it, or the same with fewer if memory is short. */
  render?: (keep: Keep, matrix: Matrix, size: Size) => Image
}

type Placed = Sampling & { image: Image }

/** Stands in for ImageData. */
export interface Pixels extends Size {
  data: Uint8ClampedArray
}

export function fromPixels(kit: CanvasKit, { width, height, data }: Pixels): Bitmap {
  const info = infoOf(kit, { width, height }, 'Unpremul')
  return { width, height, whole: keep => keep(kit.MakeImage(info, data, width * 4)!) }
}

/** The matrix that lays one rectangle on another. */
function mapping(from: Rect, to: Rect): Matrix {
  const scale = scaling((to[2] - to[0]) / (from[2] - from[0]), (to[3] - to[1]) / (from[3] - from[1]))
  return multiply(multiply(translation(to[0], to[1]), scale), translation(-from[0], -from[1]))
}

/** A vector image is drawn for the very pixels that it covers, so that it is as sharp as in a browser. */
function renderInPlace(target: Target, bitmap: Bitmap, keep: Keep, { matrix, placement }: Sampling, to: Rect): Placed {
  const [left, top, right, bottom] = within(projectRect(matrix, to), target)
  const corner = translation(Math.floor(left), Math.floor(top))
  const size = { width: Math.max(1, Math.ceil(right) - corner.e), height: Math.max(1, Math.ceil(bottom) - corner.f) }
  const image = bitmap.render!(keep, multiply(invert(corner), multiply(matrix, placement)), size)
  const toPixels = multiply(corner, scaling(size.width / image.width(), size.height / image.height()))
  const smoothing = image.width() < size.width ? 'low' : 'none'
  return { image, matrix, smoothing, placement: multiply(invert(matrix), toPixels) }
}

/** Above the lowest quality, Chromium halves an image for as long as it stays large enough along both sides. */
function shrink({ engine: { kit }, budget }: Target, image: Image, keep: Keep, sampling: Sampling): Placed {
  const { smoothing, matrix, placement } = sampling
  const stretch = stretchOf(multiply(matrix, placement))
  if (smoothing === 'none' || smoothing === 'low' || enlarges(sampling)) return { ...sampling, image }
  const factor = 2 ** Math.floor(-Math.log2(stretch))
  if (factor < 2) return { ...sampling, image, smoothing: 'low' }

  const whole: Rect = [0, 0, image.width(), image.height()]
  budget.spend(areaOf(whole) * COST.shrinking)
  const [width, height] = [Math.ceil(whole[2] / factor), Math.ceil(whole[3] / factor)]
  const small: Rect = [0, 0, width, height]
  const { surface, canvas } = openSurface(kit, keep, { width, height })
  canvas.drawImageRectOptions(image, whole, small, kit.FilterMode.Linear, kit.MipmapMode.Nearest)
  const shrunk = keep(surface.makeImageSnapshot())
  return { image: shrunk, matrix, smoothing: 'low', placement: multiply(placement, mapping(small, whole)) }
}

/** Chromium leaves the edges of an upright image hard, so that tiles show no seams, unless it might then vanish. */
function hasSmoothEdges(matrix: Matrix, to: Rect): boolean {
  const [left, top, right, bottom] = projectRect(matrix, to)
  const isUpright = (!matrix.b && !matrix.c) || (!matrix.a && !matrix.d)
  return !isUpright || right - left < 1 || bottom - top < 1
}

export function markOfImage(target: Target, bitmap: Bitmap, state: State, source: Rect, given: Rect): Mark | undefined {
  const { canvas, engine: { kit } } = target
  const from = within(source, bitmap)
  if (!areaOf(from) || !areaOf(given)) return
  const placement = mapping(source, given)
  const to = projectRect(placement, from)
  const { matrix } = state
  const { Clamp } = kit.TileMode
  return {
    bounds: to,
    lengths: [],
    isOpaque: bitmap.isOpaque,
    prepare(keep, paint) {
      paint.setAntiAlias(hasSmoothEdges(matrix, to))
      const sampling = { smoothing: smoothingOf(state), placement, matrix }
      const placed = bitmap.render
        ? renderInPlace(target, bitmap, keep, sampling, to)
        : shrink(target, bitmap.whole(keep, 1), keep, sampling)
      paint.setShader(keep(shaderOf(kit, placed.image, [Clamp, Clamp], placed)))
      return paint => canvas.drawRect4f(...to, paint)
    },
  }
}

import type { Canvas, ImageFilter, MallocObj, Paint } from 'canvaskit-wasm'
import { IDENTITY, isInvertible, multiply, translation } from '../../../core/geometry/matrix'
import type { Matrix } from '../../../core/geometry/matrix'
import type { Size } from '../../../core/geometry/units'
import { COST } from '../budget'
import type { Budget } from '../budget'
import type { Engine, Keep } from '../engine'
import { costOf, hasShadow } from './cost'
import { outset, projectRect, toSkia } from './geometry'
import type { Rect } from './geometry'
import { applyStroke, applyStyle, blendModeOf, toImageFilter } from './paints'
import type { Extent } from './paths'
import type { State } from './state'
import { PatternStyle } from './styles'
import type { Style } from './styles'

/** One thing to draw, in the units of the current transform. */
export interface Mark extends Extent {
  /** None for an image. */
  style?: Style
  isStroke?: boolean
  /** Whether it is an image that covers all of its rectangle. */
  isOpaque?: boolean
  /** Makes what the mark needs, once it is paid for. Returns what draws it, which is called for its shadow too. */
  prepare: (keep: Keep, paint: Paint, isStroke?: boolean) => (paint: Paint) => void
}

/** What a context draws on and with. */
export interface Target extends Size {
  engine: Engine
  canvas: Canvas
  /** The canvas's pixels, if they can be written in place. */
  memory?: MallocObj
  budget: Budget
}

interface Ready {
  keep: Keep
  paint: Paint
  draw: (paint: Paint) => void
  /** Where it lies in pixels, unless it changes the whole canvas. */
  reach: Rect | null
}

/** These also change the pixels that a mark does not cover. */
const UNBOUNDED = new Set(['source-in', 'source-out', 'destination-in', 'destination-atop', 'copy'])

/** The standard's drawing model: a mark is filtered, given a shadow, and composited. */
export class Painter {
  readonly #target: Target
  readonly #state: State

  constructor(target: Target, state: State) {
    this.#target = target
    this.#state = state
  }

  /** Skia's canvas has no transform otherwise, since shadows and filters ignore it. */
  transformed(matrix: Matrix, draw: () => void): void {
    const { canvas } = this.#target
    const { a, b, c, d, e, f } = matrix
    if (a === 1 && d === 1 && !(b || c || e || f)) return draw()
    canvas.save()
    canvas.concat(toSkia(matrix))
    draw()
    canvas.restore()
  }

  paint(mark: Mark): void {
    const state = this.#state
    const { engine, engine: { kit }, budget, width, height } = this.#target
    if (!isInvertible(state.matrix)) return
    const tip = state.lineJoin === 'miter' ? Math.max(1, state.miterLimit / 2) : 1
    const margin = mark.isStroke ? state.lineWidth * tip : 0
    const reach = outset(projectRect(state.matrix, outset(mark.bounds, margin)), 2)
    const isUnbounded = UNBOUNDED.has(state.globalCompositeOperation)
    budget.spend(costOf(mark, reach, state, this.#target) + (isUnbounded ? width * height * COST.shaded : 0))

    engine.scoped((keep) => {
      const paint = keep(new kit.Paint())
      paint.setAntiAlias(true)
      if (mark.style) applyStyle(kit, keep, paint, mark.style, state)
      else paint.setAlphaf(state.globalAlpha)
      if (mark.isStroke) applyStroke(kit, keep, paint, state)
      const isBounded = !isUnbounded && reach.every(edge => Math.abs(edge) < 1e8)
      const draw = mark.prepare(keep, paint, mark.isStroke)
      const ready = { keep, paint, draw, reach: isBounded ? reach : null }
      this.#composite(ready, mark.style instanceof PatternStyle ? !mark.style.isOpaque : !mark.style && !mark.isOpaque)
    })
  }

  #composite(ready: Ready, hasOwnAlpha: boolean): void {
    const state = this.#state
    const { kit } = this.#target.engine
    const { keep, paint } = ready
    const filter = toImageFilter(kit, keep, state.filters)
    // Under `copy`, the mark would replace its shadow anyway.
    if (hasShadow(state) && state.globalCompositeOperation !== 'copy') {
      if (filter || hasOwnAlpha) this.#drawOnce(ready, paint, IDENTITY, this.#shadowFilter(keep, filter))
      else this.#drawShadow(ready)
    }
    this.#drawOnce(ready, paint, IDENTITY, filter)
  }

  #drawOnce(ready: Ready, paint: Paint, offset: Matrix, filter: ImageFilter | null = null): void {
    const state = this.#state
    const draw = (): void => this.transformed(multiply(offset, state.matrix), () => ready.draw(paint))
    if (filter || UNBOUNDED.has(state.globalCompositeOperation)) return this.#drawOnLayer(ready, filter, draw)
    paint.setBlendMode(blendModeOf(this.#target.engine.kit, state))
    draw()
  }

  #drawOnLayer(ready: Ready, filter: ImageFilter | null, draw: () => void): void {
    const { canvas, engine: { kit } } = this.#target
    const layer = ready.keep(new kit.Paint())
    layer.setBlendMode(blendModeOf(kit, this.#state))
    layer.setImageFilter(filter)
    canvas.saveLayer(layer, ready.reach)
    draw()
    canvas.restore()
  }

  #shadowFilter(keep: Keep, input: ImageFilter | null): ImageFilter {
    const { shadow, shadowBlur, shadowOffsetX: x, shadowOffsetY: y } = this.#state
    const { ImageFilter } = this.#target.engine.kit
    const sigma = shadowBlur / 2
    return keep(ImageFilter.MakeDropShadowOnly(x, y, sigma, sigma, Float32Array.from(shadow.rgba), input))
  }

  /** Blurs the mark's outline alone, which is far quicker than a layer. */
  #drawShadow(ready: Ready): void {
    const { shadow, shadowBlur, shadowOffsetX, shadowOffsetY } = this.#state
    const { ColorFilter, MaskFilter, BlendMode, BlurStyle } = this.#target.engine.kit
    const { keep } = ready
    const paint = keep(ready.paint.copy())
    paint.setColorFilter(keep(ColorFilter.MakeBlend(shadow.rgba, BlendMode.SrcIn)))
    if (shadowBlur) paint.setMaskFilter(keep(MaskFilter.MakeBlur(BlurStyle.Normal, shadowBlur / 2, false)))
    this.#drawOnce(ready, paint, translation(shadowOffsetX, shadowOffsetY))
  }
}

import { IDENTITY, multiply } from '../../../core/geometry/matrix'
import type { Matrix } from '../../../core/geometry/matrix'
import type { Size } from '../../../core/geometry/units'
import type { DrawInstruction } from '../../../core/list/instructions'
import { enforce } from '../../order/limits'
import type { CanvasLimits } from '../../order/limits'
import type { Color } from '../css/colors'
import { isRounded, pathOf } from './outlines'
import type { Outline } from './outlines'

/** The list that a card becomes, while it is written. */
export class ListWriter {
  readonly instructions: DrawInstruction[] = []
  readonly size: Size
  readonly imageSizes: Map<string, Size>
  matrix = IDENTITY
  readonly #limits: CanvasLimits

  constructor(size: Size, imageSizes: Map<string, Size>, limits: CanvasLimits) {
    this.size = size
    this.imageSizes = imageSizes
    this.#limits = limits
  }

  /** Filters and shadows ignore the transform, so their lengths are multiplied by this. */
  get scale(): number {
    const { a, b, c, d } = this.matrix
    return Math.sqrt(Math.abs(a * d - b * c))
  }

  add(...instructions: DrawInstruction[]): void {
    this.instructions.push(...instructions)
    this.expect(0)
  }

  /** Refuses the card before so many more instructions are made. */
  expect(count: number): void {
    enforce(this.#limits, 'maxInstructions', this.instructions.length + count, 'The number of the card\'s instructions')
  }

  saving(paint: () => void): void {
    const { matrix } = this
    this.add({ type: 'save' })
    paint()
    this.add({ type: 'restore' })
    this.matrix = matrix
  }

  clipping(path: string, paint: () => void): void {
    this.saving(() => {
      this.add({ type: 'clip', path, fillRule: 'evenodd' })
      paint()
    })
  }

  /** Paints apart from all else, and then onto it as the current state says. */
  layering(paint: () => void, filter?: string): void {
    this.add({ type: 'beginLayer', filter })
    paint()
    this.add({ type: 'endLayer' })
  }

  /** Keeps of what `paint` paints only what `paintMask` covers. */
  masking(paint: () => void, paintMask: () => void): void {
    this.layering(() => {
      paint()
      this.add({ type: 'globalCompositeOperation', value: 'destination-in' })
      this.layering(paintMask)
    })
  }

  transform(matrix: Matrix): void {
    this.matrix = multiply(this.matrix, matrix)
    this.add({ type: 'transform', ...matrix })
  }

  fillPath(path: string, color: Color): void {
    if (color.alpha) this.add({ type: 'fillStyle', value: color.css }, { type: 'fill', path, fillRule: 'evenodd' })
  }

  /** With the current style. */
  fillOutline(outline: Outline): void {
    const { x, y, width, height } = outline
    this.add(isRounded(outline) ? { type: 'fill', path: pathOf(outline) } : { type: 'fillRect', x, y, width, height })
  }

  fill(outline: Outline, color: Color): void {
    if (!color.alpha || !outline.width || !outline.height) return
    this.add({ type: 'fillStyle', value: color.css })
    this.fillOutline(outline)
  }
}

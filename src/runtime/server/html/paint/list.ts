import { IDENTITY, multiply } from '../../../core/geometry/matrix'
import type { Matrix } from '../../../core/geometry/matrix'
import type { Size } from '../../../core/geometry/units'
import type { DrawInstruction } from '../../../core/list/instructions'
import { overlaps, toExtent, transformed } from '../../../core/scene/extent'
import type { Extent } from '../../../core/scene/extent'
import type { Meter } from '../../../core/surface/surface'
import { enforce } from '../../order/limits'
import type { CanvasLimits } from '../../order/limits'
import type { Color } from '../css/colors'
import { isRounded, pathOf } from './outlines'
import type { Outline } from './outlines'

/** What a meter is told for writing an instruction, and for checking it afterwards. */
const STEPS_PER_INSTRUCTION = 3

/** The list that a card becomes, while it is written. */
export class ListWriter {
  readonly instructions: DrawInstruction[] = []
  readonly size: Size
  readonly imageSizes: Map<string, Size>
  matrix = IDENTITY
  readonly #limits: CanvasLimits
  readonly #meter: Meter
  /** A filter can bring into view what is painted outside it. */
  #isFiltered = false

  constructor(size: Size, imageSizes: Map<string, Size>, limits: CanvasLimits, meter: Meter) {
    this.size = size
    this.imageSizes = imageSizes
    this.#limits = limits
    this.#meter = meter
  }

  /** Filters and shadows ignore the transform, so their lengths are multiplied by this. */
  get scale(): number {
    const { a, b, c, d } = this.matrix
    return Math.sqrt(Math.abs(a * d - b * c))
  }

  canShow(extent: Extent): boolean {
    return this.#isFiltered || overlaps(transformed(extent, this.matrix), toExtent({ x: 0, y: 0, ...this.size }))
  }

  add(...instructions: DrawInstruction[]): void {
    this.#meter.step(instructions.length * STEPS_PER_INSTRUCTION)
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
    const wasFiltered = this.#isFiltered
    this.#isFiltered ||= !!filter
    this.add({ type: 'beginLayer', filter })
    paint()
    this.#isFiltered = wasFiltered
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

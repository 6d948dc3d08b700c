// Tells a <CanvasViewport> what point is to go where, and by how much it is to zoom about that.
import { clamp } from '../../core/geometry/units'
import type { Bounds, Point, Size } from '../../core/geometry/units'
import type { ShapeElement } from '../scene/element'
import { inUnitsAround } from './targets'

/** Room around a shape that is brought into view, in the drawing's units. */
const MARGIN = 16

const middleOf = (points: Point[]): Point => ({
  x: points.reduce((sum, { x }) => sum + x, 0) / points.length,
  y: points.reduce((sum, { y }) => sum + y, 0) / points.length,
})

const spreadOf = ([first, second]: Point[]): number => second ? Math.hypot(first!.x - second.x, first!.y - second.y) : 1

/** Has the content follow one pointer or several, from where they were in the drawing to where they are. */
export function steer(viewport: ShapeElement, before: Point[], after: Point[]): void {
  const [from, to] = [before, after].map(points => inUnitsAround(viewport, middleOf(points)))
  const factor = spreadOf(after) / spreadOf(before)
  viewport.call('onSteer', from, to, Number.isFinite(factor) ? factor || 1 : 1)
}

function shiftIntoView(start: number, length: number, side: number): number {
  if (start >= 0 && start + length <= side) return 0
  // One that is larger than the view need only fill it.
  const [one, other] = [MARGIN - start, side - MARGIN - start - length]
  return clamp(0, Math.min(one, other), Math.max(one, other))
}

export function reveal(viewport: ShapeElement, { x, y, width, height }: Bounds, drawing: Size): void {
  const shift = { x: shiftIntoView(x, width, drawing.width), y: shiftIntoView(y, height, drawing.height) }
  if (shift.x || shift.y) steer(viewport, [{ x: 0, y: 0 }], [shift])
}

function canScrollAround(target: Element): boolean {
  for (let element: Element | null = target; element; element = element.parentElement) {
    const scrolls = element === document.scrollingElement || /auto|scroll/.test(getComputedStyle(element).overflowY)
    if (scrolls && element.scrollHeight > element.clientHeight + 1) return true
  }
  return false
}

/** Whether the wheel and one finger are a viewport's: while its canvas has the focus, or if nothing scrolls. */
export function isEngaged({ target }: Event): boolean {
  const canvas = target as Element
  return !!canvas.parentElement?.contains(document.activeElement) || !canScrollAround(canvas)
}

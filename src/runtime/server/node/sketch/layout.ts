import type { Bounds, Size } from '../../../core/geometry/units'
import { styleOf } from '../../../core/sketch/compose'

/** The boxes that are given: the container's, and that of the sketch's own canvas. */
export const fixedBoxes = new WeakMap<Element, () => Bounds>()

function toLength(css: string, whole: number): number | undefined {
  if (css.endsWith('%')) return Number.parseFloat(css) / 100 * whole
  return css.endsWith('px') ? Number.parseFloat(css) : undefined
}

function canvasSize(canvas: Size, { width, height }: Partial<Size>): Size {
  const ratio = canvas.width / canvas.height
  if (width === undefined) return height === undefined ? canvas : { width: height * ratio, height }
  return { width, height: height ?? width / ratio }
}

/**
 * Where an element lies in the container. The DOM has no layout, and this is as much of one as canvas libraries need:
 * an element has the size and the offset that its CSS states, and otherwise its parent's.
 */
export function boxOf(element: Element): Bounds {
  const fixed = fixedBoxes.get(element)
  if (fixed) return fixed()
  if (!element.parentElement || !element.isConnected) return { x: 0, y: 0, width: 0, height: 0 }
  const parent = boxOf(element.parentElement)
  const style = styleOf(element)
  const stated = { width: toLength(style.width, parent.width), height: toLength(style.height, parent.height) }
  const { width = parent.width, height = parent.height }
    = element.localName === 'canvas' ? canvasSize(element as HTMLCanvasElement, stated) : stated
  const isPlaced = style.position === 'absolute' || style.position === 'relative'
  const x = parent.x + (isPlaced ? toLength(style.left, parent.width) ?? 0 : 0)
  const y = parent.y + (isPlaced ? toLength(style.top, parent.height) ?? 0 : 0)
  return { x, y, width, height }
}

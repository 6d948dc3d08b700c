import type { Point, Size } from '../../core/geometry/units'

/** Where an event is in the drawing's units, under any CSS transform above the canvas. */
export function pointOn(canvas: HTMLCanvasElement, { clientX, clientY }: MouseEvent, drawing: Size): Point {
  // Only the browser can undo transforms, and does so for the offset of an event that is aimed at the canvas.
  const probe = new PointerEvent('nuxt-canvas-probe', { clientX, clientY })
  canvas.dispatchEvent(probe)
  const { left, top, width, height } = canvas.getBoundingClientRect()
  const plain = { x: (clientX - left) * drawing.width / width, y: (clientY - top) * drawing.height / height }
  const unitsPerPixel = drawing.width / canvas.offsetWidth
  const probed = { x: probe.offsetX * unitsPerPixel, y: probe.offsetY * drawing.height / canvas.offsetHeight }
  // An offset may be rounded, so the plain way is the better one where they agree.
  return Math.hypot(plain.x - probed.x, plain.y - probed.y) < 2 * unitsPerPixel ? plain : probed
}

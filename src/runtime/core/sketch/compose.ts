import type { Bounds, Size } from '../geometry/units'
import type { Context } from '../surface/surface'

/** What differs between a browser's elements and the server's. */
export interface Elements {
  /** Where one lies within the container. */
  boxOf: (element: Element) => Bounds
  bitmapOf: (canvas: HTMLCanvasElement) => (CanvasImageSource & Size) | undefined
}

export const styleOf = (element: Element): CSSStyleDeclaration =>
  element.ownerDocument.defaultView!.getComputedStyle(element)

/** The canvases that a visitor would see within an element, from the bottom up. */
function shownCanvases(element: Element): HTMLCanvasElement[] {
  const { display, visibility } = styleOf(element)
  if (display === 'none' || visibility === 'hidden') return []
  if (element.localName === 'canvas') return [element as HTMLCanvasElement]
  const level = (child: Element): number => Number(styleOf(child).zIndex) || 0
  return [...element.children].sort((a, b) => level(a) - level(b)).flatMap(shownCanvases)
}

/** Fills a context with an area of a sketch's container: its canvases, as a browser shows them. */
export function composeSketch(ctx: Context, container: Element, area: Bounds, { boxOf, bitmapOf }: Elements): void {
  // A browser snaps a canvas to whole pixels.
  const across = (x: number): number => Math.round((x - area.x) * ctx.canvas.width / area.width)
  const down = (y: number): number => Math.round((y - area.y) * ctx.canvas.height / area.height)
  for (const element of [container, ...shownCanvases(container)]) {
    const { x, y, width, height } = boxOf(element)
    const box = [across(x), down(y), across(x + width) - across(x), down(y + height) - down(y)] as const
    ctx.fillStyle = 'transparent'
    ctx.fillStyle = styleOf(element).backgroundColor
    ctx.fillRect(...box)
    const bitmap = element === container ? undefined : bitmapOf(element as HTMLCanvasElement)
    if (bitmap?.width && bitmap.height) ctx.drawImage(bitmap, ...box)
  }
}

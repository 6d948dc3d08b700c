import { clamp } from '../geometry/units'
import type { Pixels } from '../surface/content'
import type { Playback } from '../surface/playback'
import { decodePixels } from '../table/pixels'

/** Along one axis: the first device pixel that is covered, and for each from there on, the given pixel it shows. */
function spread(start: number, length: number, scale: number, limit: number): { first: number, shown: number[] } {
  const origin = Math.trunc(start)
  const first = Math.max(0, Math.round(origin * scale))
  const end = Math.min(limit, Math.round((origin + length) * scale))
  const shown: number[] = []
  for (let pixel = first; pixel < end; pixel++) {
    shown.push(clamp(Math.floor((pixel + 0.5) / scale - origin), 0, length - 1))
  }
  return { first, shown }
}

/** The context's own call works in device pixels, so each pixel is repeated to cover the drawing's units. */
export function putPixels({ ctx, scaleX, scaleY }: Playback, pixels: Pixels): void {
  const binary = decodePixels(pixels)
  const columns = spread(pixels.x, pixels.width, scaleX, ctx.canvas.width)
  const rows = spread(pixels.y, pixels.height, scaleY, ctx.canvas.height)
  if (!columns.shown.length || !rows.shown.length) return

  const imageData = ctx.createImageData(columns.shown.length, rows.shown.length)
  const { data } = imageData
  let to = 0
  for (const row of rows.shown) {
    for (const column of columns.shown) {
      const from = (row * pixels.width + column) * 4
      for (let channel = 0; channel < 4; channel++) data[to + channel] = binary.charCodeAt(from + channel)
      to += 4
    }
  }
  ctx.putImageData(imageData, columns.first, rows.first)
}

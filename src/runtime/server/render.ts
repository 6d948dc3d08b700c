import type { Drawing, ImageFormat } from '../core/list/instructions'
import { renderOrder } from './deliver/own'
import { toFormat } from './order/formats'
import { readPositive, readQuality } from './request/text'

export interface RenderCanvasOptions {
  /** Default: `'png'`. */
  format?: ImageFormat
  /** Pixels per unit of the drawing. */
  scale?: number
  /** From 1 to 100, for JPEG and WebP. */
  quality?: number
  /** The name of one of `canvas.themes`. */
  theme?: string
}

/**
 * Draws a list on the server and returns the picture's bytes. Throws, with a `statusCode`, where the route refuses.
 *
 * @example
 * export default defineEventHandler((event) => {
 *   setResponseHeader(event, 'content-type', 'image/png')
 *   const instructions = [{ type: 'fillRect', x: 4, y: 4, width: 8, height: 8 }]
 *   return renderCanvas({ width: 16, height: 16, instructions }, { scale: 2 })
 * })
 */
export async function renderCanvas(drawing: Drawing, options: RenderCanvasOptions = {}): Promise<Buffer> {
  const { width, height, instructions } = drawing
  const { bytes } = await renderOrder({
    source: { width: readPositive(width, 'width'), height: readPositive(height, 'height'), instructions },
    format: toFormat(options.format),
    scale: readPositive(options.scale ?? 1, 'scale'),
    quality: readQuality(options.quality),
    theme: options.theme,
    strict: true,
  }, { cached: true })
  return bytes
}

import type { NamedSubject } from '../core/bridge'
import type { NamedOnServer } from '../core/drawings'
import type { Size } from '../core/geometry/units'
import type { Drawing, ImageFormat } from '../core/list/instructions'
import { renderOrder } from './deliver/own'
import { toFormat } from './order/formats'
import type { Source } from './order/order'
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

function sourceOf(given: Drawing | (Partial<Size> & NamedSubject)): Source {
  const side = (name: keyof Size): number => readPositive(given[name], name)
  if (!('drawing' in given)) return { width: side('width'), height: side('height'), instructions: given.instructions }
  const { drawing, props = {}, width, height } = given
  return {
    drawing,
    props,
    width: width === undefined ? undefined : side('width'),
    height: height === undefined ? undefined : side('height'),
  }
}

/**
 * Draws a list or a named drawing on the server, and returns the picture's bytes. Throws, with a `statusCode`, where
 * the route refuses.
 *
 * @example
 * export default defineEventHandler((event) => {
 *   setResponseHeader(event, 'content-type', 'image/png')
 *   return renderCanvas({ drawing: 'post', props: { title: 'Hello' } }, { scale: 2 })
 * })
 */
export async function renderCanvas(
  drawing: Drawing | (NamedOnServer & Partial<Size>),
  options: RenderCanvasOptions = {},
): Promise<Buffer> {
  const { bytes } = await renderOrder({
    source: sourceOf(drawing),
    format: toFormat(options.format),
    scale: readPositive(options.scale ?? 1, 'scale'),
    quality: readQuality(options.quality),
    theme: options.theme,
    strict: true,
  }, { cached: true })
  return bytes
}

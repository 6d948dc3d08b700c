import type { NamedSubject } from '../core/bridge'
import type { NamedOnServer } from '../core/drawings'
import type { Size } from '../core/geometry/units'
import type { Drawing, ImageFormat } from '../core/list/instructions'
import { renderOrder } from './deliver/own'
import { toFormat } from './order/formats'
import type { Source } from './order/order'
import { readPositive, readQuality } from './request/text'

export interface RenderCanvasOptions {
  /**
   * The file format. JPEG has no transparency, so transparent pixels become white.
   *
   * @default 'png'
   */
  format?: ImageFormat
  /**
   * Multiplies the width and the height.
   *
   * @default 1
   */
  scale?: number
  /**
   * From 1 to 100, for JPEG and WebP.
   *
   * @default 85
   */
  quality?: number
  /** The name of one of `canvas.themes`. By default `light`, or else the first. */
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
 * Draws an instruction list or a file in `app/canvas/` on the server, and returns the image file as a `Buffer`. If the
 * drawing is invalid or exceeds a limit, it throws an error with a `statusCode`.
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

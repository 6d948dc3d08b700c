import type { Drawing, ImageFormat } from '../core/list/instructions'
import { getPicture } from './cache/pictures'
import type { FoundPicture } from './cache/pictures'
import { factsOf, report } from './deliver/report'
import type { CanvasRenderReport } from './deliver/report'
import { usePool } from './node/host'
import { toFormat } from './order/formats'
import type { Order } from './order/order'
import { readPositive, readQuality } from './request/text'
import { resolveOrder } from './resolve/resolve'
import { warnOnce } from './site/log'

export interface RenderCanvasOptions {
  format?: ImageFormat
  /** Pixels per unit of the drawing. */
  scale?: number
  /** From 1 to 100, for JPEG and WebP. */
  quality?: number
  /** The name of one of `canvas.themes`. */
  theme?: string
}

/** Draws for the site itself. Without `cached`, nothing of the picture is kept. */
export async function renderOrder(order: Omit<Order, 'lane'>, cached: boolean): Promise<{ bytes: Buffer, details: CanvasRenderReport }> {
  const started = performance.now()
  const resolved = await resolveOrder({ ...order, lane: 'signed' })
  const picture: FoundPicture = cached
    ? await getPicture(resolved, 'signed')
    : await usePool().run(resolved.job, 'signed').then(drawn => ({ bytes: drawn.bytes, warnings: [...resolved.warnings, ...drawn.warnings], cache: 'miss' }))
  picture.warnings.forEach(warnOnce)
  // A copy, so that the caller cannot change what is in the cache.
  return { bytes: Buffer.from(picture.bytes), details: report(factsOf(resolved.job, 'signed'), picture, started) }
}

/** Draws a list on the server and returns the image's bytes. Throws, with a `statusCode`, where the route would refuse. */
export async function renderCanvas({ width, height, instructions }: Drawing, options: RenderCanvasOptions = {}): Promise<Buffer> {
  const { bytes } = await renderOrder({
    source: { width: readPositive(width, 'width'), height: readPositive(height, 'height'), instructions },
    format: toFormat(options.format),
    scale: readPositive(options.scale ?? 1, 'scale'),
    quality: readQuality(options.quality),
    theme: options.theme,
    strict: true,
  }, true)
  return bytes
}

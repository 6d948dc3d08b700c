import { nitro } from '#canvas/nitro'
import { toPixelCount } from '../../core/geometry/units'
import type { CacheOutcome, FoundPicture } from '../cache/pictures'
import { formatOfBytes } from '../order/formats'
import type { Format } from '../order/formats'
import type { Job } from '../order/job'
import type { Lane } from '../order/order'

/**
 * The argument of the Nitro hook `canvas:render`, which is called for each image.
 *
 * @example
 * export default defineNitroPlugin(({ hooks }) => {
 *   hooks.hook('canvas:render', ({ duration, cache }) => console.log(cache, duration))
 * })
 */
export interface CanvasRenderReport {
  /** The milliseconds from the request until the image was ready. */
  duration: number
  /** The size of the image file. */
  bytes: number
  /** Whether the image came from the cache. `'shared'` means that it waited for an identical request in progress. */
  cache: CacheOutcome
  /** The image's width in pixels. */
  width: number
  /** The image's height in pixels. */
  height: number
  /** The image's file format. */
  format: Format
  /** `true` for your site's own requests, such as a signed URL or `renderCanvas()`. */
  signed: boolean
  /** What was ignored or left out, as in `x-canvas-warning`. */
  warnings: string[]
}

export type Facts = Pick<CanvasRenderReport, 'width' | 'height' | 'signed'>

export const factsOf = ({ width, height, scale }: Job, lane: Lane): Facts =>
  ({ width: toPixelCount(width, scale), height: toPixelCount(height, scale), signed: lane === 'signed' })

export function report(facts: Facts, picture: FoundPicture, started: number): CanvasRenderReport {
  const { bytes, cache } = picture
  const warnings = [...new Set([...picture.warnings, ...picture.notes])]
  const duration = performance.now() - started
  const details = { ...facts, format: formatOfBytes(bytes), duration, bytes: bytes.length, cache, warnings }
  // Not awaited, and async for a listener that throws at once: none can delay a picture or fail it.
  const tell = async (): Promise<unknown> => nitro.useHooks().callHook('canvas:render', details)
  tell().catch(nitro.captureError)
  return details
}

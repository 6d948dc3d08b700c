import { nitro } from '#canvas/nitro'
import { toPixelCount } from '../../core/geometry/units'
import type { CacheOutcome, FoundPicture } from '../cache/pictures'
import { formatOfBytes } from '../order/formats'
import type { Format } from '../order/formats'
import type { Job } from '../order/job'
import type { Lane } from '../order/order'

/**
 * What the Nitro hook `canvas:render` hears about each picture.
 *
 * @example
 * export default defineNitroPlugin(({ hooks }) => {
 *   hooks.hook('canvas:render', ({ duration, cache }) => console.log(cache, duration))
 * })
 */
export interface CanvasRenderReport {
  /** Milliseconds from the request to the bytes. */
  duration: number
  bytes: number
  /** `shared`: it waited for an identical render in flight. */
  cache: CacheOutcome
  /** In pixels. */
  width: number
  height: number
  format: Format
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

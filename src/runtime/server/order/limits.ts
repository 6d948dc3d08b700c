import { toPixelCount } from '../../core/geometry/units'
import type { Size } from '../../core/geometry/units'
import { refuse } from './refusal'

export const MEGABYTE = 1024 * 1024

/**
 * The limits that protect the server from drawings that are too large or too slow. Sizes are in bytes. Each can also be
 * set with an environment variable, such as `NUXT_CANVAS_LIMITS_MAX_SIDE`.
 *
 * @example
 * export default defineNuxtConfig({
 *   canvas: { limits: { timeout: 2000, maxSide: 4096 } },
 * })
 */
export interface CanvasLimits {
  /**
   * The output's largest width or height, in pixels.
   *
   * @default 8192, or 4096 on edge hosts
   */
  maxSide: number
  /**
   * The output's largest total number of pixels.
   *
   * @default 4096 * 4096, or 2048 * 1536 on edge hosts
   */
  maxPixels: number
  /**
   * The largest `scale` option. It does not apply to the placeholders of a scaled canvas.
   *
   * @default 4
   */
  maxScale: number
  /**
   * The most instructions in one list.
   *
   * @default 200_000, or 50_000 on edge hosts
   */
  maxInstructions: number
  /**
   * The largest request body, instruction list or card HTML, before and after decompression.
   *
   * @default 16 MB, or 2 MB on edge hosts
   */
  maxBodyBytes: number
  /**
   * The largest size of a named drawing's props as JSON, after decompression.
   *
   * @default 1 MB
   */
  maxPropsBytes: number
  /**
   * The most items in all arrays in a card's props, and the most shapes or elements in a card.
   *
   * @default 5000
   */
  maxCardItems: number
  /**
   * The milliseconds allowed for laying out one drawing's boxes and their text, which blocks other requests. It is
   * estimated from the amount of work, so the result is the same on every machine.
   *
   * @default 80
   */
  maxLayoutTime: number
  /**
   * The largest image file that a drawing may use.
   *
   * @default 20 MB, or 4 MB on edge hosts
   */
  maxImageBytes: number
  /**
   * The most pixels in one image that a drawing uses. It is checked before the image is decoded.
   *
   * @default 50_000_000, or 2560 * 2048 on edge hosts
   */
  maxImagePixels: number
  /**
   * The most different images in one drawing.
   *
   * @default 256, or 64 on edge hosts
   */
  maxImages: number
  /**
   * The most sketches and renderers inside one drawing. Each of them gets these limits again.
   *
   * @default 16
   */
  maxNested: number
  /**
   * The milliseconds allowed for each of: drawing, an async `draw`, loading images, and rendering a page again.
   *
   * @default 5000
   */
  timeout: number
  /**
   * The most memory that one rendering process, or the Wasm engine, may use.
   *
   * @default 768 MB, or 64 MB on edge hosts
   */
  maxMemory: number
  /**
   * The number of child processes that draw. 0 means one per core: at least 2, and on a server at most 8.
   *
   * @default 0
   */
  maxProcesses: number
  /**
   * The most unsigned requests that may wait for a process. 8 times as many signed ones may wait.
   *
   * @default 64
   */
  maxQueue: number
  /**
   * The size of the memory cache for images and long instruction lists.
   *
   * @default 64 MB, or 8 MB on edge hosts
   */
  maxCacheBytes: number
  /**
   * The seconds for which cached entries stay in memory and in storage.
   *
   * @default 604_800, a week
   */
  maxCacheAge: number
  /**
   * The disk space for prerendered images that are kept for the next build. 0 turns that cache off.
   *
   * @default 512 MB
   */
  maxBuildCacheBytes: number
}

export const DEFAULT_LIMITS: CanvasLimits = {
  maxSide: 8192,
  maxPixels: 4096 * 4096,
  maxScale: 4,
  maxInstructions: 200_000,
  maxBodyBytes: 16 * MEGABYTE,
  maxPropsBytes: MEGABYTE,
  maxCardItems: 5000,
  maxLayoutTime: 80,
  maxImageBytes: 20 * MEGABYTE,
  maxImagePixels: 50_000_000,
  maxImages: 256,
  maxNested: 16,
  timeout: 5000,
  maxMemory: 768 * MEGABYTE,
  maxProcesses: 0,
  maxQueue: 64,
  maxCacheBytes: 64 * MEGABYTE,
  maxCacheAge: 7 * 24 * 60 * 60,
  maxBuildCacheBytes: 512 * MEGABYTE,
}

/** The defaults at the edge. A Worker has 128 MB for the app, the engine and every request in flight. */
export const EDGE_LIMITS: CanvasLimits = {
  ...DEFAULT_LIMITS,
  maxSide: 4096,
  maxPixels: 2048 * 1536,
  maxInstructions: 50_000,
  maxBodyBytes: 2 * MEGABYTE,
  maxImageBytes: 4 * MEGABYTE,
  maxImagePixels: 2560 * 2048,
  maxImages: 64,
  maxMemory: 64 * MEGABYTE,
  maxCacheBytes: 8 * MEGABYTE,
}

/** The largest WebP with transparency that the Wasm engine has room for: packing alpha takes much memory. */
export const maxClearWebpPixels = ({ maxMemory }: CanvasLimits): number => Math.floor(maxMemory / 48)

export function enforce(limits: CanvasLimits, limit: keyof CanvasLimits, amount: number, what: string): void {
  if (amount > limits[limit]) refuse(413, `${what}: ${amount} is more than the limit ${limit} of ${limits[limit]}`)
}

export function enforceSize(limits: CanvasLimits, size: Size, scale: number): void {
  enforce(limits, 'maxScale', scale, 'The scale')
  enforcePixels(limits, size, scale)
}

export function enforcePixels(limits: CanvasLimits, size: Size, scale: number): void {
  const width = toPixelCount(size.width, scale)
  const height = toPixelCount(size.height, scale)
  enforce(limits, 'maxSide', Math.max(width, height), 'The longer side in pixels')
  enforce(limits, 'maxPixels', width * height, 'The number of pixels')
}

/** The largest scale up to `wanted` that the limits allow, in the thousandths that a URL can hold. */
export function fitScale(limits: CanvasLimits, { width, height }: Size, wanted: number): number {
  const bySide = limits.maxSide / Math.max(width, height)
  const byArea = Math.sqrt(limits.maxPixels / (width * height))
  const pixelsAt = (scale: number): number => toPixelCount(width, scale) * toPixelCount(height, scale)
  let thousandths = Math.floor(Math.min(wanted, limits.maxScale, bySide, byArea) * 1000 + 1e-6)
  // Each side is rounded, which can take the area past the limit again.
  while (thousandths && pixelsAt(thousandths / 1000) > limits.maxPixels) thousandths--
  return thousandths / 1000
}

/** The largest width in pixels, up to `wanted`, that the limits allow. */
export function fitWidth(limits: CanvasLimits, size: Size, wanted: number): number {
  const largest = fitScale({ ...limits, maxScale: Infinity }, size, Infinity)
  return Math.min(wanted, Math.floor(size.width * largest))
}

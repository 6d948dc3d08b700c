import { toPixelCount } from '../../core/geometry/units'
import type { Size } from '../../core/geometry/units'
import { refuse } from './refusal'

export const MEGABYTE = 1024 * 1024

/**
 * What the server refuses to exceed. Sizes are in bytes.
 *
 * @example
 * export default defineNuxtConfig({
 *   canvas: { limits: { timeout: 2000, maxSide: 4096 } },
 * })
 */
export interface CanvasLimits {
  /** Pixels along either side, after scale. */
  maxSide: number
  /** Pixels in all, after scale. */
  maxPixels: number
  /** Of a `scale`. A placeholder that is offered by its width in pixels has none. */
  maxScale: number
  maxInstructions: number
  /** Bytes of a request body or a packed list, also after unpacking. */
  maxBodyBytes: number
  /** Bytes of a named drawing's props as JSON, after unpacking. */
  maxPropsBytes: number
  /** Items in all the lists of a card's props, and shapes or elements in a card. */
  maxCardItems: number
  /** Milliseconds, by an estimate, for which laying out one drawing's boxes and their text may hold the server. */
  maxLayoutTime: number
  maxImageBytes: number
  maxImagePixels: number
  /** Distinct image sources in one drawing. */
  maxImages: number
  /** Sketches and renderers within one drawing, each of which is a picture of its own to draw. */
  maxNested: number
  /** Milliseconds for drawing, and again for loading the images. */
  timeout: number
  /** Bytes that one rendering process may occupy. */
  maxMemory: number
  /** Rendering processes. 0 is one per core, from 2 to 8. */
  maxProcesses: number
  /** Unsigned drawings that may wait for a process. Signed ones have 8 times as many places of their own. */
  maxQueue: number
  /** Bytes of memory for cached pictures and lists. */
  maxCacheBytes: number
  /** Seconds for which a picture or a list is kept. */
  maxCacheAge: number
  /** Bytes of disk for the prerendered pictures that are kept for the next build. 0 keeps none. */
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

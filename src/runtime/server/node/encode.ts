import type { Canvas } from '@napi-rs/canvas'
import { encodeCompactPng } from '../encode/png'
import type { Encoded } from '../encode/png'
import { isNoisy } from '../encode/raster'
import type { Raster } from '../encode/raster'
import { free } from './free'
import type { Library } from './library'

const DEFAULT_QUALITY = 85
/** The library's flags for a PNG's row filters. */
const FILTER = { none: 0x08, sub: 0x10 }

function encodeRgba(canvas: Canvas, raster: Raster): Encoded {
  const options = isNoisy(raster)
    ? { compressionLevel: 1, filters: FILTER.sub }
    : { compressionLevel: 3, filters: FILTER.none }
  return { bytes: canvas.encodeSync('png', options), opaque: false }
}

/** Encodes a canvas, moving no channel by more than `tolerance`. */
export function encodePng(canvas: Canvas, tolerance: number): Encoded {
  const { width, height } = canvas
  const { data } = canvas.getContext('2d').getImageData(0, 0, width, height)
  const raster = { width, height, pixels: new Int32Array(data.buffer, data.byteOffset, data.length / 4) }
  const png = encodeCompactPng(raster, tolerance) ?? encodeRgba(canvas, raster)
  free(data)
  return png
}

function onWhite(library: Library, canvas: Canvas): Canvas {
  const flat = library.createCanvas(canvas.width, canvas.height)
  const ctx = flat.getContext('2d')
  ctx.fillStyle = '#fff'
  ctx.fillRect(0, 0, flat.width, flat.height)
  ctx.drawImage(canvas, 0, 0)
  return flat
}

export function encodeLossy(
  library: Library,
  canvas: Canvas,
  format: 'jpeg' | 'webp',
  quality = DEFAULT_QUALITY,
): Buffer {
  return (format === 'jpeg' ? onWhite(library, canvas) : canvas).encodeSync(format, quality)
}

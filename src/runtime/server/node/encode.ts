import type { Canvas } from '@napi-rs/canvas'
import type { Candidate } from '../encode/choose'
import { encodeCompactPng } from '../encode/png'
import type { Encoded } from '../encode/png'
import { isNoisy } from '../encode/raster'
import type { Raster } from '../encode/raster'
import { free } from '../encode/free'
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

function rasterOf(canvas: Canvas): Raster {
  const { width, height } = canvas
  const { data } = canvas.getContext('2d').getImageData(0, 0, width, height)
  return { width, height, pixels: new Int32Array(data.buffer, data.byteOffset, data.length / 4) }
}

/** Encodes a canvas, moving no channel by more than `tolerance`. */
export function encodePng(canvas: Canvas, tolerance: number): Encoded {
  const raster = rasterOf(canvas)
  const png = encodeCompactPng(raster, tolerance) ?? encodeRgba(canvas, raster)
  free(raster.pixels)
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

async function decode(library: Library, bytes: Uint8Array): Promise<Raster> {
  const image = await library.loadImage(bytes)
  const canvas = library.createCanvas(image.width, image.height)
  canvas.getContext('2d').drawImage(image, 0, 0)
  return rasterOf(canvas)
}

export function candidateOf(library: Library, canvas: Canvas, png: Encoded, scale: number): Candidate {
  return {
    png,
    width: canvas.width,
    height: canvas.height,
    scale,
    encode: (format, quality) => encodeLossy(library, canvas, format, quality),
    read: () => rasterOf(canvas),
    decode: bytes => decode(library, bytes),
  }
}

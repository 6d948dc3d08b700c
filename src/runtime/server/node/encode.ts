import type { Canvas } from '@napi-rs/canvas'
import { BandCache } from '../encode/bands'
import { visibleChange } from '../encode/difference'
import { isNoisy } from '../encode/raster'
import type { Raster } from '../encode/raster'
import type { Sheet } from '../encode/sheet'
import type { Library } from './library'

/** The library's flags for a PNG's row filters. */
const FILTER = { none: 0x08, sub: 0x10 }

const bands = new BandCache()

function encodeRgba(canvas: Canvas, raster: Raster): Buffer {
  const options = isNoisy(raster)
    ? { compressionLevel: 1, filters: FILTER.sub }
    : { compressionLevel: 3, filters: FILTER.none }
  return canvas.encodeSync('png', options)
}

export function rasterOf(canvas: Canvas): Raster {
  const { width, height } = canvas
  const { data } = canvas.getContext('2d').getImageData(0, 0, width, height)
  return { width, height, pixels: new Int32Array(data.buffer, data.byteOffset, data.length / 4) }
}

function onWhite(library: Library, canvas: Canvas): Canvas {
  const flat = library.createCanvas(canvas.width, canvas.height)
  const ctx = flat.getContext('2d')
  ctx.fillStyle = '#fff'
  ctx.fillRect(0, 0, flat.width, flat.height)
  ctx.drawImage(canvas, 0, 0)
  return flat
}

async function decode(library: Library, bytes: Uint8Array): Promise<Raster> {
  const image = await library.loadImage(bytes)
  const canvas = library.createCanvas(image.width, image.height)
  canvas.getContext('2d').drawImage(image, 0, 0)
  return rasterOf(canvas)
}

export function sheetOf(library: Library, canvas: Canvas): Sheet {
  return {
    width: canvas.width,
    height: canvas.height,
    bands,
    read: () => rasterOf(canvas),
    encodeRgba: raster => encodeRgba(canvas, raster),
    encodeLossy: (format, quality) =>
      (format === 'jpeg' ? onWhite(library, canvas) : canvas).encodeSync(format, quality),
    lossIn: async file => visibleChange(rasterOf(canvas), await decode(library, file)),
  }
}

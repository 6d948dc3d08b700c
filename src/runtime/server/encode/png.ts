import { constants, crc32, deflateSync } from 'node:zlib'
import type { ZlibOptions } from 'node:zlib'
import type { Size } from '../../core/geometry/units'
import { toIndexed } from './palette'
import { toRgbRows } from './rgb'

// Skia writes only RGBA. A palette or RGB is less to compress, so both faster and smaller.

const SIGNATURE = Buffer.from('89504e470d0a1a0a', 'hex')
const COLOR_TYPE = { rgb: 2, indexed: 3 }
const BUSY_RATIO = 24
const MAX_SCRATCH_BYTES = 16 * 1024 * 1024

/** RGBA, one number for each pixel. */
export interface Raster extends Size {
  pixels: Int32Array
}

export interface Encoded {
  bytes: Buffer
  opaque: boolean
}

let scratch = Buffer.alloc(0)

/** Fresh memory costs more in page faults than the encoding does, so rows are built in one buffer each time. */
function scratchOf(length: number): Buffer {
  if (length > MAX_SCRATCH_BYTES) return Buffer.allocUnsafeSlow(length)
  if (scratch.length < length) scratch = Buffer.allocUnsafeSlow(length)
  return scratch.subarray(0, length)
}

function chunk(type: string, data: Uint8Array): Uint8Array[] {
  const head = Buffer.alloc(8)
  const tail = Buffer.alloc(4)
  head.writeUInt32BE(data.length)
  head.write(type, 4, 'latin1')
  tail.writeUInt32BE(data.length ? crc32(data, crc32(type)) : crc32(type))
  return [head, data, tail]
}

function assemble({ width, height }: Size, colorType: number, compressed: Buffer, extra: Uint8Array[] = []): Buffer {
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 8, colorType, 0, 0, 0])
  header.writeUInt32BE(width)
  header.writeUInt32BE(height, 4)
  return Buffer.concat([
    SIGNATURE,
    ...chunk('IHDR', header),
    ...extra,
    ...chunk('IDAT', compressed),
    ...chunk('IEND', Buffer.alloc(0)),
  ])
}

const deflate = (rows: Uint8Array, options: ZlibOptions): Buffer =>
  deflateSync(rows, { chunkSize: 1 << 16, ...options })

/** Runs alone are fastest, and smallest for text. Only a busy picture is worth a search for repeats. */
function deflateIndexed(rows: Uint8Array): Buffer {
  const runs = deflate(rows, { strategy: constants.Z_RLE })
  const searched = runs.length > rows.length / BUSY_RATIO ? deflate(rows, { level: 3 }) : runs
  return searched.length < runs.length ? searched : runs
}

/** Whether most pixels differ from their neighbour, as in a photo. Those compress best as differences. */
export function isNoisy({ pixels }: Raster): boolean {
  const stride = 251
  let differing = 0
  for (let at = 1; at < pixels.length; at += stride) {
    if (pixels[at] !== pixels[at - 1]) differing++
  }
  return differing > pixels.length / stride / 2
}

function encodeIndexed(raster: Raster, tolerance: number): Encoded | undefined {
  const { pixels, width, height } = raster
  const indexed = toIndexed(pixels, width, tolerance, scratchOf(height * (width + 1)))
  if (!indexed) return
  const { palette, rows } = indexed
  const alphas = palette.map(color => color >>> 24)
  const opaque = alphas.every(alpha => alpha === 255)
  const bytes = assemble(raster, COLOR_TYPE.indexed, deflateIndexed(rows), [
    ...chunk('PLTE', Uint8Array.from(palette.flatMap(color => [color, color >> 8, color >> 16]))),
    ...opaque ? [] : chunk('tRNS', Uint8Array.from(alphas)),
  ])
  return { bytes, opaque }
}

function encodeRgb(raster: Raster): Encoded | undefined {
  const { pixels, width, height } = raster
  const noisy = isNoisy(raster)
  const rows = toRgbRows(pixels, width, noisy, scratchOf(height * (width * 3 + 1)))
  return rows && { bytes: assemble(raster, COLOR_TYPE.rgb, deflate(rows, { level: noisy ? 1 : 3 })), opaque: true }
}

/** A PNG with a palette or without alpha, if the pixels allow either. No channel moves by more than `tolerance`. */
export function encodeCompactPng(raster: Raster, tolerance: number): Encoded | undefined {
  return encodeIndexed(raster, tolerance) ?? encodeRgb(raster)
}

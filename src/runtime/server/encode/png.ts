// Skia writes only RGBA. A palette or RGB is less to compress, so both faster and smaller.
import { crc32, deflateSync } from 'node:zlib'
import type { Size } from '../../core/geometry/units'
import type { BandCache } from './bands'
import { free } from './free'
import { compressIndexed } from './indexed'
import { compressPacked, isWorthPacking } from './packed'
import { toIndexed } from './palette'
import { isNoisy, ROW_FILTER } from './raster'
import type { Raster } from './raster'
import { compressRgb } from './rgb'

const SIGNATURE = Buffer.from('89504e470d0a1a0a', 'hex')
/** The bit depth and the colour type of each. */
const KINDS = { rgb: [8, 2], indexed: [8, 3], packed: [4, 3], rgba: [8, 6] }

const SAMPLE = { strips: 8, rows: 4 }

type Kind = keyof typeof KINDS

export interface Encoded {
  bytes: Uint8Array
  opaque: boolean
}

function chunk(type: string, data?: Uint8Array): Uint8Array[] {
  const head = Buffer.alloc(8)
  const tail = Buffer.alloc(4)
  head.writeUInt32BE(data?.length ?? 0)
  head.write(type, 4, 'latin1')
  tail.writeUInt32BE(data ? crc32(data, crc32(type)) : crc32(type))
  return data ? [head, data, tail] : [head, tail]
}

function assemble({ width, height }: Size, kind: Kind, rows: Uint8Array, extra: Uint8Array[] = []): Buffer {
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, ...KINDS[kind], 0, 0, 0])
  header.writeUInt32BE(width)
  header.writeUInt32BE(height, 4)
  return Buffer.concat([SIGNATURE, ...chunk('IHDR', header), ...extra, ...chunk('IDAT', rows), ...chunk('IEND')])
}

function encodeIndexed(raster: Raster, tolerance: number): Encoded | undefined {
  const indexed = toIndexed(raster, tolerance)
  if (!indexed) return
  const { palette } = indexed
  const alphas = palette.map(color => color >>> 24)
  const opaque = alphas.every(alpha => alpha === 255)
  const kind = isWorthPacking(indexed) ? 'packed' : 'indexed'
  const compress = kind === 'packed' ? compressPacked : compressIndexed
  const bytes = assemble(raster, kind, compress(indexed, raster.width), [
    ...chunk('PLTE', Uint8Array.from(palette.flatMap(color => [color, color >> 8, color >> 16]))),
    ...opaque ? [] : chunk('tRNS', Uint8Array.from(alphas)),
  ])
  return { bytes, opaque }
}

function encodeRgb(raster: Raster, tolerance: number, cache?: BandCache): Encoded | undefined {
  const rows = compressRgb(raster, tolerance, cache)
  return rows && { bytes: assemble(raster, 'rgb', rows), opaque: true }
}

/** A PNG with a palette or without alpha, if the pixels allow either. No channel moves by more than `tolerance`. */
export function encodeCompactPng(raster: Raster, tolerance: number, cache?: BandCache): Encoded | undefined {
  return encodeIndexed(raster, tolerance) ?? encodeRgb(raster, tolerance, cache)
}

/** About how large the PNG of an opaque picture would be, by a few strips of it. */
export function estimatePngBytes({ pixels, width, height }: Raster): number {
  const rows = Math.min(height, SAMPLE.rows)
  const sample = new Int32Array(SAMPLE.strips * rows * width)
  for (let strip = 0; strip < SAMPLE.strips; strip++) {
    const top = Math.floor((height - rows) * (strip + 0.5) / SAMPLE.strips)
    sample.set(pixels.subarray(top * width, (top + rows) * width), strip * rows * width)
  }
  const compressed = compressRgb({ pixels: sample, width, height: SAMPLE.strips * rows }, 1)
  return (compressed?.length ?? 0) * pixels.length / sample.length
}

/** A PNG with every channel, for an engine whose own encoder is slower than zlib. */
export function encodeRgbaPng(raster: Raster): Buffer {
  const { pixels, width, height } = raster
  const bytes = new Uint8Array(pixels.buffer, pixels.byteOffset, pixels.byteLength)
  const filter = isNoisy(raster) ? ROW_FILTER.sub : ROW_FILTER.none
  const stride = width * 4
  const rows = new Uint8Array((1 + stride) * height)
  for (let y = 0; y < height; y++) {
    const start = y * (1 + stride) + 1
    rows[start - 1] = filter
    rows.set(bytes.subarray(y * stride, (y + 1) * stride), start)
    for (let at = start + stride - 1; filter && at >= start + 4; at--) rows[at]! -= rows[at - 4]!
  }
  const packed = deflateSync(rows, { level: filter ? 1 : 3 })
  free(rows)
  return assemble(raster, 'rgba', packed)
}

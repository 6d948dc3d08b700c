import type { Size } from '../../core/geometry/units'
import type { BandCache } from './bands'
import type { Raster } from './raster'

/** A canvas of either engine, as the encoders see it. Its size is in pixels. */
export interface Sheet extends Size {
  /** The pixels, until the sheet is next used. */
  read: () => Raster
  /** A PNG with every channel of what was read. */
  encodeRgba: (raster: Raster) => Uint8Array
  /** Present where there is memory to spare. It changes no byte of a file. */
  bands?: BandCache
  /** A JPEG has white where the sheet is clear. */
  encodeLossy: (format: 'jpeg' | 'webp', quality: number) => Uint8Array
  /** Whether the engine's memory is too small for that. */
  lacksRoomForWebp?: () => boolean
  /** The share of pixels in which a lossy file looks unlike the sheet, which it reads before any wait. */
  lossIn: (file: Uint8Array) => number | Promise<number>
}

export const DEFAULT_QUALITY = 85

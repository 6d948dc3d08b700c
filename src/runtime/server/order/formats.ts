import type { Size } from '../../core/geometry/units'
import { quote, refuse } from './refusal'

export const FORMATS = {
  png: { extension: '.png', type: 'image/png' },
  jpeg: { extension: '.jpg', type: 'image/jpeg' },
  webp: { extension: '.webp', type: 'image/webp' },
}

export type Format = keyof typeof FORMATS

export function toFormat(name: unknown = 'png'): Format {
  if (name === 'jpg') return 'jpeg'
  if (name === 'png' || name === 'jpeg' || name === 'webp') return name
  refuse(400, `"format" must be png, jpeg or webp, not ${quote(name)}`)
}

/** The route's path for a format. */
export const routeFor = (route: string, format: Format): string =>
  format === 'png' ? route : route.replace(/\.png$/, '') + FORMATS[format].extension

export const routesFor = (route: string): string[] =>
  (Object.keys(FORMATS) as Format[]).map(format => routeFor(route, format))

export const formatOfPath = (path: string): Format => toFormat(/\.(jpg|webp)\/?$/.exec(path)?.[1])

/** The format of a file that was drawn here, by its first byte. */
export function formatOfBytes([first]: Uint8Array): Format {
  if (first === 0x89) return 'png'
  return first === 0xFF ? 'jpeg' : 'webp'
}

/** What a picture is for, where its format is chosen by how it turns out. */
export type AutoFormat = 'placeholder' | 'share'

/** WhatsApp shows no larger share image. */
export const MAX_SHARE_BYTES = 600 * 1024

/** A PNG within either of these is small: a tenth of a second on a slow phone, or as dense as flat text. */
const SMALL = { bytes: 20_000, bytesPerPixel: 1 / 48 }

/** Whether no other format is worth trying. */
export const isSmallPng = (bytes: number, { width, height }: Size): boolean =>
  bytes <= Math.max(SMALL.bytes, width * height * SMALL.bytesPerPixel)

import { fail, string } from './fields'
import type { Field } from './fields'
import type { Bounds, Point, Size, Playback } from '../surface/playback'

export interface ImagePlacement extends Point, Partial<Size> {
  src: string
  sx?: number
  sy?: number
  sWidth?: number
  sHeight?: number
  fit?: 'fill' | 'cover' | 'contain'
}

type Rectangle = [x: number, y: number, width: number, height: number]

/** The source and destination rectangles of a `drawImage`. */
export function placeImage(natural: Size, placement: ImagePlacement): [Rectangle, Rectangle] {
  const { x, y, sx = 0, sy = 0, sWidth = natural.width - sx, sHeight = natural.height - sy, fit = 'fill' } = placement
  const aspect = Math.abs(sWidth / sHeight)
  const { width = placement.height === undefined ? sWidth : placement.height * aspect } = placement
  const { height = placement.width === undefined ? sHeight : width / aspect } = placement
  const excess = Math.abs(width / height) / aspect
  const shrink = (box: Rectangle, by: number): Rectangle => {
    const w = box[2] * Math.min(1, by)
    const h = box[3] / Math.max(1, by)
    return [box[0] + (box[2] - w) / 2, box[1] + (box[3] - h) / 2, w, h]
  }
  return [shrink([sx, sy, sWidth, sHeight], fit === 'cover' ? excess : 1), shrink([x, y, width, height], fit === 'contain' ? 1 / excess : 1)]
}

export function drawImage(playback: Playback, placement: ImagePlacement): void {
  const image = playback.image(placement.src)
  if (!image) return
  const { ctx } = playback
  const [from, to] = placeImage(image, placement)
  const [sx, sy, sWidth, sHeight] = from
  const [x, y, width, height] = to
  // An SVG that states no size takes the canvas's, so a source rectangle would cut the wrong part out of it.
  if (!sx && !sy && sWidth === image.width && sHeight === image.height) return ctx.drawImage(image.source, ...to)
  if (!/^data:image\/svg|\.svg\b/i.test(placement.src)) return ctx.drawImage(image.source, ...from, ...to)
  ctx.save()
  ctx.clip(playback.createPath(`M${x} ${y}h${width}v${height}H${x}z`))
  ctx.drawImage(image.source, x - sx * width / sWidth, y - sy * height / sHeight, image.width * width / sWidth, image.height * height / sHeight)
  ctx.restore()
}

/** RGBA bytes, held as base64 whichever way they were given. */
export const bytes: Field<string, string | ArrayLike<number>> = {
  read(input) {
    if (!Array.isArray(input) && !ArrayBuffer.isView(input)) return string.read(input)
    const values = Array.from(input as ArrayLike<unknown>, Number)
    if (values.some(Number.isNaN)) fail('must hold numbers')
    let binary = ''
    for (const byte of Uint8ClampedArray.from(values)) binary += String.fromCharCode(byte)
    return btoa(binary)
  },
}

export interface Pixels extends Bounds {
  data: string
}

export function decodePixels({ data, width, height }: Pixels): string {
  let binary: string
  try {
    binary = atob(data)
  }
  catch {
    fail('must be base64', 'data')
  }
  if (width < 1 || height < 1 || width % 1 || height % 1 || binary.length !== width * height * 4) {
    fail(`must hold width x height x 4 bytes, not ${binary.length}`, 'data')
  }
  return binary
}

/** The context's own call works in device pixels, so each pixel is repeated to cover the drawing's units. */
export function putPixels({ ctx, scaleX, scaleY }: Playback, pixels: Pixels): void {
  const binary = decodePixels(pixels)
  const span = (start: number, length: number, scale: number, limit: number): number[] => {
    const from = Math.max(0, Math.round(Math.trunc(start) * scale))
    return [from, Math.min(limit, Math.round((Math.trunc(start) + length) * scale)) - from]
  }
  const source = (pixel: number, start: number, length: number, scale: number): number =>
    Math.max(0, Math.min(length - 1, Math.floor((pixel + 0.5) / scale - Math.trunc(start))))
  const [left = 0, width = 0] = span(pixels.x, pixels.width, scaleX, ctx.canvas.width)
  const [top = 0, height = 0] = span(pixels.y, pixels.height, scaleY, ctx.canvas.height)
  if (width < 1 || height < 1) return
  const image = ctx.createImageData(width, height)
  const { data } = image
  for (let y = 0, to = 0; y < height; y++) {
    const row = source(top + y, pixels.y, pixels.height, scaleY) * pixels.width
    for (let x = 0; x < width; x++) {
      const from = (row + source(left + x, pixels.x, pixels.width, scaleX)) * 4
      for (let channel = 0; channel < 4; channel++) data[to++] = binary.charCodeAt(from + channel)
    }
  }
  ctx.putImageData(image, left, top)
}

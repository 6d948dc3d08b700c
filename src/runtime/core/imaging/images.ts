import type { Size } from '../geometry/units'
import type { ImagePlacement } from '../surface/content'
import type { Playback } from '../surface/playback'
import type { DecodedImage } from '../surface/surface'

type Rectangle = [x: number, y: number, width: number, height: number]

const SVG_SRC = /^data:image\/svg|\.svg\b/i

/** The part of a rectangle, about its centre, whose shape is `factor` times as wide. */
function reshape([x, y, width, height]: Rectangle, factor: number): Rectangle {
  const keptWidth = width * Math.min(1, factor)
  const keptHeight = height / Math.max(1, factor)
  return [x + (width - keptWidth) / 2, y + (height - keptHeight) / 2, keptWidth, keptHeight]
}

/** The source and destination rectangles of a `drawImage`. */
export function placeImage(natural: Size, placement: ImagePlacement): [from: Rectangle, to: Rectangle] {
  const { x, y, sx = 0, sy = 0, fit = 'fill' } = placement
  const { sWidth = natural.width - sx, sHeight = natural.height - sy } = placement
  const aspect = Math.abs(sWidth / sHeight)
  const width = placement.width ?? (placement.height === undefined ? sWidth : placement.height * aspect)
  const height = placement.height ?? (placement.width === undefined ? sHeight : width / aspect)
  const widening = Math.abs(width / height) / aspect
  return [
    reshape([sx, sy, sWidth, sHeight], fit === 'cover' ? widening : 1),
    reshape([x, y, width, height], fit === 'contain' ? 1 / widening : 1),
  ]
}

/** An SVG that states no size takes the canvas's, so a source rectangle would cut the wrong part out of it. */
function drawClipped({ ctx, createPath }: Playback, image: DecodedImage, from: Rectangle, to: Rectangle): void {
  const [sx, sy, sWidth, sHeight] = from
  const [x, y, width, height] = to
  ctx.save()
  ctx.clip(createPath(`M${x} ${y}h${width}v${height}H${x}z`))
  ctx.drawImage(
    image.source,
    x - sx * width / sWidth,
    y - sy * height / sHeight,
    image.width * width / sWidth,
    image.height * height / sHeight,
  )
  ctx.restore()
}

export function drawImage(playback: Playback, placement: ImagePlacement): void {
  const image = playback.image(placement.src)
  if (!image) return
  const [from, to] = placeImage(image, placement)
  const [sx, sy, sWidth, sHeight] = from
  const isWhole = !sx && !sy && sWidth === image.width && sHeight === image.height
  if (isWhole) playback.ctx.drawImage(image.source, ...to)
  else if (SVG_SRC.test(placement.src)) drawClipped(playback, image, from, to)
  else playback.ctx.drawImage(image.source, ...from, ...to)
}

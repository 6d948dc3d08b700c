import { resetPlayback } from '../surface/playback'
import type { Playback } from '../surface/playback'
import type { Context } from '../surface/surface'
import { APPEARANCE, filter } from './appearance'
import { BOX, define, maybeNumber, POINT } from './definition'
import { choice, number, optional, string } from './fields'
import { PATHS } from './paths'
import { bytes, decodePixels } from './pixels'
import { TEXT, TEXT_PROPERTIES } from './text'

const matrix = { a: number, b: number, c: number, d: number, e: number, f: number }

const imagePlacement = {
  /** A path in `public/`, an imported file, a `data:` URL, or a URL on one of `canvas.imageHosts`. */
  src: string,
  ...POINT,
  /** The width to draw the image at. With only `width` or only `height`, it keeps its aspect ratio. */
  width: maybeNumber,
  /** The height to draw the image at. With only `width` or only `height`, it keeps its aspect ratio. */
  height: maybeNumber,
  /** The left edge of the part to draw, in the image's pixels. */
  sx: maybeNumber,
  /** The top edge of the part to draw, in the image's pixels. */
  sy: maybeNumber,
  /** The width of the part to draw, in the image's pixels. */
  sWidth: maybeNumber,
  /** The height of the part to draw, in the image's pixels. */
  sHeight: maybeNumber,
  /**
   * How the image fits `width` and `height`, as CSS `object-fit`.
   *
   * @default 'fill'
   */
  fit: optional(choice('fill', 'cover', 'contain')),
}

function save(ctx: Context, _: unknown, playback: Playback): void {
  playback.saved.push(playback.font)
  ctx.save()
}

function restore(ctx: Context, _: unknown, playback: Playback): void {
  playback.font = playback.saved.pop() ?? playback.font
  playback.selected = undefined
  ctx.restore()
}

/** Every instruction. The types, the checks, the JSON Schema and the reference page all follow from this table. */
export const TABLE = {
  save: define({}, save),
  restore: define({}, restore),
  // These only save and restore the state. A surface's `withLayers` adds the layer.
  beginLayer: define({
    /** CSS filter functions for the whole layer, such as `blur(4px)`. */
    filter: optional(filter),
  }, save),
  endLayer: define({}, restore),
  reset: define({}, (_ctx, _, playback) => resetPlayback(playback)),

  translate: define(POINT, (ctx, v) => ctx.translate(v.x, v.y)),
  scale: define(POINT, (ctx, v) => ctx.scale(v.x, v.y)),
  rotate: define({
    /** The clockwise angle in radians. */
    angle: number,
  }, (ctx, v) => ctx.rotate(v.angle)),
  transform: define(matrix, (ctx, v) => ctx.transform(v.a, v.b, v.c, v.d, v.e, v.f)),
  setTransform: define(matrix, (ctx, v, { scaleX, scaleY }) => {
    ctx.setTransform(v.a * scaleX, v.b * scaleY, v.c * scaleX, v.d * scaleY, v.e * scaleX, v.f * scaleY)
  }),
  resetTransform: define({}, (ctx, _, { scaleX, scaleY }) => ctx.setTransform(scaleX, 0, 0, scaleY, 0, 0)),

  ...PATHS,
  ...TEXT,
  drawImage: define(imagePlacement, (_, v, playback) => playback.imaging?.drawImage(playback, v)),
  putImageData: define(
    {
      /** RGBA bytes, four for each pixel, as an array of numbers or as base64. */
      data: bytes,
      ...BOX,
    },
    (_, v, playback) => playback.imaging?.putPixels(playback, v),
    decodePixels,
  ),
  ...APPEARANCE,
  ...TEXT_PROPERTIES,
}

export type Table = typeof TABLE
export type InstructionType = keyof Table

type Parts = typeof PATHS & typeof TEXT & typeof APPEARANCE
/** As `Table[Type]`. The built declaration of `TABLE` lacks the doc comments of the entries from other files. */
export type EntryOf<Type extends InstructionType> = Type extends keyof Parts ? Parts[Type] : Table[Type]

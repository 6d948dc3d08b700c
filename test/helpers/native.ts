import { createCanvas, Path2D } from '@napi-rs/canvas'
import { imaging } from '../../src/runtime/core/imaging/imaging'
import { compile } from '../../src/runtime/core/list/compile'
import { play } from '../../src/runtime/core/list/play'

/** A real canvas in this process, with no fonts of ours and no images. */
export const surfaceOf = (width = 160, height = 120, scale = 1) => ({
  width,
  height,
  ctx: createCanvas(width * scale, height * scale).getContext('2d'),
  createPath: data => new Path2D(data),
  image: () => undefined,
  imaging,
})

export function pixelsOf({ ctx }) {
  const { width, height, data } = ctx.getImageData(0, 0, ctx.canvas.width, ctx.canvas.height)
  return { width, height, data, at: (x, y) => [...data.subarray((y * width + x) * 4, (y * width + x) * 4 + 4)] }
}

/** The plain render: the player, and nothing that the route adds for speed. */
export function drawPlainly(list, surface = surfaceOf()) {
  play(compile(list), surface)
  return pixelsOf(surface)
}

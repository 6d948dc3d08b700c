import type { Canvas } from '@napi-rs/canvas'
import { toPixelCount } from '../../../core/geometry/units'
import { composeSketch } from '../../../core/sketch/compose'
import { canvasOf } from '../draw'
import { rasterOf } from '../encode'
import { toLayer } from '../library'
import { free } from '../../encode/free'
import { natives } from './bitmaps'
import { boxOf } from './layout'
import type { Run } from './run'

/** Puts the canvases in the container together, as a browser would show them. */
export function compose({ job, library }: Run, container: Element): Canvas {
  const picture = canvasOf(library, toPixelCount(job.width, job.scale), toPixelCount(job.height, job.scale))
  const { ctx } = toLayer(picture)
  ctx.reset()
  const bitmapOf = (canvas: Element): HTMLCanvasElement | undefined => natives.get(canvas) as HTMLCanvasElement
  composeSketch(ctx, container, { x: 0, y: 0, width: job.width, height: job.height }, { boxOf, bitmapOf })
  return picture
}

export function isBlank(picture: Canvas): boolean {
  const { pixels } = rasterOf(picture)
  const hasInk = pixels.some(Boolean)
  free(pixels)
  return !hasInk
}

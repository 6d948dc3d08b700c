import type { Canvas } from '@napi-rs/canvas'
import { toPixelCount } from '../../../core/geometry/units'
import { canvasOf } from '../draw'
import { rasterOf } from '../encode'
import { free } from '../../encode/free'
import { natives } from './bitmaps'
import { backgroundOf, boxOf, shownCanvases } from './layout'
import type { Run } from './run'

/** Puts the canvases in the container together, as a browser would show them. */
export function compose({ job, library }: Run, container: Element): Canvas {
  const picture = canvasOf(library, toPixelCount(job.width, job.scale), toPixelCount(job.height, job.scale))
  const ctx = picture.getContext('2d')
  ctx.reset()
  for (const element of [container, ...shownCanvases(container)]) {
    const { x, y, width, height } = boxOf(element)
    const across = (length: number): number => Math.round(length * picture.width / job.width)
    const down = (length: number): number => Math.round(length * picture.height / job.height)
    // A browser snaps a canvas to whole pixels.
    const area = [across(x), down(y), across(x + width) - across(x), down(y + height) - down(y)] as const
    ctx.fillStyle = 'transparent'
    ctx.fillStyle = backgroundOf(element)
    ctx.fillRect(...area)
    const bitmap = natives.get(element) as Canvas | undefined
    if (bitmap?.width && bitmap.height) ctx.drawImage(bitmap, ...area)
  }
  return picture
}

export function isBlank(picture: Canvas): boolean {
  const { pixels } = rasterOf(picture)
  const hasInk = pixels.some(Boolean)
  free(pixels)
  return !hasInk
}

import { toPixelCount } from '../../core/geometry/units'
import type { Bounds } from '../../core/geometry/units'
import { play } from '../../core/list/play'
import { shifted } from '../../core/list/shift'
import { compile } from '../../core/list/compile'
import { createLayer } from '../paint/surfaces'
import { colorsOf } from '../theme'
import type { CanvasExportOptions } from '../types'
import type { Renderer } from './renderer'

function refuse(message: string): never {
  throw new Error(message)
}

/** The canvas itself, or a new one that shows what the options ask for. What waits for a frame is painted first. */
export function canvasToExport(
  renderer: Renderer,
  canvas: HTMLCanvasElement | undefined,
  { scale, region, background, theme }: CanvasExportOptions,
): HTMLCanvasElement {
  if (!canvas) refuse('The canvas is not mounted')
  renderer.paintNow?.()
  const { painted, shapes } = renderer
  if (!painted || !(scale || region || background || theme)) return canvas
  const { surface } = painted
  const steps = shapes?.loaded?.allSteps(painted, region === 'content') ?? painted.steps
  const area: Bounds = region === 'content'
    ? shapes?.loaded?.boundsOf(steps, surface) ?? refuse('To export the content of a plain list, use toBlob()')
    : region ?? { ...surface, x: 0, y: 0 }
  const { width, height } = area
  const ratio = scale || canvas.width / surface.width
  const { ctx } = createLayer({ width: toPixelCount(width, ratio), height: toPixelCount(height, ratio) })
  const colors = theme ? colorsOf(theme) ?? refuse(`"${theme}" is not in canvas.themes`) : surface.colors
  const copy = { ...surface, width, height, ctx, colors }
  play(shifted(steps, -area.x, -area.y), copy)
  if (background) {
    // Apart, since the drawing may clear or blend with what lies under it.
    const drawing = ctx.canvas as HTMLCanvasElement
    copy.ctx = createLayer(drawing).ctx
    play(compile([{ type: 'fillStyle', value: background }, { type: 'fillRect', x: 0, y: 0, width, height }]), copy)
    copy.ctx.drawImage(drawing, 0, 0, width, height)
  }
  return copy.ctx.canvas as HTMLCanvasElement
}

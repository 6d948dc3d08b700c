import { toPixelCount } from '../../core/geometry/units'
import { play } from '../../core/list/play'
import type { Context } from '../../core/surface/surface'
import type { CanvasExportOptions } from '../types'
import type { Renderer } from './renderer'

export const toExportOptions = (type?: string | CanvasExportOptions, quality?: number): CanvasExportOptions =>
  typeof type === 'object' ? { ...type } : { type, quality }

/**
 * The canvas itself, or with a `scale` a new one that shows the same. What waits for the next frame is painted first.
 */
export function canvasToExport(renderer: Renderer, canvas?: HTMLCanvasElement, scale?: number): HTMLCanvasElement {
  if (!canvas) throw new Error('The canvas is not mounted')
  renderer.paintNow?.()
  if (!scale || !renderer.painted) return canvas
  const { steps, surface } = renderer.painted
  const copy = document.createElement('canvas')
  copy.width = toPixelCount(surface.width, scale)
  copy.height = toPixelCount(surface.height, scale)
  play(renderer.shapes?.loaded?.allSteps() ?? steps, { ...surface, ctx: copy.getContext('2d') as unknown as Context })
  return copy
}

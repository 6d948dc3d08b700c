import type { Size } from '../../core/geometry/units'
import type { Context, Layer, Surface } from '../../core/surface/surface'

/** Nothing in a component test, whose canvases have no pixels. */
export const contextOf = (canvas: HTMLCanvasElement): Context | null =>
  canvas.getContext('2d') as Partial<Context> as Context | null

export function createLayer({ width, height }: Size): Layer {
  const canvas = Object.assign(document.createElement('canvas'), { width, height })
  return { ctx: contextOf(canvas)!, source: () => canvas }
}

/** Without text or images. */
export const surfaceOn = (ctx: Context, { width, height }: Size): Surface =>
  ({ width, height, ctx, createLayer, createPath: data => new Path2D(data), image: () => undefined })

let scratch: Context | undefined

/** A context that is only ever asked, and never shown. */
export function useScratch(): Context {
  scratch ??= createLayer({ width: 1, height: 1 }).ctx
  return scratch
}

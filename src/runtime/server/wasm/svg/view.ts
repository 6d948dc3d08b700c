import type { Image, Paint } from 'canvaskit-wasm'
import { multiply } from '../../../core/geometry/matrix'
import type { Matrix } from '../../../core/geometry/matrix'
import type { Size } from '../../../core/geometry/units'
import { COST } from '../budget'
import { areaOf, intersect, outset, projectRect, roundOut, sizeOf } from '../context/geometry'
import type { Rect } from '../context/geometry'
import type { Target } from '../context/painter'
import type { Keep } from '../engine'
import type { Bitmap } from '../images/bitmap'
import { infoOf, openSurface } from '../images/pixels'
import type { Room } from './room'
import type { SvgNode, SvgTree } from './tree'

/** An SVG that is ready to be drawn. */
export interface OpenSvg {
  tree: SvgTree
  bitmaps: Map<string, Bitmap>
  paths: Map<string, string>
  room: Room
  target: Pick<Target, 'engine' | 'budget'>
  depth: number
  /** Patterns, masks and filters hold drawings of their own. */
  draw: (view: View, node: SvgNode) => void
}

/** A place in it, on a canvas. As in a context, Skia's canvas has a transform only during a mark. */
export interface View extends OpenSvg {
  target: Target
  /** From the units here to the target's pixels. */
  matrix: Matrix
}

export type Draw = (view: View) => void

/** Far more than design tools write, and less than would overflow the stack. */
const MAX_DEPTH = 100

export function deeper(view: View): View {
  if (view.depth >= MAX_DEPTH) throw new Error(`its SVG is nested more than ${MAX_DEPTH} deep`)
  view.target.budget.spend(COST.mark)
  return { ...view, depth: view.depth + 1 }
}

export const transformed = (view: View, matrix: Matrix): View => ({ ...view, matrix: multiply(view.matrix, matrix) })

export function drawChildren(view: View, { children }: SvgNode): void {
  for (const child of children) view.draw(view, child)
}

export const visibleIn = ({ target }: View): Rect => [...target.canvas.getDeviceClipBounds()] as Rect

/** The pixels that a rectangle can change, with a margin for hairlines and smoothing. */
export const pixelsOf = (view: View, rect: Rect): Rect =>
  intersect(roundOut(outset(projectRect(view.matrix, rect), 1)), visibleIn(view))

/** Undoes the clips and ends the layers that `draw` begins. */
export function apart({ target: { canvas, engine } }: View, draw: (keep: Keep) => void): void {
  engine.scoped((keep) => {
    const count = canvas.save()
    draw(keep)
    canvas.restoreToCount(count)
  })
}

/** Begins a layer over the clip's area, within `apart()`. */
export function beginLayer(view: View, keep: Keep, paint: Paint, costPerPixel = COST.layer): void {
  const area = visibleIn(view)
  view.target.budget.spend(areaOf(area) * costPerPixel)
  view.room.hold(keep, sizeOf(area))
  view.target.canvas.saveLayer(paint)
}

/** Draws on a clear surface of its own, whose image lasts as long as `keep` does. */
export function offscreen(svg: OpenSvg, keep: Keep, size: Size, matrix: Matrix, draw: Draw): Image {
  const { engine, engine: { kit }, budget } = svg.target
  const image = engine.scoped((keep) => {
    svg.room.hold(keep, size)
    budget.spend(COST.mark + size.width * size.height * COST.solid)
    // A surface whose pixels are Skia's own hands them to its snapshot without a copy.
    const { surface: model } = openSurface(kit, keep, { width: 1, height: 1 })
    const surface = keep(model.makeSurface(infoOf(kit, size, 'Premul')))
    draw({ ...svg, matrix, target: { ...size, engine, budget, canvas: surface.getCanvas() } })
    return surface.makeImageSnapshot()
  })
  svg.room.hold(keep, size)
  return keep(image)
}

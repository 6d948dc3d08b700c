import { invert, isInvertible, multiply, scaling, translation } from '../../../core/geometry/matrix'
import { COST } from '../budget'
import {
  areaOf, intersect, outset, pixelGrid, projectRect, roundOut, sizeOf, stretchOf, toSkia,
} from '../context/geometry'
import type { Rect } from '../context/geometry'
import { regionOf } from './extents'
import { Pipeline } from './pipeline'
import type { Grid } from './pipeline'
import { unitsOf } from './placement'
import { reachOf } from './primitives'
import type { SvgNode } from './tree'
import { apart, deeper, pixelsOf, visibleIn } from './view'
import type { Draw, View } from './view'

/** The part of the room that one result may take. A filter holds several, and a blur needs two more. */
const RESULT_SHARE = 1 / 10

function gridFor(view: View, filter: SvgNode, box: Rect): Grid | undefined {
  const { a, b, c, d } = view.matrix
  const upright = !b && !c && a > 0 && d > 0 ? view.matrix : scaling(Math.hypot(a, b), Math.hypot(c, d))
  const [units, region] = [unitsOf(filter, 'primitiveUnits', box), regionOf(filter, box)]
  const reach = filter.children.reduce((sum, primitive) => sum + reachOf(primitive), 0)
  const margin = reach * stretchOf(multiply(upright, units))
  const visible = projectRect(multiply(upright, invert(view.matrix)), visibleIn(view))
  const area = roundOut(intersect(projectRect(upright, region), outset(visible, margin)))
  if (!areaOf(area) || !areaOf(region) || !isInvertible(units)) return
  const scale = Math.min(1, Math.sqrt(view.room.pixels * RESULT_SHARE / areaOf(area)))
  const { size, matrix: shrinking } = pixelGrid(sizeOf(area), scale)
  const placed = multiply(translation(-area[0], -area[1]), upright)
  const matrix = multiply(shrinking, placed)
  return { size, matrix, units: multiply(matrix, units), region: projectRect(matrix, region) }
}

/** Draws through a chain of filters, of which there may be none. */
export function drawFiltered(view: View, filters: SvgNode[], box: Rect, drawSource: Draw): void {
  const filter = filters.at(-1)
  if (!filter) return drawSource(view)
  const { canvas, engine: { kit }, budget } = view.target
  budget.spend(filter.children.reduce((count, { children }) => count + 1 + children.length, 0) * COST.mark)
  const grid = gridFor(view, filter, box)
  if (!grid) return
  apart(view, (keep) => {
    const drawEarlier: Draw = within => drawFiltered(deeper(within), filters.slice(0, -1), box, drawSource)
    const image = new Pipeline(view, grid, keep).run(filter, drawEarlier)
    budget.spend(areaOf(pixelsOf(view, regionOf(filter, box))) * COST.shaded)
    canvas.concat(toSkia(multiply(view.matrix, invert(grid.matrix))))
    canvas.drawImageOptions(image, 0, 0, kit.FilterMode.Linear, kit.MipmapMode.None)
  })
}

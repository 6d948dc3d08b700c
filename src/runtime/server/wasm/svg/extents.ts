import { outset, projectRect, union } from '../context/geometry'
import type { Rect } from '../context/geometry'
import { toPath } from '../context/paths'
import { outlineOf } from './outline'
import { rectOf, unitsOf } from './placement'
import { linksOf, matrixOf, numberOf } from './tree'
import type { SvgNode } from './tree'
import type { View } from './view'

/** In a node's own units. */
export interface Extents {
  /** Of its geometry alone, to which `objectBoundingBox` refers. */
  box: Rect
  /** No less than all that it paints. */
  reach: Rect
}

export const DEFAULT_MITER_LIMIT = 4

const known = new WeakMap<SvgNode, Extents | undefined>()

function measurePath(view: View, node: SvgNode): Extents | undefined {
  const { engine } = view.target
  const outline = outlineOf(view, node)
  if (!outline.length) return
  const box = engine.scoped(keep => [...keep(toPath(engine.kit, outline)).computeTightBounds()] as Rect)
  const tip = Math.max(1, numberOf(node, 'stroke-miterlimit', DEFAULT_MITER_LIMIT) / 2)
  return { box, reach: node.attributes.stroke === 'none' ? box : outset(box, numberOf(node, 'stroke-width', 1) * tip) }
}

export const regionOf = (filter: SvgNode, box: Rect): Rect =>
  projectRect(unitsOf(filter, 'filterUnits', box), rectOf(filter))

function measureGroup(view: View, node: SvgNode): Extents | undefined {
  let all: Extents | undefined
  for (const child of node.children) {
    const own = extentsOf(view, child)
    if (!own) continue
    const [box, reach] = [projectRect(matrixOf(child), own.box), projectRect(matrixOf(child), own.reach)]
    all = all ? { box: union(all.box, box), reach: union(all.reach, reach) } : { box, reach }
  }
  const filter = linksOf(view.tree, node, 'filter').at(-1)
  if (!filter) return all
  // A filter can paint where there is nothing.
  const box = all?.box ?? [0, 0, 0, 0]
  return { box, reach: regionOf(filter, box) }
}

function measure(view: View, node: SvgNode): Extents | undefined {
  if (node.name === 'image') return { box: rectOf(node), reach: rectOf(node) }
  return node.name === 'path' ? measurePath(view, node) : measureGroup(view, node)
}

/** Nothing for an empty group. */
export function extentsOf(view: View, node: SvgNode): Extents | undefined {
  if (!known.has(node)) known.set(node, measure(view, node))
  return known.get(node)
}

import type { Path } from 'canvaskit-wasm'
import { multiply } from '../../../core/geometry/matrix'
import { COST } from '../budget'
import { clipToPath } from '../context/clip'
import { projectRect, toSkia } from '../context/geometry'
import type { Rect } from '../context/geometry'
import { toPath, toSegments, transformPath } from '../context/paths'
import type { Segment } from '../context/trace'
import { fillRuleOf } from './marks'
import { outlineOf } from './outline'
import { rectOf, unitsOf } from './placement'
import { linksOf, matrixOf } from './tree'
import type { SvgNode } from './tree'
import { apart, beginLayer, deeper, drawChildren, transformed } from './view'
import type { View } from './view'

/** Uniting paths takes time with the square of this. */
const MAX_UNITED_SEGMENTS = 100

const withinClip = (view: View, clip: SvgNode, box: Rect): View =>
  transformed(view, multiply(matrixOf(clip), unitsOf(clip, 'clipPathUnits', box)))

/** To be filled by the even-odd rule. Nothing if they are too intricate. */
function unite(view: View, paths: SvgNode[]): Segment[] | undefined {
  const { engine, engine: { kit }, budget } = view.target
  const outlines = paths.map(path => outlineOf(view, path))
  const count = outlines.flat().length
  if (count > MAX_UNITED_SEGMENTS) return
  budget.spend(count ** 2 * COST.segment)
  return engine.scoped((keep) => {
    const united = paths.reduce<Path | null>((sum, path, index) => {
      const placed = transformPath(kit, keep, keep(toPath(kit, outlines[index]!, fillRuleOf(path))), matrixOf(path))
      return sum && keep(kit.Path.MakeFromOp(sum, placed, kit.PathOp.Union))
    }, keep(new kit.Path()))
    return united ? toSegments(united.toCmds()) : undefined
  })
}

/** Most clips come down to one path, which needs no layer. False for the others. */
export function clipDirectly(outer: View, clip: SvgNode, box: Rect): boolean {
  const paths = clip.children.filter(({ attributes }) => !attributes.visibility)
  if ([clip, ...paths].some(({ name, attributes }) => name === 'g' || attributes['clip-path'])) return false
  const view = withinClip(outer, clip, box)
  const [path, another] = paths
  if (path && !another) {
    clipToPath(view.target, multiply(view.matrix, matrixOf(path)), outlineOf(view, path), fillRuleOf(path))
    return true
  }
  const united = unite(view, paths)
  if (united) clipToPath(view.target, view.matrix, united, 'evenodd')
  return !!united
}

/** With hard edges. */
function clipToRect({ target: { canvas, engine }, matrix }: View, rect: Rect): void {
  const { kit } = engine
  engine.scoped((keep) => {
    const path = keep(keep(new kit.PathBuilder()).addRect(rect).transform(toSkia(matrix)).detach())
    canvas.clipPath(path, kit.ClipOp.Intersect, false)
  })
}

/** Keeps of the current layer what a clip or a mask lets through. */
export function cutOut(outer: View, stencil: SvgNode, box: Rect): void {
  const view = deeper(outer)
  const { kit } = view.target.engine
  const isMask = stencil.name === 'mask'
  apart(view, (keep) => {
    const paint = keep(new kit.Paint())
    paint.setBlendMode(kit.BlendMode.DstIn)
    if (isMask && stencil.attributes['mask-type'] !== 'alpha') paint.setColorFilter(keep(kit.ColorFilter.MakeLuma()))
    beginLayer(view, keep, paint, COST.shaded)
    if (!isMask) return drawChildren(withinClip(view, stencil, box), stencil)
    clipToRect(view, projectRect(unitsOf(stencil, 'maskUnits', box), rectOf(stencil)))
    drawChildren(transformed(view, unitsOf(stencil, 'maskContentUnits', box)), stencil)
  })
  // Browsers ignore a mask's own mask.
  for (const next of linksOf(view.tree, stencil, 'clip-path')) cutOut(view, next, box)
}

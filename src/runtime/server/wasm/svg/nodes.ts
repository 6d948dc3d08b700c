import { isInvertible } from '../../../core/geometry/matrix'
import { COST } from '../budget'
import { areaOf } from '../context/geometry'
import type { Rect } from '../context/geometry'
import { blendModeOf } from '../context/paints'
import type { Keep } from '../engine'
import { extentsOf } from './extents'
import type { Extents } from './extents'
import { drawFiltered } from './filters'
import { drawImage, drawPath } from './marks'
import { clipDirectly, cutOut } from './stencils'
import { linksOf, matrixOf, numberOf } from './tree'
import type { SvgNode } from './tree'
import { apart, beginLayer, deeper, drawChildren, pixelsOf, transformed } from './view'
import type { View } from './view'

function drawContent(view: View, node: SvgNode, box: Rect): void {
  if (node.name === 'path') drawPath(view, node, box)
  else if (node.name === 'image') drawImage(view, node, box)
  else drawFiltered(view, linksOf(view.tree, node, 'filter'), box, within => drawChildren(within, node))
}

function drawWithEffects(view: View, keep: Keep, node: SvgNode, { box, reach }: Extents): void {
  const { canvas, engine: { kit } } = view.target
  const clips = linksOf(view.tree, node, 'clip-path').filter(clip => !clipDirectly(view, clip, box))
  const stencils = [...clips, ...linksOf(view.tree, node, 'mask')]
  const { opacity, style } = node.attributes
  if (stencils.length || opacity || style) {
    const mode = /mix-blend-mode:(?!normal)([\w-]+)/.exec(style ?? '')?.[1] as GlobalCompositeOperation | undefined
    const paint = keep(new kit.Paint())
    paint.setAlphaf(numberOf(node, 'opacity', 1))
    if (mode) paint.setBlendMode(blendModeOf(kit, { globalCompositeOperation: mode }))
    canvas.clipRect(pixelsOf(view, reach), kit.ClipOp.Intersect, false)
    beginLayer(view, keep, paint, mode && COST.shaded)
  }
  drawContent(view, node, box)
  for (const stencil of stencils) cutOut(view, stencil, box)
}

/** Draws a group, a path or an image. */
export function drawNode(outer: View, node: SvgNode): void {
  const view = transformed(deeper(outer), matrixOf(node))
  const extents = extentsOf(view, node)
  if (!extents || node.attributes.visibility || !isInvertible(view.matrix)) return
  if (areaOf(pixelsOf(view, extents.reach))) apart(view, keep => drawWithEffects(view, keep, node, extents))
}

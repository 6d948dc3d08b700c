import { invert } from '../../../core/geometry/matrix'
import { projectRect } from '../context/geometry'
import type { Rect } from '../context/geometry'
import { Painter } from '../context/painter'
import type { Mark } from '../context/painter'
import { markOfPath } from '../context/paths'
import { State } from '../context/state'
import { markOfImage } from '../images/bitmap'
import { DEFAULT_MITER_LIMIT } from './extents'
import { isRectangle, outlineOf } from './outline'
import { styleOf } from './paints'
import { fitInto } from './placement'
import { numberOf, numbersOf } from './tree'
import type { SvgNode } from './tree'
import type { View } from './view'

const stateIn = ({ matrix }: View, state: Partial<State>): State => Object.assign(new State(), { matrix }, state)

export const fillRuleOf = ({ attributes }: SvgNode): CanvasFillRule =>
  (attributes['fill-rule'] ?? attributes['clip-rule']) === 'evenodd' ? 'evenodd' : 'nonzero'

function strokeOf(node: SvgNode): Partial<State> {
  const { 'stroke-linecap': cap = 'butt', 'stroke-linejoin': join } = node.attributes
  return {
    lineWidth: numberOf(node, 'stroke-width', 1),
    lineCap: cap as CanvasLineCap,
    lineJoin: join === 'round' || join === 'bevel' ? join : 'miter',
    miterLimit: numberOf(node, 'stroke-miterlimit', DEFAULT_MITER_LIMIT),
    dash: numbersOf(node, 'stroke-dasharray'),
    lineDashOffset: numberOf(node, 'stroke-dashoffset'),
  }
}

export function drawPath(view: View, node: SvgNode, box: Rect): void {
  const { target } = view
  const { 'paint-order': first, 'shape-rendering': rendering } = node.attributes
  const outline = markOfPath(target, outlineOf(view, node), fillRuleOf(node))
  const prepare: Mark['prepare'] = (keep, paint) => {
    paint.setAntiAlias(rendering !== 'crispEdges' && rendering !== 'optimizeSpeed')
    // Skia smooths a rectangle more finely than a path.
    return isRectangle(node) ? paint => target.canvas.drawRect4f(...box, paint) : outline.prepare(keep, paint)
  }
  for (const part of first === 'stroke' ? ['stroke', 'fill'] as const : ['fill', 'stroke'] as const) {
    const style = styleOf(view, node, part, box)
    if (!style) continue
    const isStroke = part === 'stroke'
    const state = stateIn(view, { ...isStroke && strokeOf(node), globalAlpha: numberOf(node, `${part}-opacity`, 1) })
    new Painter(target, state).paint({ ...outline, prepare, style, isStroke })
  }
}

/** Of an `<image>` or an `<feImage>`. */
export function drawImage(view: View, node: SvgNode, rect: Rect): void {
  const { target, room } = view
  const bitmap = view.bitmaps.get(node.attributes['xlink:href'] ?? '')
  if (!bitmap) return
  const fitted = fitInto(node, bitmap, rect)
  const shown = projectRect(invert(fitted), rect)
  const imageSmoothingEnabled = node.attributes['image-rendering'] !== 'optimizeSpeed'
  const state = stateIn(view, { imageSmoothingEnabled, imageSmoothingQuality: 'medium' })
  const mark = markOfImage(target, bitmap, state, shown, rect)
  if (!bitmap.render) room.ensure(bitmap)
  if (mark) new Painter(target, state).paint(mark)
}

import { IDENTITY } from '../../../core/geometry/matrix'
import type { Matrix } from '../../../core/geometry/matrix'
import type { Size } from '../../../core/geometry/units'
import { sizeOf, toRect } from '../context/geometry'
import type { Rect } from '../context/geometry'
import { numberOf } from './tree'
import type { SvgNode } from './tree'

const BOX_UNITS = 'objectBoundingBox'
const IN_BOX_UNITS_BY_DEFAULT = new Set(['gradientUnits', 'patternUnits', 'maskUnits', 'filterUnits'])
const ALIGNMENT: Partial<Record<string, number>> = { Min: 0, Mid: 0.5, Max: 1 }

export function rectOf(node: SvgNode): Rect {
  const [x, y] = [numberOf(node, 'x'), numberOf(node, 'y')]
  return toRect({ x, y, width: numberOf(node, 'width'), height: numberOf(node, 'height') })
}

/** From the units that an attribute such as `maskUnits` names to those of the element whose box this is. */
export function unitsOf({ attributes }: SvgNode, name: string, box: Rect): Matrix {
  const isInBox = attributes[name] ? attributes[name] === BOX_UNITS : IN_BOX_UNITS_BY_DEFAULT.has(name)
  const { width, height } = sizeOf(box)
  return isInBox ? { ...IDENTITY, a: width, d: height, e: box[0], f: box[1] } : IDENTITY
}

/** Lays something of a size into a rectangle, as the node's `preserveAspectRatio` says. */
export function fitInto(node: SvgNode, content: Size, rect: Rect): Matrix {
  const rule = node.attributes.preserveAspectRatio ?? 'xMidYMid'
  const { width, height } = sizeOf(rect)
  const [across, down] = [width / content.width, height / content.height]
  const [, alignX, alignY] = /x(\w{3})Y(\w{3})/.exec(rule)?.map(word => ALIGNMENT[word]) ?? []
  if (alignX === undefined || alignY === undefined) return { ...IDENTITY, a: across, d: down, e: rect[0], f: rect[1] }
  const scale = rule.endsWith('slice') ? Math.max(across, down) : Math.min(across, down)
  const e = rect[0] + (width - content.width * scale) * alignX
  const f = rect[1] + (height - content.height * scale) * alignY
  return { ...IDENTITY, a: scale, d: scale, e, f }
}

import { TURN } from '../../core/geometry/arcs'
import { clamp } from '../../core/geometry/units'
import { defineShape } from '../scene/define'
import { paintPath } from '../shapes/describe'
import type { Describe } from '../shapes/describe'
import type { PolygonProps } from '../shapes/props'

/** With more it is a circle, and a card's prop must not make a list of any length. */
const MAX_SIDES = 1000

const polygon: Describe<PolygonProps> = (list, props, x, y) => {
  const radii = props.innerRadius === undefined ? [props.radius] : [props.radius, props.innerRadius]
  const count = clamp(Math.round(Number(props.sides)), 0, MAX_SIDES) * radii.length
  const corners = Array.from({ length: count }, (_, index) => {
    const radius = Number(radii[index % radii.length])
    const angle = index / count * TURN
    return { type: 'lineTo', x: x + radius * Math.sin(angle), y: y - radius * Math.cos(angle) }
  })
  paintPath(list, props, [...corners, { type: 'closePath' }])
}

export const CanvasPolygon = /* @__PURE__ */ defineShape('CanvasPolygon', polygon)

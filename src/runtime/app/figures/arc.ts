import { TURN } from '../../core/geometry/arcs'
import { defineShape } from '../scene/define'
import { paintPath } from '../shapes/describe'
import type { Describe, ShapeList } from '../shapes/describe'
import type { ArcProps } from '../shapes/props'

/** With only a stroke it is a bare arc. With a fill it is a wedge, and with an inner radius a part of a ring. */
const arc: Describe<ArcProps> = (list, props, x, y) => {
  const { radius, innerRadius, fill, stroke } = props
  const startAngle = Number(props.startAngle ?? 0)
  const endAngle = Number(props.endAngle ?? startAngle + TURN)
  const isWhole = endAngle - startAngle >= TURN
  const segments: ShapeList = [{ type: 'arc', x, y, radius, startAngle, endAngle }]
  const isBare = !!stroke && !fill && innerRadius === undefined
  if (Number(innerRadius) > 0) {
    // A whole ring has no edge from its outside to its inside.
    const inner = { x: x + Number(innerRadius) * Math.cos(endAngle), y: y + Number(innerRadius) * Math.sin(endAngle) }
    if (isWhole) segments.push({ type: 'closePath' }, { type: 'moveTo', ...inner })
    segments.push({
      type: 'arc',
      x,
      y,
      radius: innerRadius,
      startAngle: endAngle,
      endAngle: startAngle,
      anticlockwise: true,
    })
  }
  else if (!isWhole && !isBare) {
    segments.push({ type: 'lineTo', x, y })
  }
  paintPath(list, props, isBare && !isWhole ? segments : [...segments, { type: 'closePath' }])
}

export const CanvasArc = /* @__PURE__ */ defineShape('CanvasArc', arc)

import { defineShape } from '../scene/define'
import { clipTo, rect } from '../shapes/describe'
import type { Describe } from '../shapes/describe'
import { isOn } from '../shapes/props'
import type { BoxProps } from '../shapes/props'
import { arrangeBox } from './arrange'

const isTarget = (props: BoxProps): boolean =>
  Object.keys(props).some(key => /^(?:id|cursor|draggable|on[A-Z].*)$/.test(key))

const box: Describe<BoxProps> = (list, props) => {
  const { width, height, radius, fill, stroke, shadow } = props
  // It has not been laid out yet.
  if (typeof width !== 'number' || typeof height !== 'number') return
  // A line's style is not for the children.
  list.push({ type: 'save' })
  if (fill || stroke) rect(list, props, 0, 0)
  else if (isTarget(props)) rect(list, { ...props, fill: '#0000' }, 0, 0)
  list.push({ type: 'restore' })
  // Unlike a group's, a box's shadow is its own.
  if (shadow) list.push({ type: 'shadowColor', value: '#0000' })
  if (isOn(props.clip)) list.push(...clipTo({ x: 0, y: 0, width, height, radii: radius }))
}

export const CanvasBox = /* @__PURE__ */ defineShape(
  'CanvasBox',
  box,
  { hasOwnUnits: true, hasSlot: true, arrange: arrangeBox },
)

import { camelize, getCurrentInstance, h, inject } from 'vue'
import type { ComponentInternalInstance, FunctionalComponent } from 'vue'
import { compile } from '../../core/list/compile'
import type { CanvasError } from '../../core/list/errors'
import type { Step } from '../../core/list/steps'
import { checkShapeProps } from '../development/mistakes'
import { warn } from '../development/warn'
import { circle, ellipse, group, image, line, path, placement, rect, text } from './describe'
import type { Describe } from './describe'
import { moveShape, withOwnPosition } from './position'
import { isOn, POINTER_EVENTS } from './props'
import type { PaintedProps, ShapeEmits, ShapeProps } from './props'
import { SHAPE_TAG, SHAPES } from './tree'
import type { Shape } from './tree'

const NOTHING: Step[] = []
const RESTORE = /* @__PURE__ */ compile([{ type: 'restore' }])

function render<Props extends ShapeProps>(name: string, describe: Describe<Props>, owner: ComponentInternalInstance): Shape {
  // Read from the vnode: declaring props would have Vue resolve and check each of them, for thousands of shapes.
  const given = owner.vnode.props ?? {}
  if (import.meta.dev) checkShapeProps(name, given, POINTER_EVENTS)
  let props = given as Props & PaintedProps
  let listens = false
  for (const key in given) {
    if (key.includes('-')) props = { ...props, [camelize(key)]: given[key] }
    else if (key === 'cursor' || key === 'draggable' || (key.startsWith('on') && !key.startsWith('onVnode'))) listens = true
  }
  const move = isOn(props.draggable) ? moveShape : undefined
  if (move) props = withOwnPosition(owner, props)

  // Most shapes set all the state that they use, and can do without a save and a transform.
  const isPlaced = describe === group || describe === path as unknown || !!props.rotation || props.scale !== undefined
  const isFenced = isPlaced || props.opacity !== undefined || !!(props.lineCap ?? props.lineJoin ?? props.lineDash)
  const list = isFenced ? [{ type: 'save' }, ...isPlaced ? placement(props) : []] : []
  describe(list, props, isPlaced ? 0 : +(props.x ?? 0), isPlaced ? 0 : +(props.y ?? 0))

  let errors: CanvasError[] | undefined
  const before = compile(list, (error) => {
    (errors ??= []).push(Object.assign(error, { index: undefined, message: error.message.replace(/^[^:]*/, `<${name}>`) }))
  })
  for (const step of before) step.target = owner
  return { owner, props, before, after: isFenced ? RESTORE : NOTHING, errors, listens, move }
}

function defineShape<Props extends ShapeProps>(name: string, describe: Describe<Props>): FunctionalComponent<Props, ShapeEmits> {
  const component: FunctionalComponent<Props, ShapeEmits> = (_, { slots, attrs }) => {
    const collected = inject(SHAPES, undefined)
    if (!collected) {
      if (import.meta.dev) warn(`<${name}> must be within the default slot of a <CanvasRenderer>.`)
      return null
    }
    const shape = render(name, describe, getCurrentInstance()!)
    return h(SHAPE_TAG, import.meta.server ? { n: collected.push(shape) - 1, style: attrs.style } : { shape }, describe === group ? slots.default?.() : undefined)
  }
  // Declared, so that a new inline listener alone is no reason to render again.
  return Object.assign(component, { displayName: name, inheritAttrs: false, emits: [...POINTER_EVENTS, 'update:x', 'update:y'] })
}

/** Moves, turns, scales, fades and clips the shapes within it. */
export const CanvasGroup = /* @__PURE__ */ defineShape('CanvasGroup', group)
/** A rectangle with its top left corner at `x, y`. */
export const CanvasRect = /* @__PURE__ */ defineShape('CanvasRect', rect)
/** A circle about `x, y`. */
export const CanvasCircle = /* @__PURE__ */ defineShape('CanvasCircle', circle)
/** An ellipse about `x, y`. */
export const CanvasEllipse = /* @__PURE__ */ defineShape('CanvasEllipse', ellipse)
/** A line through `points`, which are relative to `x, y`. */
export const CanvasLine = /* @__PURE__ */ defineShape('CanvasLine', line)
/** SVG path data, relative to `x, y`. */
export const CanvasPath = /* @__PURE__ */ defineShape('CanvasPath', path)
/** Text, which wraps when it is given a width. */
export const CanvasText = /* @__PURE__ */ defineShape('CanvasText', text)
/** An image with its top left corner at `x, y`. */
export const CanvasImage = /* @__PURE__ */ defineShape('CanvasImage', image)

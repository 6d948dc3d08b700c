import { camelize } from 'vue'
import type { ComponentInternalInstance } from 'vue'
import { compile } from '../../core/list/compile'
import type { CanvasError } from '../../core/list/errors'
import type { Step } from '../../core/list/steps'
import { checkShapeProps } from '../development/shape-props'
import { placement } from './describe'
import type { Describe, ShapeList } from './describe'
import { moveShape, withOwnPosition } from './position'
import { isOn } from './props'
import type { PaintedProps, ShapeName, ShapeProps } from './props'
import type { Shape } from './tree'

const NOTHING: Step[] = []
const RESTORE = /* @__PURE__ */ compile([{ type: 'restore' }])

/** Whether a prop makes its shape a target for the pointer. */
function isInteractive(key: string): boolean {
  return key === 'cursor' || key === 'draggable' || (key.startsWith('on') && !key.startsWith('onVnode'))
}

/** Most shapes set all the state that they use, and can do without a save and a transform. */
function listOf<Props extends PaintedProps>(name: ShapeName, describe: Describe<Props>, props: Props): ShapeList {
  const hasOwnUnits = name === 'CanvasGroup' || name === 'CanvasPath' || !!props.rotation || props.scale !== undefined
  if (hasOwnUnits) {
    const list = [{ type: 'save' }, ...placement(props)]
    describe(list, props, 0, 0)
    return list
  }
  const leavesState = props.opacity !== undefined || !!(props.lineCap ?? props.lineJoin ?? props.lineDash)
  const list = leavesState ? [{ type: 'save' }] : []
  describe(list, props, Number(props.x ?? 0), Number(props.y ?? 0))
  return list
}

/** An error about a shape names the component, since its instructions are not the user's. */
function blame(name: ShapeName, error: CanvasError): CanvasError {
  return Object.assign(error, { index: undefined, message: error.message.replace(/^[^:]*/, `<${name}>`) })
}

/** Turns the props of a shape component into its steps. */
export function renderShape<Props extends ShapeProps>(
  name: ShapeName,
  describe: Describe<Props>,
  owner: ComponentInternalInstance,
): Shape {
  // Read from the vnode: declaring props would have Vue resolve and check each of them, for thousands of shapes.
  const given = owner.vnode.props ?? {}
  if (import.meta.dev) checkShapeProps(name, given)
  let props = given as Props
  let listens = false
  for (const key in given) {
    if (key.includes('-')) props = { ...props, [camelize(key)]: given[key] }
    else if (isInteractive(key)) listens = true
  }
  const move = isOn(props.draggable) ? moveShape : undefined
  if (move) props = withOwnPosition(owner, props)

  const list = listOf(name, describe, props)
  let errors: CanvasError[] | undefined
  const before = compile(list, (error) => {
    errors ??= []
    errors.push(blame(name, error))
  })
  for (const step of before) step.target = owner
  const after = list[0]?.type === 'save' ? RESTORE : NOTHING
  return { owner, props, before, after, errors, listens, move }
}

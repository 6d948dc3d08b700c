import { camelize } from 'vue'
import type { ComponentInternalInstance } from 'vue'
import { compile } from '../../core/list/compile'
import type { CanvasError } from '../../core/list/errors'
import type { Step } from '../../core/list/steps'
import { checkShapeProps } from '../development/shape-props'
import { codeForChanges } from './changing'
import { addEffects, placement } from './describe'
import type { ShapeList } from './describe'
import { moveShape, withOwnPosition } from './position'
import { isOn } from './props'
import type { PaintedProps, ShapeName, ShapeProps } from './props'
import type { Shape, ShapeKind } from './tree'

const NOTHING: Step[] = []
const RESTORE = /* @__PURE__ */ compile([{ type: 'restore' }])

/** Whether a prop makes its shape a target for the pointer. */
function isInteractive(key: string): boolean {
  return key === 'cursor' || key === 'draggable' || (key.startsWith('on') && !key.startsWith('onVnode'))
}

/** Most shapes set all the state that they use, and can do without a save and a transform. */
function listOf({ describe, hasOwnUnits }: ShapeKind, props: PaintedProps): { list: ShapeList, isSaved: boolean } {
  const isPlaced = hasOwnUnits || !!props.rotation || props.scale !== undefined
  const effects = props.shadow ?? props.blendMode ?? props.filter
  const leavesState = props.opacity !== undefined || !!(effects ?? props.lineCap ?? props.lineJoin ?? props.lineDash)
  const isSaved = isPlaced || leavesState
  const list: ShapeList = isSaved ? [{ type: 'save' }] : []
  if (isPlaced) list.push(...placement(props))
  if (effects) addEffects(list, props)
  describe(list, props as never, isPlaced ? 0 : Number(props.x ?? 0), isPlaced ? 0 : Number(props.y ?? 0))
  return { list, isSaved }
}

/** An error about a shape names the component, since its instructions are not the user's. */
function blame(name: ShapeName, error: CanvasError): CanvasError {
  return Object.assign(error, { index: undefined, message: error.message.replace(/^[^:]*/, `<${name}>`) })
}

/** A shape with other props, or of another kind. */
export function reshape(
  { owner, listens, move }: Pick<Shape, 'owner' | 'listens' | 'move'>,
  kind: ShapeKind,
  props: ShapeProps,
): Shape {
  const { list, isSaved } = listOf(kind, props)
  let errors: CanvasError[] | undefined
  const before = compile(list, (error) => {
    errors ??= []
    errors.push(blame(kind.name, error))
  })
  for (const step of before) step.target = owner
  const after = isSaved ? RESTORE : NOTHING
  return { owner, kind, props, before, after, errors, listens, move }
}

/** Turns the props of a shape component into its steps. */
export function renderShape(kind: ShapeKind, owner: ComponentInternalInstance): Shape {
  // Read from the vnode: declaring props would have Vue resolve and check each of them, for thousands of shapes.
  const given = owner.vnode.props ?? {}
  if (import.meta.dev) checkShapeProps(kind.name, given)
  let props = given as ShapeProps
  let listens = false
  for (const key in given) {
    if (key.includes('-')) props = { ...props, [camelize(key)]: given[key] }
    else if (isInteractive(key)) listens = true
  }
  const move = isOn(props.draggable) ? moveShape : undefined
  if (move) props = withOwnPosition(owner, props)
  if (import.meta.client && props.transition) props = codeForChanges()?.ease(owner, props) ?? props
  return reshape({ owner, listens, move }, kind, props)
}

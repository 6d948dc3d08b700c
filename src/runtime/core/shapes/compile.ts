import { compile } from '../list/compile'
import type { CanvasError } from '../list/errors'
import type { Step } from '../list/steps'
import type { ShapeKind, ShapeList } from './kind'
import { isOn } from './props'
import type { PaintedProps, ShapeProps } from './props'

export interface ShapeSteps {
  before: Step[]
  /** Follows the steps of the shapes within. */
  after: Step[]
  errors: CanvasError[] | undefined
}

const NOTHING: Step[] = []
const RESTORE = /* @__PURE__ */ compile([{ type: 'restore' }])
const END_LAYER = /* @__PURE__ */ compile([{ type: 'endLayer' }, { type: 'restore' }])

/** The state that shapes leave behind for those after them, as it is by default. */
const DEFAULTS: ShapeList = [
  { type: 'fillStyle', value: '#000' },
  { type: 'strokeStyle', value: '#000' },
  { type: 'lineWidth', value: 1 },
  { type: 'font', value: '16px sans-serif' },
  { type: 'textAlign', value: 'start' },
  { type: 'textBaseline', value: 'top' },
]

/** Turns a shape's own units into its parent's. */
function addPlacement(list: ShapeList, { x, y, rotation, scale }: ShapeProps): void {
  list.push({ type: 'translate', x: x ?? 0, y: y ?? 0 })
  if (rotation) list.push({ type: 'rotate', angle: rotation })
  if (scale == null || scale === 1) return
  list.push(typeof scale === 'object' ? { ...scale, type: 'scale' } : { type: 'scale', x: scale, y: scale })
}

function addEffects(list: ShapeList, { shadow, blendMode, filter }: ShapeProps): void {
  const operation = blendMode === 'normal' ? 'source-over' : blendMode
  if (operation) list.push({ type: 'globalCompositeOperation', value: operation })
  if (filter) list.push({ type: 'filter', value: filter })
  if (!shadow) return
  const { color = '#0008', blur = 0, x = 0, y = 0 } = shadow
  const values = { shadowColor: color, shadowBlur: blur, shadowOffsetX: x, shadowOffsetY: y }
  for (const [type, value] of Object.entries(values)) list.push({ type, value })
}

/** Whether a shape changes more of the context's state than the next one sets for itself. */
export const leavesState = (props: PaintedProps): boolean => props.opacity != null || props.scale != null
  || !!(props.rotation || props.shadow || props.blendMode || props.filter)
  || !!(props.lineCap || props.lineJoin || props.lineDash)

export const isIsolated = ({ holds }: ShapeKind, props: object): boolean =>
  holds === 'shapes' && 'isolate' in props && isOn(props.isolate)

/** Turns a shape's props into its steps. A hit on any of them reports `target`. */
export function compileShape(kind: ShapeKind, props: ShapeProps, target: unknown): ShapeSteps {
  const isSaved = kind.hasOwnUnits || leavesState(props)
  const isPlaced = kind.hasOwnUnits || !!props.rotation || props.scale != null
  const isLayer = isIsolated(kind, props)
  const list: ShapeList = isSaved ? [{ type: 'save' }] : []
  if (isPlaced) addPlacement(list, props)
  addEffects(list, props)
  if (isLayer) list.push({ type: 'beginLayer' })
  kind.describe(list, props as never, isPlaced ? 0 : Number(props.x ?? 0), isPlaced ? 0 : Number(props.y ?? 0))

  let errors: CanvasError[] | undefined
  // An error names the component, since the instructions are not the user's.
  const blame = (error: CanvasError, message = error.message.replace(/^[^:]*/, `<${kind.name}>`)): void => {
    errors ??= []
    errors.push(Object.assign(error, { index: undefined, message }))
  }
  let before = compile(list, blame)
  // What was left out must not be taken from the shape before.
  if (before.length < list.length) before.splice(isSaved ? 1 : 0, 0, ...compile(DEFAULTS))
  const own = kind.stepsOf?.(props as never, error => blame(error, `<${kind.name}>: ${error.message}`))
  if (own) before = before.concat(own)
  for (const step of before) step.target = target
  const closing = isLayer ? END_LAYER : RESTORE
  return { before, after: isSaved ? closing : NOTHING, errors }
}

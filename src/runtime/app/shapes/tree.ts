import { defineComponent, getCurrentInstance, h, provide, ssrContextKey, Suspense } from 'vue'
import type { AppContext, Component, ComponentInternalInstance, InjectionKey, Slot } from 'vue'
import { clamp } from '../../core/geometry/units'
import type { Point, Size } from '../../core/geometry/units'
import { compile } from '../../core/list/compile'
import type { CanvasError, OnError } from '../../core/list/errors'
import type { Step } from '../../core/list/steps'
import type { Meter } from '../../core/surface/surface'
import type { InstructionType } from '../../core/table/table'
import type { Describe } from './describe'
import { shapesIn } from './node'
import type { SceneNode } from './node'
import type { ShapeName, ShapeProps } from './props'

export const SHAPE_TAG = 'canvas-shape'

/** What laying out needs to know of the drawing. */
export interface Surroundings extends Size {
  /** CSS pixels per unit. */
  zoom?: number
  /** Nothing for an image that has not loaded. */
  imageSize: (src: string) => Size | undefined
  /** Present on the server. */
  meter?: Meter
}

/** What a shape component is. */
export interface ShapeKind {
  name: ShapeName
  describe: Describe<never>
  /** Whether it moves the origin to its `x, y`, and may leave any state behind. */
  hasOwnUnits?: boolean
  hasSlot?: boolean
  /**
   * For a kind that depends on its content: sets `drawn` on a node and within it. False if it must be asked again
   * before each paint, as for a file that was missing.
   */
  arrange?: (node: SceneNode, surroundings: Surroundings) => boolean
}

/** What one render of a shape component made. */
export interface Shape {
  /** The component instance, which is also the `target` of the steps. */
  owner: ComponentInternalInstance
  kind: ShapeKind
  props: ShapeProps
  before: Step[]
  /** Follows the steps of the shapes within. */
  after: Step[]
  errors: CanvasError[] | undefined
  /** Whether it has a listener, a cursor or the like. */
  listens: boolean
  /** Present if it is draggable. */
  move: ((owner: ComponentInternalInstance, to: Point) => void) | undefined
}

/** The shapes that the server has rendered. */
export interface Collected {
  shapes: Shape[]
  /** For how many more there is room. Below 0, how many were left out. */
  room: number
}

/** Present within a renderer. */
export const SHAPES: InjectionKey<Collected> = Symbol('shapes')

/** Or HTML that is teleported from among the shapes would reach the page, where nothing would hydrate it. */
function withoutTeleports(context: AppContext): AppContext {
  const provides = Object.assign(Object.create(context.provides), { [ssrContextKey]: {} })
  return Object.assign(Object.create(context), { provides })
}

/** The root of a shape tree. It is rendered apart from the page, but injects and throws as `owner`'s child. */
export function createRoot(
  owner: Pick<ComponentInternalInstance, 'appContext'>,
  slot: Slot,
  collected: Collected,
  onResolve?: () => void,
): Component {
  return defineComponent(() => {
    const { appContext, provides } = owner as ComponentInternalInstance & { provides: object }
    Object.assign(getCurrentInstance()!, {
      parent: 'uid' in owner ? owner : null,
      appContext: import.meta.server ? withoutTeleports(appContext) : appContext,
      provides,
    })
    provide(SHAPES, collected)
    // A component of its own, so that reading the slot is tracked, and Suspense has a single child.
    const Content = defineComponent(() => () => h('canvas-scene', slot()))
    return () => h(Suspense, { onResolve }, { default: () => h(Content) })
  })
}

const stepOf = (type: InstructionType): Step => compile([{ type }])[0]!

const SAVE = /* @__PURE__ */ stepOf('save')
const RESTORE = /* @__PURE__ */ stepOf('restore')
const BEGIN_PATH = /* @__PURE__ */ stepOf('beginPath')

/** The steps of a list, fenced in so that no clip, transform or style of theirs reaches the shapes. */
export function isolate(listed: readonly Step[]): Step[] {
  if (!listed.length) return []
  const steps = [SAVE]
  let openSaves = 0
  for (const step of listed) {
    // A restore too many would undo the fence's own save.
    if (step.type === 'restore' && openSaves === 0) continue
    steps.push(step)
    if (step.type === 'save') openSaves++
    if (step.type === 'restore') openSaves--
    if (step.type === 'reset') {
      openSaves = 0
      steps.push(SAVE)
    }
  }
  for (; openSaves >= 0; openSaves--) steps.push(RESTORE)
  steps.push(BEGIN_PATH)
  return steps
}

/** Adds a shape's opening steps. Opacity multiplies down the tree: takes that of its group, and returns its own. */
export function addShape(steps: Step[], { before, props }: Shape, inherited: number): number {
  const opacity = props.opacity == null ? inherited : inherited * clamp(Number(props.opacity), 0, 1)
  for (let index = 0; index < before.length; index++) {
    steps.push(before[index]!)
    // A shape with an opacity starts with a save.
    if (index === 0 && opacity !== inherited) steps.push(...compile([{ type: 'globalAlpha', value: opacity }]))
  }
  return opacity
}

/** Adds the steps of a shape and of all within it. */
export function addNode(steps: Step[], node: SceneNode, opacity = 1, onError?: OnError): void {
  const shape = node.drawn!
  const ownOpacity = addShape(steps, shape, opacity)
  if (onError) shape.errors?.forEach(onError)
  for (const child of shapesIn(node)) addNode(steps, child, ownOpacity, onError)
  steps.push(...shape.after)
}

/** Sets `drawn` on a shape and on all within it. False if a file was missing for that. */
export function arrange(node: SceneNode, surroundings: Surroundings): boolean {
  node.drawn = node.shape
  const own = node.shape!.kind.arrange
  return own ? own(node, surroundings) : !shapesIn(node).map(child => arrange(child, surroundings)).includes(false)
}

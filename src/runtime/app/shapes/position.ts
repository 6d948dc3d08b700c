import { shallowRef } from 'vue'
import type { ComponentInternalInstance, ShallowRef } from 'vue'
import type { Point } from '../../core/geometry/units'
import type { ShapeProps } from './props'

interface Moved {
  to: Point
  /** The props at the time. New ones take over again. */
  from: Pick<ShapeProps, 'x' | 'y'>
}

/** Where draggable shapes without a v-model have been dragged to. */
const moves = new WeakMap<ComponentInternalInstance, ShallowRef<Moved | undefined>>()

/** The shapes that are being dragged. They follow the pointer with no transition. */
export const inHand = new WeakSet<ComponentInternalInstance>()

export function withOwnPosition<Props extends ShapeProps>(owner: ComponentInternalInstance, props: Props): Props {
  const moved = moves.get(owner)?.value
  const isOutdated = moved && (moved.from.x !== props.x || moved.from.y !== props.y)
  // A new ref rather than an emptied one, which would set off the render that is under way once more.
  if (!moves.has(owner) || isOutdated) moves.set(owner, shallowRef())
  const position = moves.get(owner)!.value?.to
  return position ? { ...props, ...position } : props
}

/** With a v-model the parent decides, and an unbound axis stays put. With none, the shape keeps its own position. */
export function moveShape(owner: ComponentInternalInstance, to: Point): void {
  const props = owner.vnode.props ?? {}
  owner.emit('update:x', to.x)
  owner.emit('update:y', to.y)
  const move = moves.get(owner)
  if (move && !props['onUpdate:x'] && !props['onUpdate:y']) move.value = { to, from: { x: props.x, y: props.y } }
}

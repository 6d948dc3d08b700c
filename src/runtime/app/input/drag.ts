import type { ComponentInternalInstance } from 'vue'
import { unproject } from '../../core/geometry/matrix'
import type { Point } from '../../core/geometry/units'
import { inHand } from '../shapes/position'
import { allShapesIn } from '../shapes/scene'
import { Delivery } from './events'
import type { DeliveryHost } from './events'
import { draggableIn, hasLeftSlop } from './press'
import { chainOf, idOf, matrixAround, nodeOf, shapeOf } from './targets'
import type { Target } from './targets'

const takesDrops = (link: Target): boolean =>
  Object.keys(shapeOf(link)?.props ?? {}).some(key => /^onDr(?:op|agenter|agleave)/.test(key))

/** A press on a draggable shape, until it is released. */
export class Drag {
  readonly press: PointerEvent
  hasMoved = false
  readonly #host: DeliveryHost
  /** From the shape's `x, y` to where it is held, in its group's units. */
  readonly #grip: Point
  #owner: ComponentInternalInstance
  #latest: PointerEvent
  #over: Target[] = []
  #place = ''

  constructor(host: DeliveryHost, owner: ComponentInternalInstance, press: PointerEvent) {
    this.#host = host
    this.#owner = owner
    this.press = press
    this.#latest = press
    const { x = 0, y = 0 } = shapeOf(owner)!.props
    const held = this.#locate(press)
    this.#grip = { x: held.x - Number(x), y: held.y - Number(y) }
  }

  get chain(): Target[] {
    return chainOf(this.#owner)
  }

  /** Also after each paint, since the groups around the shape may have moved or zoomed under a pointer that has not. */
  move(event = this.#latest): void {
    this.#latest = event
    if (!this.hasMoved && !hasLeftSlop(this.press, event)) return
    if (!this.hasMoved) this.#deliver().bubble(this.chain, 'dragstart')
    this.hasMoved = true
    if (this.#owner.isUnmounted) this.#findSuccessor()
    const owner = this.#owner
    const over = this.#over
    const { x, y } = this.#locate(event)
    const move = owner.isUnmounted ? undefined : shapeOf(owner)?.move
    if (!move || this.#place === `${owner.uid} ${x} ${y}`) return
    this.#place = `${owner.uid} ${x} ${y}`
    inHand.add(owner)
    move(owner, { x: x - this.#grip.x, y: y - this.#grip.y })
    this.#over = this.#host.targets.chainAt(this.#host.pointOf(event), takesDrops, owner)
    this.#deliver().bubble(this.chain, 'drag')
    this.#deliver().cross(over, this.#over, 'drag')
  }

  end(isDropped: boolean): void {
    inHand.delete(this.#owner)
    if (!this.hasMoved) return
    if (isDropped) this.#deliver().bubble(this.#over, 'drop')
    else this.#deliver().cross(this.#over, [], 'drag')
    this.#deliver().bubble(this.chain, 'dragend')
  }

  /** A shape that is made anew in another group is known by its id or its key, or else by lying under the pointer. */
  #findSuccessor(): void {
    const { targets, pointOf } = this.#host
    const nameOf = (owner: ComponentInternalInstance): unknown => idOf(owner) ?? owner.vnode.key
    const name = nameOf(this.#owner)
    const named = allShapesIn(targets.scene!.root).map(node => node.shape!.owner).filter(
      owner => nameOf(owner) === name,
    )
    const newer = (name == null ? targets.chainAt(pointOf(this.press)) : named)
      .filter(link => typeof link === 'object' && link.uid > this.#owner.uid)
    this.#owner = draggableIn(newer) ?? this.#owner
  }

  #locate(event: MouseEvent): Point {
    return unproject(matrixAround(nodeOf(this.#owner)), this.#host.pointOf(event))
  }

  #deliver(): Delivery {
    return Object.assign(new Delivery(this.#host, this.#latest), { dragged: this.#owner })
  }
}

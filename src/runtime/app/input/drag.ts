import type { Point } from '../../core/geometry/units'
import { forEachNode, isShown } from '../../core/scene/tree'
import { ShapeElement } from '../scene/element'
import { Delivery } from './events'
import type { DeliveryHost } from './events'
import { chainOf, draggableIn, inUnitsAround, shapesOf } from './targets'
import type { Target } from './targets'

const takesDrops = (link: Target): boolean => typeof link === 'object' && link.hears(/^onDr(?:op|agenter|agleave)/)

const nameOf = ({ props, given }: ShapeElement): unknown => props.id ?? given.key

/** Moves a draggable shape, and tells it and those that it crosses. A handle only hears of it, and crosses nothing. */
export class Drag {
  /** The shape and the groups around it, as they last were. */
  chain: Target[]
  readonly #host: DeliveryHost
  readonly #press: PointerEvent
  /** From the shape's `x, y` to where it is held, in its group's units. */
  readonly #grip: Point
  #shape: ShapeElement
  #latest: PointerEvent
  #over: Target[] = []
  #place = ''

  constructor(host: DeliveryHost, shape: ShapeElement, press: PointerEvent) {
    this.#host = host
    this.#shape = shape
    this.#press = press
    this.#latest = press
    this.chain = chainOf(shape)
    const held = inUnitsAround(shape, host.pointOf(press))
    this.#grip = { x: held.x - Number(shape.props.x ?? 0), y: held.y - Number(shape.props.y ?? 0) }
  }

  /** False while the shape is gone, and none has been made in its place. */
  findShape(): boolean {
    if (!this.#shape.listener) this.#shape = this.#findSuccessor() ?? this.#shape
    const isThere = !!this.#shape.listener && !!draggableIn([this.#shape])
    if (isThere) this.chain = chainOf(this.#shape)
    return isThere
  }

  start(event: PointerEvent): void {
    this.#latest = event
    this.#deliver().bubble(this.chain, 'dragstart')
  }

  /** Also after each paint, since the groups around the shape may have moved or zoomed under a pointer that has not. */
  move(event = this.#latest): void {
    this.#latest = event
    if (!this.findShape()) return
    const shape = this.#shape
    const point = this.#host.pointOf(event)
    const { x, y } = inUnitsAround(shape, point)
    const place = [shape.serial, x, y].join()
    if (place === this.#place) return
    this.#place = place
    const over = this.#over
    if (!shape.kind!.isOnTop) {
      shape.isInHand = true
      shape.moveTo({ x: x - this.#grip.x, y: y - this.#grip.y })
      this.#over = this.#host.targets.chainAt(point, takesDrops, shape)
    }
    this.#deliver().bubble(this.chain, 'drag')
    this.#deliver().cross(over, this.#over, 'drag')
  }

  end(isReleased: boolean): void {
    this.#shape.isInHand = false
    if (isReleased && this.#shape.listener) this.#deliver().bubble(this.#over, 'drop')
    else this.#deliver().cross(this.#over, [], 'drag')
    this.#deliver().bubble(this.chain, 'dragend')
  }

  /** A shape that is made anew in another group is known by its id or its key, or else by lying under the pointer. */
  #findSuccessor(): ShapeElement | undefined {
    const { targets, pointOf } = this.#host
    const name = nameOf(this.#shape)
    const alike = name == null ? shapesOf(targets.chainAt(pointOf(this.#press))) : []
    if (name != null) {
      forEachNode(targets.scene!, node => node instanceof ShapeElement && nameOf(node) === name && alike.push(node))
    }
    return draggableIn(alike.filter(shape => shape.serial > this.#shape.serial && isShown(shape)))
  }

  #deliver(): Delivery {
    return Object.assign(new Delivery(this.#host, this.#latest), { drag: { shape: this.#shape, press: this.#press } })
  }
}

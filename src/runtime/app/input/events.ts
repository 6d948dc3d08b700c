import type { Point } from '../../core/geometry/units'
import type { ShapeId } from '../../core/list/instructions'
import type { CanvasShapeEvent, ShapeEventName } from '../types'
import { idOf, inUnitsAround, namedIn } from './targets'
import type { Target, Targets } from './targets'

export type RendererEventName = 'shapeClick' | 'shapeEnter' | 'shapeLeave'

export interface DeliveryHost {
  targets: Targets
  emit: (name: RendererEventName, event: CanvasShapeEvent) => void
  pointOf: (event: MouseEvent) => Point
}

/** What the module's own components read of an event besides. */
export interface OwnShapeEvent extends CanvasShapeEvent {
  /** Where any event is, in the units in which the listening shape has its `x, y`. */
  locate: (event: MouseEvent) => Point
  /** In the events of a drag: how it began. */
  press?: PointerEvent
}

/** Vue's event modifiers read these. */
const MODIFIER_FIELDS = ['shiftKey', 'ctrlKey', 'altKey', 'metaKey', 'button', 'key'] as const
const LISTENER = /^on([A-Z][a-z]+)((?:Once|Capture|Passive)*)$/

/** The `.once` listeners of each shape that have been called. */
const spent = new WeakMap<object, string[]>()

/** A handle speaks for its frame. */
const reportedId = (link: Target): ShapeId | undefined =>
  typeof link === 'object' && 'frameId' in link.props ? link.props.frameId as ShapeId : idOf(link)

/** Takes one of the browser's events to the shapes, and to the renderer's own listeners. */
export class Delivery {
  drag?: { shape: Target, press: PointerEvent }
  readonly #host: DeliveryHost
  readonly #event: MouseEvent
  readonly #point: Point
  #isStopped = false

  constructor(host: DeliveryHost, event: MouseEvent, point = host.pointOf(event)) {
    this.#host = host
    this.#event = event
    this.#point = point
  }

  /** Inwards to those that capture, then outwards, until a listener stops it. Returns those that it bubbled to. */
  bubble(chain: Target[], name: ShapeEventName): Target[] {
    this.#isStopped = false
    const deliver = (link: Target, captures: boolean): boolean => {
      if (this.#isStopped) return false
      this.#toShape(link, name, chain[0]!, captures)
      return true
    }
    for (const link of [...chain].reverse()) deliver(link, true)
    const reached = chain.filter(link => deliver(link, false))
    if (name === 'click' && !this.#isStopped) this.#toRenderer(namedIn(chain), 'shapeClick')
    return reached
  }

  /** Tells those that the pointer has left, then those that it has entered. These events do not bubble. */
  cross(from: Target[], to: Target[], kind: 'pointer' | 'drag'): void {
    for (const link of from.filter(link => !to.includes(link))) this.#toShape(link, `${kind}leave`, link)
    for (const link of to.filter(link => !from.includes(link)).reverse()) this.#toShape(link, `${kind}enter`, link)
    if (kind === 'drag' || namedIn(from) === namedIn(to)) return
    this.#toRenderer(namedIn(from), 'shapeLeave')
    this.#toRenderer(namedIn(to), 'shapeEnter')
  }

  #toShape(link: Target, name: ShapeEventName, innermost: Target, captures?: boolean): void {
    // Whoever heard of a drag's start hears of its end, also once it is out of the scene.
    if (typeof link !== 'object' || (!link.listener && name !== 'dragend')) return
    for (const key of Object.keys(link.props)) {
      const [, event, options = ''] = LISTENER.exec(key) ?? []
      const isInPhase = captures === undefined || captures === options.includes('Capture')
      if (event?.toLowerCase() !== name || !isInPhase || spent.get(link)?.includes(key)) continue
      if (options.includes('Once')) spent.set(link, [key, ...spent.get(link) ?? []])
      link.call(key, this.#payloadFor(link, innermost))
    }
  }

  #toRenderer(link: Target | undefined, name: RendererEventName): void {
    if (link !== undefined) this.#host.emit(name, this.#payloadFor(link, link))
  }

  #payloadFor(link: Target, innermost: Target): OwnShapeEvent {
    const event = this.#event
    const { targets, pointOf } = this.#host
    const modifiers = MODIFIER_FIELDS.filter(name => name in event).map(name => [name, Reflect.get(event, name)])
    const unlisted = {
      ...Object.fromEntries(modifiers),
      target: innermost,
      currentTarget: link,
      press: this.drag?.press,
      locate: (at: MouseEvent) => inUnitsAround(link, pointOf(at)),
    }
    // Finding a large group's takes long, and few listeners ask.
    const bounds = typeof link === 'object' && link.first ? undefined : targets.boundsOf(link)
    return Object.setPrototypeOf({
      ...this.#point,
      ...this.drag && { dragged: reportedId(this.drag.shape) },
      id: reportedId(link),
      get bounds() {
        return bounds ?? targets.boundsOf(link)
      },
      event,
      stopPropagation: () => {
        this.#isStopped = true
      },
      preventDefault: () => event.preventDefault(),
    }, unlisted)
  }
}

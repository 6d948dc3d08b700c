import { callWithAsyncErrorHandling } from 'vue'
import { unproject } from '../../core/geometry/matrix'
import type { Point } from '../../core/geometry/units'
import type { ShapeEventName } from '../shapes/props'
import type { CanvasShapeEvent } from '../types'
import { idOf, matrixAround, namedIn, nodeOf } from './targets'
import type { Target, Targets } from './targets'

export type RendererEventName = 'shapeClick' | 'shapeEnter' | 'shapeLeave'

export interface DeliveryHost {
  targets: Targets
  emit: (name: RendererEventName, event: CanvasShapeEvent) => void
  pointOf: (event: MouseEvent) => Point
}

/** What the module's own components read of an event besides. */
export interface OwnShapeEvent extends CanvasShapeEvent {
  /** The innermost link of the chain. */
  target: Target
  /** Where any event is, in the units in which the listening shape has its `x, y`. */
  locate: (event: MouseEvent) => Point
}

/** Vue's event modifiers read these. */
const MODIFIER_FIELDS = ['shiftKey', 'ctrlKey', 'altKey', 'metaKey', 'button', 'key'] as const
/** Vue's code for it, whose enum would be added to every page's script. */
const COMPONENT_EVENT_HANDLER = 6
const LISTENER = /^on([A-Z][a-z]+)((?:Once|Capture|Passive)*)$/

/** The `.once` listeners of each shape that have been called. */
const spent = new WeakMap<object, string[]>()

/** Takes one of the browser's events to the shapes, and to the renderer's own listeners. */
export class Delivery {
  dragged?: Target
  readonly #host: DeliveryHost
  readonly #event: MouseEvent
  readonly #point: Point
  #isStopped = false

  constructor(host: DeliveryHost, event: MouseEvent, point = host.pointOf(event)) {
    this.#host = host
    this.#event = event
    this.#point = point
  }

  /** Inwards to those that capture, then outwards, until a listener stops it. */
  bubble(chain: Target[], name: ShapeEventName): void {
    this.#isStopped = false
    for (const captures of [true, false]) {
      for (const link of captures ? [...chain].reverse() : chain) {
        if (!this.#isStopped) this.#toShape(link, name, chain[0]!, captures)
      }
    }
    if (name === 'click' && !this.#isStopped) this.#toRenderer(namedIn(chain), 'shapeClick')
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
    if (typeof link !== 'object' || link.isUnmounted) return
    for (const [key, listener] of Object.entries(link.vnode.props ?? {})) {
      const [, event, options = ''] = LISTENER.exec(key) ?? []
      const isInPhase = captures === undefined || captures === options.includes('Capture')
      if (event?.toLowerCase() !== name || !listener || !isInPhase || spent.get(link)?.includes(key)) continue
      if (options.includes('Once')) spent.set(link, [key, ...spent.get(link) ?? []])
      callWithAsyncErrorHandling(listener, link, COMPONENT_EVENT_HANDLER, [this.#payloadFor(link, innermost)])
    }
  }

  #toRenderer(link: Target | undefined, name: RendererEventName): void {
    if (link !== undefined) this.#host.emit(name, this.#payloadFor(link, link))
  }

  #payloadFor(link: Target, innermost: Target): OwnShapeEvent {
    const event = this.#event
    const host = this.#host
    const { targets } = host
    const unlisted = {
      ...Object.fromEntries(
        MODIFIER_FIELDS.filter(name => name in event).map(name => [name, Reflect.get(event, name)]),
      ),
      target: innermost,
      currentTarget: link,
      locate: (at: MouseEvent) => unproject(matrixAround(nodeOf(link)), host.pointOf(at)),
    }
    // Finding a large group's takes long, and few listeners ask.
    const bounds = nodeOf(link)?.first ? undefined : targets.boundsOf(link)
    return Object.setPrototypeOf({
      ...this.#point,
      ...this.dragged !== undefined && { dragged: idOf(this.dragged) },
      id: idOf(link),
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

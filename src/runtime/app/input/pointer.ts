import type { ComponentInternalInstance, ShallowRef } from 'vue'
import type { Point } from '../../core/geometry/units'
import type { Drag } from './drag'
import type { SceneNode } from '../shapes/node'
import type { CanvasHover } from '../types'
import { Delivery } from './events'
import type { DeliveryHost } from './events'
import { Buttons } from './keyboard'
import { pointOn } from './point'
import { draggableIn } from './press'
import { chainOf, shapeOf } from './targets'
import type { Target, Targets } from './targets'

export interface InteractionHost extends Pick<DeliveryHost, 'emit'> {
  canvas: HTMLCanvasElement
  /** Paints what waits for the next frame. */
  flush: () => void
  hovered: ShallowRef<CanvasHover | null>
}

let gestures: typeof import('../gestures/all') | undefined

/** If it fails, it is tried again at the next need. */
const loadGestures = (): Promise<void> => import('../gestures/all').then((loaded) => {
  gestures = loaded
}, () => {})

/** Follows the pointer and the keyboard's focus over one canvas. */
export class Interaction implements DeliveryHost {
  /** Set by the first `update`, before anything listens. */
  targets!: Targets
  readonly emit: DeliveryHost['emit']
  readonly #host: InteractionHost
  readonly #buttons: Buttons
  #listeners?: AbortController
  /** The chain under the pointer. */
  #over: Target[] = []
  #focused?: Target
  /** The pointer's last event, while it is over the stage. */
  #pointer?: PointerEvent
  #drag?: Drag
  /** The last press, if it was on a draggable shape and the pointer has not moved since its release. */
  #released?: Drag
  /** Events that followed a press for which the code had yet to load. */
  #backlog?: (() => void)[]

  constructor(host: InteractionHost) {
    this.#host = host
    this.emit = host.emit
    this.#buttons = new Buttons({
      canvas: host.canvas,
      onEvent: (owner, event) => {
        const { x, y, width, height } = this.targets.boundsOf(owner)
        const delivery = new Delivery(this, event as MouseEvent, { x: x + width / 2, y: y + height / 2 })
        delivery.bubble(chainOf(owner), event.type as 'click' | 'keydown')
      },
      onFocus: (owner) => {
        this.#focused = owner
        this.#showHover()
      },
    })
  }

  readonly pointOf = (event: MouseEvent): Point => pointOn(this.#host.canvas, event, this.targets.painted.surface)

  /** After each paint. `isHeard` says whether the renderer itself has anyone to tell. */
  update(targets: Targets, listening: SceneNode[], isHeard: boolean): void {
    this.targets = targets
    if (!isHeard && !listening.length && !this.#drag) this.stop()
    else if (!this.#listeners) this.#listen()
    this.#buttons.update(listening, targets)
    this.#drag?.move()
    // Shapes may have moved under a pointer that has not.
    if (this.#pointer) this.#track(this.#pointer)
    else this.#showHover()
  }

  stop(): void {
    this.#listeners?.abort()
    this.#listeners = undefined
    this.#pointer = undefined
    this.#drag = undefined
  }

  #listen(): void {
    const { canvas } = this.#host
    // The stage, so that a tooltip under the pointer does not end the hover that it shows.
    const stage = canvas.parentElement!
    this.#listeners = new AbortController()
    const options = { signal: this.#listeners.signal, passive: false }
    const on = (target: HTMLElement, name: string, handle: (event: PointerEvent) => void): void => {
      target.addEventListener(name, (event) => {
        if (this.#backlog) this.#backlog.push(() => handle(event as PointerEvent))
        else handle(event as PointerEvent)
      }, options)
    }
    on(stage, 'pointermove', event => this.#onMove(event))
    on(stage, 'pointerleave', event => this.#onLeave(event))
    on(canvas, 'pointerdown', event => this.#onDown(event))
    on(canvas, 'pointerup', event => this.#onUp(event))
    on(canvas, 'pointercancel', event => this.#release(event))
    for (const name of ['click', 'dblclick', 'contextmenu', 'wheel', 'mouseup'] as const) {
      on(canvas, name, (event) => {
        if (name === 'click' && this.#released?.hasMoved) return
        new Delivery(this, event).bubble(this.targets.chainAt(this.pointOf(event)), name)
      })
    }
    // Unlike touch-action, this leaves the page free to scroll from anywhere but a draggable shape.
    canvas.addEventListener('touchmove', (event) => {
      if ((this.#drag || this.#backlog) && event.cancelable) event.preventDefault()
    }, options)
  }

  #onMove(event: PointerEvent): void {
    this.#released = undefined
    if (this.#drag?.press.pointerId === event.pointerId) this.#drag.move(event)
    this.#track(event).bubble(this.#over, 'pointermove')
  }

  #onLeave(event: PointerEvent): void {
    // WebKit says so whenever a capture ends.
    const under = event.pointerType === 'mouse' && document.elementFromPoint(event.clientX, event.clientY)
    if (this.#released && under === this.#host.canvas) return
    this.#pointer = undefined
    this.#moveOver([], event)
  }

  #onDown(event: PointerEvent): void {
    this.#released = undefined
    this.#track(event).bubble(this.#over, 'pointerdown')
    const owner = draggableIn(this.#over)
    const isMainButton = event.button === 0
    if (this.#drag || !isMainButton || !owner) return
    if (event.isTrusted) this.#host.canvas.setPointerCapture(event.pointerId)
    if (gestures) this.#drag = new gestures.Drag(this, owner, event)
    else this.#dragOnceLoaded(owner, event)
  }

  async #dragOnceLoaded(owner: ComponentInternalInstance, press: PointerEvent): Promise<void> {
    const backlog: (() => void)[] = []
    this.#backlog = backlog
    await loadGestures()
    this.#backlog = undefined
    if (!this.#listeners) return
    if (gestures && !owner.isUnmounted) this.#drag = new gestures.Drag(this, owner, press)
    for (const handle of backlog) handle()
  }

  #onUp(event: PointerEvent): void {
    this.#track(event).bubble(this.#over, 'pointerup')
    this.#release(event)
  }

  #release({ pointerId, type }: PointerEvent): void {
    const drag = this.#drag
    if (drag?.press.pointerId !== pointerId) return
    // Or the shape would be looked for where it was last painted.
    this.#host.flush()
    this.#drag = undefined
    this.#released = drag
    drag.end(type === 'pointerup')
  }

  /** A shape that is being dragged keeps the pointer, however fast that moves. */
  #track(event: PointerEvent): Delivery {
    this.#pointer = event
    const isHeld = this.#drag?.hasMoved && this.#drag.press.pointerId === event.pointerId
    const held = this.#over.includes(this.#drag?.chain[0] ?? '') ? this.#over : this.#drag?.chain
    return this.#moveOver(isHeld ? held! : this.targets.chainAt(this.pointOf(event)), event)
  }

  #moveOver(chain: Target[], event: PointerEvent): Delivery {
    const before = this.#over
    const delivery = new Delivery(this, event)
    this.#over = chain
    delivery.cross(before, chain, 'pointer')
    this.#host.canvas.style.cursor = chain.map(link => shapeOf(link)?.props.cursor).find(Boolean) ?? ''
    if (!gestures && draggableIn(chain)) loadGestures()
    this.#showHover()
    return delivery
  }

  /** Only an overlay is told, since finding the bounds of a large group takes long. */
  #showHover(): void {
    if (!this.#host.canvas.parentElement?.querySelector('.nuxt-canvas-overlay')) return
    if (gestures) gestures.showHover(this.#host, this.#over.length ? this.#over : chainOf(this.#focused), this.targets)
    else loadGestures().then(() => gestures && this.#showHover())
  }
}

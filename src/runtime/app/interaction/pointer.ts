import type { ShallowRef } from 'vue'
import type { Point } from '../../core/geometry/units'
import type { SceneNode } from '../shapes/node'
import type { CanvasHover } from '../types'
import { Drag, draggableIn } from './drag'
import { Delivery } from './events'
import type { DeliveryHost } from './events'
import { cursorOf, hoverOf, isSameHover } from './hover'
import { Buttons } from './keyboard'
import { pointOn } from './point'
import { chainOf } from './targets'
import type { Target, Targets } from './targets'

export interface InteractionHost extends Pick<DeliveryHost, 'emit'> {
  canvas: HTMLCanvasElement
  /** Paints what waits for the next frame. */
  flush: () => void
  hovered: ShallowRef<CanvasHover | null>
}

/** Follows the pointer and the keyboard's focus over one canvas. */
export class Interaction implements DeliveryHost {
  /** Set by the first `update`, before anything listens. */
  targets!: Targets
  readonly emit: DeliveryHost['emit']
  private readonly host: InteractionHost
  private readonly buttons: Buttons
  private listeners?: AbortController
  /** The chain under the pointer. */
  private over: Target[] = []
  private focused?: Target
  /** The pointer's last event, while it is over the stage. */
  private pointer?: PointerEvent
  private drag?: Drag
  /** The last press, if it was on a draggable shape and the pointer has not moved since its release. */
  private released?: Drag

  constructor(host: InteractionHost) {
    this.host = host
    this.emit = host.emit
    this.buttons = new Buttons({
      canvas: host.canvas,
      onEvent: (owner, event) => {
        const { x, y, width, height } = this.targets.boundsOf(owner)
        const delivery = new Delivery(this, event as MouseEvent, { x: x + width / 2, y: y + height / 2 })
        delivery.bubble(chainOf(owner), event.type as 'click' | 'keydown')
      },
      onFocus: (owner) => {
        this.focused = owner
        this.showHover()
      },
    })
  }

  readonly pointOf = (event: MouseEvent): Point => pointOn(this.host.canvas, event, this.targets.painted.surface)

  /** After each paint. `isHeard` says whether the renderer itself has anyone to tell. */
  update(targets: Targets, listening: SceneNode[], isHeard: boolean): void {
    this.targets = targets
    if (!isHeard && !listening.length && !this.drag) this.stop()
    else if (!this.listeners) this.listen()
    this.buttons.update(listening, targets)
    this.drag?.move()
    // Shapes may have moved under a pointer that has not.
    if (this.pointer) this.track(this.pointer)
    else if (this.focused) this.showHover()
  }

  stop(): void {
    this.listeners?.abort()
    this.listeners = undefined
    this.pointer = undefined
    this.drag = undefined
  }

  private listen(): void {
    const { canvas } = this.host
    // The stage, so that a tooltip under the pointer does not end the hover that it shows.
    const stage = canvas.parentElement!
    this.listeners = new AbortController()
    const options = { signal: this.listeners.signal, passive: false }
    stage.addEventListener('pointermove', event => this.onMove(event), options)
    stage.addEventListener('pointerleave', event => this.onLeave(event), options)
    canvas.addEventListener('pointerdown', event => this.onDown(event), options)
    canvas.addEventListener('pointerup', event => this.onUp(event), options)
    canvas.addEventListener('pointercancel', event => this.release(event), options)
    for (const name of ['click', 'dblclick', 'contextmenu', 'wheel', 'mouseup'] as const) {
      canvas.addEventListener(name, (event) => {
        if (name === 'click' && this.released?.hasMoved) return
        new Delivery(this, event).bubble(this.targets.chainAt(this.pointOf(event)), name)
      }, options)
    }
    // Unlike touch-action, this leaves the page free to scroll from anywhere but a draggable shape.
    canvas.addEventListener('touchmove', (event) => {
      if (this.drag && event.cancelable) event.preventDefault()
    }, options)
  }

  private onMove(event: PointerEvent): void {
    this.released = undefined
    if (this.drag?.press.pointerId === event.pointerId) this.drag.move(event)
    this.track(event).bubble(this.over, 'pointermove')
  }

  private onLeave(event: PointerEvent): void {
    // WebKit says so whenever a capture ends.
    const under = event.pointerType === 'mouse' && document.elementFromPoint(event.clientX, event.clientY)
    if (this.released && under === this.host.canvas) return
    this.pointer = undefined
    this.moveOver([], event)
  }

  private onDown(event: PointerEvent): void {
    this.released = undefined
    this.track(event).bubble(this.over, 'pointerdown')
    const owner = draggableIn(this.over)
    const isMainButton = event.button === 0
    if (this.drag || !isMainButton || !owner) return
    this.drag = new Drag(this, owner, event)
    if (event.isTrusted) this.host.canvas.setPointerCapture(event.pointerId)
  }

  private onUp(event: PointerEvent): void {
    this.track(event).bubble(this.over, 'pointerup')
    this.release(event)
  }

  private release({ pointerId, type }: PointerEvent): void {
    const { drag } = this
    if (drag?.press.pointerId !== pointerId) return
    // Or the shape would be looked for where it was last painted.
    this.host.flush()
    this.drag = undefined
    this.released = drag
    drag.end(type === 'pointerup')
  }

  /** A shape that is being dragged keeps the pointer, however fast that moves. */
  private track(event: PointerEvent): Delivery {
    this.pointer = event
    const isHeld = this.drag?.hasMoved && this.drag.press.pointerId === event.pointerId
    const held = this.over.includes(this.drag?.chain[0] ?? '') ? this.over : this.drag?.chain
    return this.moveOver(isHeld ? held! : this.targets.chainAt(this.pointOf(event)), event)
  }

  private moveOver(chain: Target[], event: PointerEvent): Delivery {
    const before = this.over
    const delivery = new Delivery(this, event)
    this.over = chain
    delivery.cross(before, chain, 'pointer')
    this.host.canvas.style.cursor = cursorOf(chain)
    this.showHover()
    return delivery
  }

  private showHover(): void {
    const { canvas, hovered } = this.host
    const chain = this.over.length ? this.over : chainOf(this.focused)
    const zoom = canvas.offsetWidth / this.targets.painted.surface.width
    // Only an overlay is told, and finding the bounds of a large group takes long.
    const hasOverlay = canvas.parentElement?.querySelector('.nuxt-canvas-overlay')
    const hover = hasOverlay ? hoverOf(chain, this.targets, zoom) : null
    if (!isSameHover(hover, hovered.value)) hovered.value = hover
  }
}

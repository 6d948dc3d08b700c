import type { ShallowRef } from 'vue'
import type { Point } from '../../core/geometry/units'
import { shapesIn } from '../../core/scene/tree'
import type { ShapeElement } from '../scene/element'
import type { CanvasHover } from '../types'
import { Delivery } from './events'
import type { DeliveryHost } from './events'
import { hoverOf } from './hover'
import { Buttons } from './keyboard'
import { pointOn } from './point'
import { Presses } from './press'
import { reveal } from './steering'
import { chainOf, shapesOf, viewportIn } from './targets'
import type { Target, Targets } from './targets'

export interface InputHost extends Pick<DeliveryHost, 'emit'> {
  canvas: HTMLCanvasElement
  /** Paints what waits for the next frame. */
  flush: () => void
  hovered: ShallowRef<CanvasHover | null>
}

const NO_BUTTONS: ShapeElement[] = []

/** Follows the pointer and the keyboard's focus over one canvas. */
export class Input implements DeliveryHost {
  targets: Targets
  readonly emit: DeliveryHost['emit']
  readonly #host: InputHost
  readonly #buttons: Buttons
  readonly #presses = new Presses(this)
  #listeners?: AbortController
  /** The chain under the pointer. */
  #over: Target[] = []
  #focused?: Target
  /** The pointer's last event, while it is over the stage. */
  #pointer?: PointerEvent

  constructor(host: InputHost, targets: Targets) {
    this.#host = host
    this.targets = targets
    this.emit = host.emit
    this.#buttons = new Buttons({
      canvas: host.canvas,
      onEvent: (shape, event) => this.#onKey(shape, event),
      onFocus: shape => this.#onFocus(shape),
    })
  }

  readonly pointOf = (event: MouseEvent): Point => pointOn(this.#host.canvas, event, this.targets.surface)

  afterPaint(targets: Targets): void {
    const { scene } = targets
    this.targets = targets
    this.#buttons.update(scene?.notables.buttonsIn(scene) as ShapeElement[] | undefined ?? NO_BUTTONS, targets)
    this.#presses.afterPaint()
    // Shapes may have moved under a pointer that has not.
    if (this.#pointer) this.#track(this.#pointer)
    else this.#showHover()
  }

  /** Listens only while that is of use. `isHeard` says whether the renderer itself has anyone to tell. */
  listenIf(isHeard: boolean): void {
    if (!isHeard && !this.targets.scene?.notables.listeners.size && this.#presses.isIdle) this.stop()
    else if (!this.#listeners) this.#listen()
  }

  stop(): void {
    this.#presses.cancel()
    this.#buttons.stop()
    if (!this.#listeners) return
    this.#listeners.abort()
    this.#listeners = undefined
    this.#pointer = undefined
    this.#over = []
    this.#host.canvas.style.cursor = ''
  }

  #listen(): void {
    const { canvas } = this.#host
    // The stage, so that a tooltip under the pointer does not end the hover that it shows.
    const stage = canvas.parentElement!
    this.#listeners = new AbortController()
    const options = { signal: this.#listeners.signal, passive: false }
    stage.addEventListener('pointermove', event => this.#onMove(event), options)
    stage.addEventListener('pointerleave', event => this.#onLeave(event), options)
    canvas.addEventListener('pointerdown', event => this.#onDown(event), options)
    canvas.addEventListener('pointerup', event => this.#onUp(event), options)
    canvas.addEventListener('pointercancel', event => this.#presses.up(event), options)
    canvas.addEventListener('mousedown', event => this.#takeFocus(event), options)
    canvas.addEventListener('click', event => this.#onClick(event), options)
    for (const name of ['dblclick', 'contextmenu', 'wheel', 'mouseup'] as const) {
      canvas.addEventListener(name, event => new Delivery(this, event).bubble(this.#chainAt(event), name), options)
    }
    // Unlike touch-action, this leaves the page free to scroll from anywhere else.
    canvas.addEventListener('touchmove', (event) => {
      if (this.#presses.holdsPointer && event.cancelable) event.preventDefault()
    }, options)
  }

  #chainAt(event: MouseEvent): Target[] {
    return this.targets.chainAt(this.pointOf(event))
  }

  #onDown(event: PointerEvent): void {
    const delivery = this.#track(event)
    const chain = this.#over
    this.#presses.down(event, chain, delivery.bubble(chain, 'pointerdown'))
    const { canvas } = this.#host
    if (this.#presses.holdsPointer && event.isTrusted && canvas.isConnected) canvas.setPointerCapture(event.pointerId)
  }

  #onMove(event: PointerEvent): void {
    this.#presses.move(event)
    this.#track(event).bubble(this.#over, 'pointermove')
  }

  #onUp(event: PointerEvent): void {
    this.#track(event).bubble(this.#over, 'pointerup')
    // Or a dragged shape would be looked for where it was last painted.
    if (this.#presses.heldBy(event)) this.#host.flush()
    this.#presses.up(event)
  }

  #onLeave(event: PointerEvent): void {
    // WebKit says so whenever a capture ends.
    const isOver = this.#pointer?.type === 'pointerup' && event.pointerType === 'mouse'
      && document.elementFromPoint(event.clientX, event.clientY) === this.#host.canvas
    if (isOver) return
    if (!this.#presses.holdsPointer) this.#presses.up(event)
    this.#pointer = undefined
    this.#moveOver([], event)
  }

  /** As among elements, it goes to those that both the press and the release were on. */
  #onClick(event: MouseEvent): void {
    const { clickable } = this.#presses
    this.#presses.clickable = undefined
    new Delivery(this, event).bubble(this.#chainAt(event).filter(link => clickable?.includes(link) ?? true), 'click')
  }

  /** A pressed shape gets the focus as a button would; else the viewport that it is in does. */
  #takeFocus(event: MouseEvent): void {
    const { canvas } = this.#host
    const chain = shapesOf(this.#chainAt(event))
    const viewport = viewportIn(chain)
    const backdrop = viewport ? shapesIn(viewport).slice(0, 1) as ShapeElement[] : []
    if (this.#buttons.focus([...chain, ...backdrop])) event.preventDefault()
    else if (viewport) canvas.tabIndex = -1
  }

  #onKey(shape: ShapeElement, event: UIEvent): void {
    const { x, y, width, height } = this.targets.boundsOf(shape)
    const delivery = new Delivery(this, event as MouseEvent, { x: x + width / 2, y: y + height / 2 })
    delivery.bubble(chainOf(shape), event.type as 'click' | 'keydown')
  }

  #onFocus(shape?: ShapeElement): void {
    const viewport = viewportIn(chainOf(shape))
    if (viewport) reveal(viewport, this.targets.boundsOf(shape!), this.targets.surface)
    this.#focused = shape
    this.#showHover()
  }

  #track(event: PointerEvent): Delivery {
    this.#pointer = event
    const held = this.#presses.heldBy(event)
    if (!held) return this.#moveOver(this.#chainAt(event), event)
    return this.#moveOver(this.#over.includes(held[0]!) ? this.#over : held, event)
  }

  #moveOver(chain: Target[], event: PointerEvent): Delivery {
    const before = this.#over
    const delivery = new Delivery(this, event)
    this.#over = chain
    delivery.cross(before, chain, 'pointer')
    const cursors = shapesOf(chain).map(shape => shape.listener && shape.drawn?.cursor)
    this.#host.canvas.style.cursor = cursors.find(Boolean) ?? ''
    this.#showHover()
    return delivery
  }

  /** Only an overlay is told, since finding the bounds of a large group takes long. */
  #showHover(): void {
    const { canvas, hovered } = this.#host
    if (!canvas.parentElement?.lastElementChild?.matches('.nuxt-canvas-overlay')) return
    const hover = hoverOf(this.#over.length ? this.#over : chainOf(this.#focused), this.targets, canvas)
    if (JSON.stringify(hover) !== JSON.stringify(hovered.value)) hovered.value = hover
  }
}

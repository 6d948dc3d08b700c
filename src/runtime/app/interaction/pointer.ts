import type { ShallowRef } from 'vue'
import type { Point } from '../../core/geometry/units'
import type { Painted } from '../paint/painter'
import type { Shape } from '../shapes/tree'
import type { CanvasHit, CanvasHover } from '../types'
import { startDrag } from './drag'
import type { Drag } from './drag'
import { Delivery } from './events'
import type { EmitOnRenderer } from './events'
import { cursorOf, hoverOf, isSameHover } from './hover'
import { Buttons } from './keyboard'
import { chainOf, namedIn, Targets } from './targets'
import type { Target } from './targets'

export interface InteractionHost {
  stage: HTMLElement
  canvas: HTMLCanvasElement
  emit: EmitOnRenderer
  /** Paints what waits for the next frame. */
  flush: () => void
  hovered: ShallowRef<CanvasHover | null>
}

/** Follows the pointer and the keyboard's focus over one canvas. */
export class Interaction {
  private readonly host: InteractionHost
  private readonly buttons: Buttons
  /** Set by the first `update`, before anything listens. */
  private targets!: Targets
  private listeners?: AbortController
  /** The chain under the pointer. */
  private over: Target[] = []
  private focused?: Target
  /** The pointer's last event, while it is over the stage. */
  private pointer?: PointerEvent
  private drag?: Drag
  /** Whether the last press became a drag, and so is no click. */
  private hasDragged = false
  private hasJustReleased = false

  constructor(host: InteractionHost) {
    this.host = host
    this.buttons = new Buttons({
      canvas: host.canvas,
      onPress: (owner, event) => {
        const { x, y, width, height } = this.targets.boundsOf(owner)
        this.deliver(event, { x: x + width / 2, y: y + height / 2 }).bubble(chainOf(owner), 'click')
      },
      onFocus: (owner) => {
        this.focused = owner
        this.showHover()
      },
    })
  }

  /** After each paint. `isHeard` says whether the renderer itself has anyone to tell. */
  update(painted: Painted, listening: Shape[], isHeard: boolean): void {
    if (this.targets?.painted !== painted) this.targets = new Targets(painted)
    if (!isHeard && !listening.length) this.stop()
    else if (!this.listeners) this.listen()
    this.buttons.update(listening, this.targets)
    // Shapes may have moved under a pointer that has not.
    if (this.pointer) this.track(this.pointer)
    else if (this.focused) this.showHover()
  }

  hitTest(x: number, y: number): CanvasHit | null {
    const named = namedIn(this.targets.chainAt({ x, y }, true))
    return named === undefined ? null : this.targets.hit(named, { x, y })
  }

  stop(): void {
    this.listeners?.abort()
    this.listeners = undefined
    this.pointer = undefined
    this.drag = undefined
  }

  private listen(): void {
    const { stage, canvas } = this.host
    this.listeners = new AbortController()
    const options = { signal: this.listeners.signal, passive: false }
    // On the stage, so that a tooltip under the pointer does not end the hover that it shows.
    stage.addEventListener('pointermove', event => this.onMove(event), options)
    stage.addEventListener('pointerleave', event => this.onLeave(event), options)
    canvas.addEventListener('pointerdown', event => this.onDown(event), options)
    canvas.addEventListener('pointerup', event => this.onUp(event), options)
    canvas.addEventListener('pointercancel', event => this.release(event), options)
    canvas.addEventListener('click', event => this.onClick(event), options)
    // Unlike touch-action, this leaves the page free to scroll from anywhere but a draggable shape.
    canvas.addEventListener('touchmove', (event) => {
      if (this.drag && event.cancelable) event.preventDefault()
    }, options)
  }

  private onMove(event: PointerEvent): void {
    this.hasJustReleased = false
    if (this.drag?.pointerId === event.pointerId) this.drag.move(event, this.pointOf(event))
    this.track(event)
    this.deliver(event).bubble(this.over, 'pointermove')
  }

  private onLeave(event: PointerEvent): void {
    // WebKit says so whenever a capture ends.
    const under = event.pointerType === 'mouse' ? document.elementFromPoint(event.clientX, event.clientY) : null
    if (this.hasJustReleased && this.host.stage.contains(under)) return
    this.pointer = undefined
    this.moveOver([], event)
  }

  private onDown(event: PointerEvent): void {
    this.hasDragged = false
    this.track(event)
    this.deliver(event).bubble(this.over, 'pointerdown')
    const isMainButton = event.button === 0
    if (this.drag || !isMainButton) return
    this.drag = startDrag(this.over, event, this.pointOf(event))
    if (this.drag && event.isTrusted) this.host.canvas.setPointerCapture(event.pointerId)
  }

  private onUp(event: PointerEvent): void {
    this.track(event)
    this.deliver(event).bubble(this.over, 'pointerup')
    this.release(event)
  }

  private onClick(event: MouseEvent): void {
    if (!this.hasDragged) this.deliver(event).bubble(this.targets.chainAt(this.pointOf(event)), 'click')
  }

  private release({ pointerId }: PointerEvent): void {
    if (this.drag?.pointerId !== pointerId) return
    // Or the shape would be looked for where it was last painted.
    this.host.flush()
    this.hasDragged = this.drag.moved
    this.drag = undefined
    this.hasJustReleased = true
  }

  /** A shape that is being dragged keeps the pointer, however fast that moves. */
  private track(event: PointerEvent): void {
    this.pointer = event
    this.moveOver(this.drag?.chain ?? this.targets.chainAt(this.pointOf(event)), event)
  }

  private moveOver(chain: Target[], event: PointerEvent): void {
    const before = this.over
    this.over = chain
    this.deliver(event).cross(before, chain)
    this.host.canvas.style.cursor = cursorOf(chain)
    this.showHover()
  }

  private showHover(): void {
    const { canvas, hovered } = this.host
    const chain = this.over.length ? this.over : chainOf(this.focused)
    const hover = hoverOf(chain, this.targets, canvas.offsetWidth / this.targets.painted.surface.width)
    if (!isSameHover(hover, hovered.value)) hovered.value = hover
  }

  private deliver(event: MouseEvent, point = this.pointOf(event)): Delivery {
    return new Delivery(this.targets, this.host.emit, event, point)
  }

  /** In the drawing's units. */
  private pointOf({ clientX, clientY }: MouseEvent): Point {
    const box = this.host.canvas.getBoundingClientRect()
    const { width, height } = this.targets.painted.surface
    return { x: (clientX - box.left) * width / box.width, y: (clientY - box.top) * height / box.height }
  }
}

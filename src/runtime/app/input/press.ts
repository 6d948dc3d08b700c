import type { Point } from '../../core/geometry/units'
import type { ShapeElement } from '../scene/element'
import { Drag } from './drag'
import type { DeliveryHost } from './events'
import { isEngaged, steer } from './steering'
import { draggableIn, viewportIn } from './targets'
import type { Target } from './targets'

interface Pressed {
  /** It may yet become a click, a drag or a pan. */
  name: 'pressed'
  press: PointerEvent
  chain: Target[]
  drag?: Drag
  viewport?: ShapeElement
  /** False for a finger that is to scroll the page. */
  pans: boolean
}

interface Dragging {
  name: 'dragging'
  press: PointerEvent
  latest: PointerEvent
  drag: Drag
  viewport?: ShapeElement
}

interface Steering {
  name: 'steering'
  press: PointerEvent
  viewport: ShapeElement
  /** Where each pointer is in the drawing. */
  pointers: Map<number, Point>
}

type State = { name: 'idle', press?: undefined } | Pressed | Dragging | Steering

const IDLE: State = { name: 'idle' }

/** CSS pixels that a press may wander and still be a click. A finger slips, and so does a pen. */
const SLOP: Record<string, number> = { mouse: 3, pen: 8, touch: 12 }

const hasLeftSlop = (press: PointerEvent, { clientX, clientY }: MouseEvent): boolean =>
  Math.hypot(clientX - press.clientX, clientY - press.clientY) > (SLOP[press.pointerType] ?? 3)

/** The one state machine for all that a press can become. */
export class Presses {
  readonly #host: DeliveryHost
  #state = IDLE
  /** Those that the last press was on: none if it became a gesture. Nothing if there has been none. */
  clickable?: Target[]

  constructor(host: DeliveryHost) {
    this.#host = host
  }

  get isIdle(): boolean {
    return this.#state.name === 'idle'
  }

  /** Whether the pointer is the canvas's wherever it goes, and does not scroll the page. */
  get holdsPointer(): boolean {
    const state = this.#state
    return state.name === 'pressed' ? !!state.drag || state.pans : state.name !== 'idle'
  }

  /** A shape that is being dragged keeps the pointer, however fast that moves. */
  heldBy({ pointerId }: PointerEvent): Target[] | undefined {
    const state = this.#state
    return state.name === 'dragging' && state.press.pointerId === pointerId ? state.drag.chain : undefined
  }

  /** `reached` is the part of the chain that the event has bubbled to. */
  down(event: PointerEvent, chain: Target[], reached: Target[]): void {
    const { press } = this.#state
    const isFurtherFinger = press?.pointerType === 'touch' && event.pointerType === 'touch' && !event.isPrimary
    if (isFurtherFinger && press.pointerId !== event.pointerId) return this.#addFinger(event)
    // The release of the press before never came.
    this.cancel()
    const shape = event.button === 0 ? draggableIn(chain) : undefined
    const viewport = event.button <= 1 ? viewportIn(shape ? chain : reached) : undefined
    const pans = !!viewport && (event.pointerType !== 'touch' || isEngaged(event))
    const drag = shape && new Drag(this.#host, shape, event)
    this.#state = { name: 'pressed', press: event, chain, drag, viewport, pans }
    this.clickable = chain
  }

  move(event: PointerEvent): void {
    if (!this.#follows(event)) return
    // As after Ctrl and a click on macOS.
    if (this.#state.press!.buttons && !event.buttons) return this.cancel()
    if (this.#state.name === 'pressed' && hasLeftSlop(this.#state.press, event)) this.#begin(this.#state, event)
    const state = this.#state
    if (state.name === 'dragging') {
      state.latest = event
      state.drag.move(event)
    }
    else if (state.name === 'steering') {
      const before = [...state.pointers.values()]
      steer(state.viewport, before, [...state.pointers.set(event.pointerId, this.#host.pointOf(event)).values()])
    }
  }

  /** For a release, and for a pointer that the browser has taken. */
  up(event: PointerEvent): void {
    const state = this.#state
    if (!this.#follows(event)) return
    if (state.name === 'steering') state.pointers.delete(event.pointerId)
    if (state.name !== 'steering' || !state.pointers.size) this.#enter(IDLE, event.type === 'pointerup')
  }

  cancel(): void {
    this.#enter(IDLE)
  }

  afterPaint(): void {
    if (this.#state.name === 'dragging') this.#state.drag.move()
  }

  #follows({ pointerId }: PointerEvent): boolean {
    const state = this.#state
    return state.name === 'steering' ? state.pointers.has(pointerId) : state.press?.pointerId === pointerId
  }

  /** Every way out of a drag leads through here, so each has one end. */
  #enter(next: State, isReleased = false): void {
    const state = this.#state
    this.#state = next
    if (next.name === 'dragging' || next.name === 'steering') this.clickable = []
    if (state.name === 'dragging') state.drag.end(isReleased)
  }

  #begin({ press, drag, viewport, pans }: Pressed, event: PointerEvent): void {
    if (drag?.findShape()) {
      this.#enter({ name: 'dragging', press, latest: event, drag, viewport })
      drag.start(event)
    }
    else if (!drag && viewport && pans) {
      this.#steerBy(press, viewport)
    }
  }

  #steerBy(press: PointerEvent, viewport: ShapeElement): void {
    const pointers = new Map([[press.pointerId, this.#host.pointOf(press)]])
    this.#enter({ name: 'steering', press, viewport, pointers })
  }

  /** Within a viewport, two fingers are a pinch, whatever the first was on. */
  #addFinger(event: PointerEvent): void {
    const state = this.#state
    if (state.name === 'pressed' && state.viewport) this.#steerBy(state.press, state.viewport)
    if (state.name === 'dragging' && state.viewport) this.#steerBy(state.latest, state.viewport)
    if (this.#state.name === 'steering') this.#state.pointers.set(event.pointerId, this.#host.pointOf(event))
  }
}

import type { Point } from '../../core/geometry/units'
import type { PointerEventName } from '../shapes/props'
import type { CanvasShapeEvent } from '../types'
import { namedIn, shapeOf } from './targets'
import type { Target, Targets } from './targets'

export type RendererEventName = 'shapeClick' | 'shapeEnter' | 'shapeLeave'
export type EmitOnRenderer = (name: RendererEventName, event: CanvasShapeEvent) => void

/** Takes one of the browser's events to the shapes, and to the renderer's own listeners. */
export class Delivery {
  private readonly targets: Targets
  private readonly emit: EmitOnRenderer
  private readonly event: MouseEvent
  private readonly point: Point
  private isStopped = false

  constructor(targets: Targets, emit: EmitOnRenderer, event: MouseEvent, point: Point) {
    this.targets = targets
    this.emit = emit
    this.event = event
    this.point = point
  }

  /** From the innermost link outwards, until a listener stops it. */
  bubble(chain: Target[], name: PointerEventName): void {
    for (const target of chain) {
      this.toShape(target, name)
      if (this.isStopped) return
    }
    if (name === 'click') this.toRenderer(namedIn(chain), 'shapeClick')
  }

  /** Tells those that the pointer has left, then those that it has entered. These events do not bubble. */
  cross(from: Target[], to: Target[]): void {
    const left = from.filter(target => !to.includes(target))
    const entered = to.filter(target => !from.includes(target)).reverse()
    for (const target of left) this.toShape(target, 'pointerleave')
    for (const target of entered) this.toShape(target, 'pointerenter')
    const namedBefore = namedIn(from)
    const namedNow = namedIn(to)
    if (namedBefore === namedNow) return
    this.toRenderer(namedBefore, 'shapeLeave')
    this.toRenderer(namedNow, 'shapeEnter')
  }

  private toShape(target: Target, name: PointerEventName): void {
    if (typeof target === 'object' && shapeOf(target)?.listens) target.emit(name, this.payloadFor(target))
  }

  private toRenderer(target: Target | undefined, name: RendererEventName): void {
    if (target !== undefined) this.emit(name, this.payloadFor(target))
  }

  private payloadFor(target: Target): CanvasShapeEvent {
    return {
      ...this.targets.hit(target, this.point),
      event: this.event,
      stopPropagation: () => {
        this.isStopped = true
      },
      preventDefault: () => this.event.preventDefault(),
    }
  }
}

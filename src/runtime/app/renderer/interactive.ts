// Loaded only where a drawing has shapes or ids.
import type { ComponentInternalInstance, ShallowRef } from 'vue'
import type { Size } from '../../core/geometry/units'
import type { OnError } from '../../core/list/errors'
import type { Step } from '../../core/list/steps'
import { Interaction } from '../interaction/pointer'
import type { Painted, Painter } from '../paint/painter'
import { mountScene } from '../shapes/scene'
import type { Scene } from '../shapes/scene'
import type { CanvasHit, CanvasHover } from '../types'
import { hasListener } from './listeners'

export interface InteractiveHost {
  instance: ComponentInternalInstance
  hovered: ShallowRef<CanvasHover | null>
  painter: () => Painter | undefined
}

/** A renderer's shapes and its pointer. */
export class Interactive {
  private readonly host: InteractiveHost
  private scene?: Scene
  private interaction?: Interaction
  private painted?: Painted

  constructor(host: InteractiveHost) {
    this.host = host
  }

  mount(onResolve: () => void): void {
    const { instance, painter } = this.host
    try {
      this.scene = mountScene(instance, () => painter()?.invalidate(), onResolve)
    }
    finally {
      if (!this.scene) onResolve()
    }
  }

  /** Vue updates the renderer, not the scene, when the parent passes a slot that it cannot track. */
  refresh(): void {
    this.scene?.refresh()
  }

  compose(listed: Step[], onError: OnError, size: Size): Step[] | undefined {
    const imageSize = (src: string): Size | undefined => this.host.painter()?.images?.get(src)
    return this.scene ? this.scene.compose(listed, onError, { ...size, imageSize }) : listed
  }

  afterPaint(painted: Painted | undefined, canvas: HTMLCanvasElement): void {
    const { hovered, painter, instance: { emit } } = this.host
    const flush = (): void => painter()?.flush()
    this.painted = painted
    this.interaction ??= new Interaction({ stage: canvas.parentElement!, canvas, emit, hovered, flush })
    this.updateListeners()
  }

  updateListeners(): void {
    const { painted, host: { instance } } = this
    const isHeard = !!instance.slots.overlay || hasListener(instance, 'onShape')
    if (painted) this.interaction?.update(painted, this.scene?.listening ?? [], isHeard)
  }

  hitTest(x: number, y: number): CanvasHit | null {
    return this.interaction?.hitTest(x, y) ?? null
  }

  stop(): void {
    this.interaction?.stop()
    this.scene?.unmount()
  }
}

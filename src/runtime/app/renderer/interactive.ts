// Loaded only where a drawing has shapes or ids.
import type { ComponentInternalInstance, ShallowRef } from 'vue'
import type { Size } from '../../core/geometry/units'
import { isCurve } from '../../core/hit/outline'
import type { OnError } from '../../core/list/errors'
import { play } from '../../core/list/play'
import type { Step } from '../../core/list/steps'
import type { Surface } from '../../core/surface/surface'
import { Interaction } from '../input/pointer'
import { idOf, namedIn, Targets } from '../input/targets'
import type { Painted, Painter, View } from '../paint/painter'
import { loadRefinements, refinements } from '../shapes/refine'
import { Scene } from '../shapes/scene'
import type { CanvasHit, CanvasHover } from '../types'
import { hasListener } from './listeners'

export interface InteractiveHost {
  instance: ComponentInternalInstance
  hovered: ShallowRef<CanvasHover | null>
  painter: () => Painter | undefined
}

/** A renderer's shapes and its pointer. */
export class Interactive {
  /** What a paint must wait for. */
  readonly resources = refinements
  readonly #host: InteractiveHost
  #scene?: Scene
  #interaction?: Interaction
  #targets?: Targets

  constructor(host: InteractiveHost) {
    this.#host = host
  }

  mount(onResolve: () => void): void {
    const { instance, painter } = this.#host
    try {
      this.#scene = new Scene(instance, () => painter()?.invalidate(), onResolve)
    }
    finally {
      if (!this.#scene) onResolve()
    }
  }

  /** Vue updates the renderer, not the scene, when the parent passes a slot that it cannot track. */
  refresh(): void {
    this.#scene?.refresh()
  }

  compose(listed: Step[], onError: OnError, view: View): Step[] | undefined {
    if (!refinements.length && listed.some(isCurve)) loadRefinements()
    const imageSize = (src: string): Size | undefined => this.#host.painter()?.images?.get(src)
    return this.#scene ? this.#scene.compose(listed, onError, { ...view, imageSize }) : listed
  }

  readonly play = (steps: Step[], surface: Surface, onError: OnError, isSameLook?: boolean): void => {
    if (this.#scene?.retained) this.#scene.retained.paint(surface, onError, !!isSameLook)
    else play(steps, surface, onError)
  }

  /** All the steps of the last paint, if those that the painter has only stand for them. */
  allSteps(): Step[] | undefined {
    return this.#scene?.retained?.stepsAt()
  }

  afterPaint(painted: Painted | undefined, canvas: HTMLCanvasElement): void {
    const { hovered, painter, instance: { emit } } = this.#host
    this.#targets = painted && new Targets(painted, this.#scene)
    this.#interaction ??= new Interaction({ canvas, emit, hovered, flush: () => painter()?.flush() })
    this.updateListeners()
  }

  updateListeners(): void {
    const targets = this.#targets
    const { instance } = this.#host
    const isHeard = !!instance.slots.overlay || hasListener(instance, 'onShape')
    if (targets) this.#interaction?.update(targets, this.#scene?.listening ?? [], isHeard)
  }

  hitTest(x: number, y: number): CanvasHit | null {
    const named = namedIn(this.#targets?.chainAt({ x, y }, link => idOf(link) != null) ?? [])
    return named === undefined ? null : { id: idOf(named), x, y, bounds: this.#targets!.boundsOf(named) }
  }

  stop(): void {
    this.#interaction?.stop()
    this.#scene?.unmount()
  }
}

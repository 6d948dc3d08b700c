// Loaded only where a drawing has shapes or ids.
import type { ComponentInternalInstance, ShallowRef } from 'vue'
import type { Bounds } from '../../core/geometry/units'
import { createHitTester } from '../../core/hit/tester'
import type { OnError } from '../../core/list/errors'
import { fence } from '../../core/list/fence'
import { play } from '../../core/list/play'
import { farthestReach } from '../../core/list/reach'
import type { Step } from '../../core/list/steps'
import { rounded, toExtent, widened } from '../../core/scene/extent'
import { content, flatten } from '../../core/scene/flatten'
import type { Surface } from '../../core/surface/surface'
import type { Collected } from '../collected'
import { Input } from '../input/input'
import { idOf, namedIn, Targets } from '../input/targets'
import type { Painted, Painter, View } from '../paint/painter'
import type { Resource } from '../paint/resource'
import { useScratch } from '../paint/surfaces'
import { MountedScene } from '../scene/mount'
import { surroundingsOf } from '../scene/surroundings'
import type { CanvasHit, CanvasHover } from '../types'
import { hasListener } from './listeners'
import { Nested } from './nested'

export interface InteractiveHost {
  instance: ComponentInternalInstance
  hovered: ShallowRef<CanvasHover | null>
  painter: () => Painter | undefined
}

const NOTHING = { x: 0, y: 0, width: 0, height: 0 }

/** A renderer's shapes and its pointer. */
export class Interactive {
  readonly #host: InteractiveHost
  readonly #stills: Collected['stills'] & object = new Set()
  #mounted?: MountedScene
  #input?: Input
  #listed: Step[] = []
  /** Device pixels per unit of the drawing. */
  #ratio = 1

  constructor(host: InteractiveHost) {
    this.#host = host
  }

  mount(onResolve: () => void): void {
    const { instance, painter } = this.#host
    const collected = { shapes: [], room: Infinity, Nested, stills: this.#stills }
    try {
      this.#mounted = new MountedScene(instance, collected, () => painter()?.invalidate(), onResolve)
    }
    finally {
      if (!this.#mounted) onResolve()
    }
  }

  /** Vue updates the renderer, not the scene, when the parent passes a slot that it cannot track. */
  refresh(): void {
    this.#mounted?.refresh()
  }

  /** The list's steps, then some that stand for the shapes. Nothing until the first async components have loaded. */
  compose(listed: Step[], onError: OnError, view: View): Step[] | undefined {
    this.#listed = listed
    this.#ratio = (view.ratio || devicePixelRatio) * (view.zoom ?? 1)
    if (!this.#mounted) return listed
    if (this.#mounted.fault) onError(this.#mounted.fault)
    const surroundings = surroundingsOf(view, src => this.#host.painter()?.images?.get(src))
    return this.#mounted.isResolved ? this.#mounted.scene.prepare(listed, onError, surroundings) : undefined
  }

  /** The pictures of sketches that a paint must wait for. */
  stills(): Resource[] {
    return [...this.#stills].flatMap(beforePaint => beforePaint(this.#ratio))
  }

  play(steps: Step[], surface: Surface, onError: OnError, isSameLook: boolean): Step[] {
    if (this.#mounted) return this.#mounted.scene.paint(surface, useScratch(), onError, isSameLook)
    play(steps, surface, onError)
    return steps
  }

  afterPaint({ steps, surface }: Painted, canvas: HTMLCanvasElement): void {
    const { hovered, painter, instance: { emit } } = this.#host
    const targets = new Targets(surface, this.#mounted ? this.#listed : steps, this.#mounted?.scene)
    this.#input ??= new Input({ canvas, emit, hovered, flush: () => painter()?.flush() }, targets)
    this.#input.afterPaint(targets)
    this.updateListeners()
  }

  updateListeners(): void {
    const { instance } = this.#host
    if (!instance.isUnmounted) this.#input?.listenIf(!!instance.slots.overlay || hasListener(instance, 'onShape'))
  }

  hitTest(x: number, y: number): CanvasHit | null {
    const targets = this.#input?.targets
    const named = namedIn(targets?.chainAt({ x, y }, link => idOf(link) != null) ?? [])
    return named === undefined ? null : { id: idOf(named), x, y, bounds: targets!.boundsOf(named) }
  }

  /** All that the last paint would have shown on an endless canvas. As `content`, without a viewport's view. */
  allSteps({ steps }: Painted, isContent: boolean): readonly Step[] {
    return this.#mounted ? flatten(fence(this.#listed), this.#mounted.scene, isContent ? content : undefined) : steps
  }

  /** Around all that some steps paint, with room for shadows and filters, on whole units. */
  boundsOf(steps: readonly Step[], surface: Surface): Bounds {
    const targeted = steps.map(step => ({ ...step, target: true }))
    const bounds = createHitTester(targeted, { ...surface, ctx: useScratch() }).boundsOfAll()
    const { left, top, right, bottom } = rounded(widened(toExtent(bounds ?? NOTHING), farthestReach(steps, surface)))
    return { x: left, y: top, width: right - left || 1, height: bottom - top || 1 }
  }

  stop(): void {
    this.#input?.stop()
    this.#mounted?.unmount()
  }
}

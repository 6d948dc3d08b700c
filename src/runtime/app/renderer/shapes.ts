import { onBeforeUnmount, onBeforeUpdate, onUpdated, shallowRef } from 'vue'
import type { ComponentInternalInstance } from 'vue'
import { useNuxtApp } from '#app/nuxt'
import type { OnError } from '../../core/list/errors'
import type { Step } from '../../core/list/steps'
import type { Interaction } from '../interaction/pointer'
import type { Painted } from '../paint/painter'
import { loadResource } from '../paint/resource'
import type { Resource } from '../paint/resource'
import type { Scene } from '../shapes/scene'
import type { CanvasHit, CanvasHover } from '../types'
import { hasListener } from './listeners'

let interactive: Resource<typeof import('./interactive')> | undefined

function loadInteractive(): Resource {
  interactive ??= loadResource(import('./interactive'), 'The code for shapes')
  return interactive
}

/** A renderer's shapes and its pointer, whose code is loaded only where there are shapes or ids. */
export class Shapes {
  readonly hovered = shallowRef<CanvasHover | null>(null)
  private readonly instance: ComponentInternalInstance
  private readonly onChange: () => void
  private readonly nuxtApp = useNuxtApp()
  private scene?: Scene
  private interaction?: Interaction
  private painted?: Painted
  /** Set once the renderer has a default slot. */
  private endHydration?: () => unknown

  constructor(instance: ComponentInternalInstance, onChange: () => void) {
    this.instance = instance
    this.onChange = onChange
    this.mountSlot()
    // Vue updates the renderer, not the scene, when the parent passes a slot that it cannot track.
    onBeforeUpdate(() => this.scene?.refresh())
    onUpdated(() => {
      this.mountSlot()
      this.updateInteraction()
    })
    onBeforeUnmount(() => {
      this.interaction?.stop()
      this.scene?.unmount()
      this.endHydration?.()
    })
  }

  /** What a paint must wait for. */
  resources(hasTargets: boolean): Resource[] {
    return hasTargets || this.endHydration ? [loadInteractive()] : []
  }

  compose(listed: Step[], onError: OnError): Step[] | undefined {
    return this.scene ? this.scene.compose(listed, onError) : listed
  }

  afterPaint(painted: Painted | undefined, stage: HTMLElement, canvas: HTMLCanvasElement): void {
    const { hovered, instance: { emit } } = this
    this.painted = painted
    if (interactive?.value) this.interaction ??= new interactive.value.Interaction({ stage, canvas, emit, hovered })
    this.updateInteraction()
  }

  hitTest(x: number, y: number): CanvasHit | null {
    return this.interaction?.hitTest(x, y) ?? null
  }

  private mountSlot(): void {
    const { instance } = this
    if (!instance.slots.default || this.endHydration) return
    // Hydration lasts until the shapes have run, so that they find their data in the payload.
    const endHydration = this.nuxtApp.deferHydration()
    this.endHydration = endHydration
    loadInteractive().settled.then(() => {
      if (!instance.isUnmounted) this.scene = interactive?.value?.mountScene(instance, this.onChange, endHydration)
    }).finally(() => {
      if (!this.scene) endHydration()
    })
  }

  private updateInteraction(): void {
    const { instance, painted } = this
    const isHeard = !!instance.slots.overlay || hasListener(instance, 'onShape')
    if (painted) this.interaction?.update(painted, this.scene?.listening ?? [], isHeard)
  }
}

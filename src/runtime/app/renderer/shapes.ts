import { onBeforeUnmount, onBeforeUpdate, onUpdated } from 'vue'
import { useNuxtApp } from '#app/nuxt'
import { onDemand } from '../paint/resource'
import type { Resource } from '../paint/resource'
import type { Interactive, InteractiveHost } from './interactive'

export interface Shapes {
  /** Once its code has loaded. */
  loaded?: Interactive
  /** Loads it, needed or not. */
  load: () => Promise<unknown>
  /** What a paint must wait for. */
  resources: (hasTargets: boolean) => Resource[]
}

const shapeCode = onDemand(() => import('./interactive'), 'The code for shapes')

/** Loads the code for a renderer's shapes and pointer, if it has a default slot or a list with ids. */
export function useShapes(host: InteractiveHost): Shapes {
  const nuxtApp = useNuxtApp()
  const { instance } = host
  /** Set once the renderer has a default slot. */
  let endHydration: (() => unknown) | undefined
  const shapes: Shapes = {
    load: () => load().settled.then(load),
    resources: hasTargets => hasTargets || endHydration ? [load(), ...shapes.loaded?.stills() ?? []] : [],
  }

  function load(): Resource {
    const code = shapeCode()
    if (code.value) shapes.loaded ??= new code.value.Interactive(host)
    return code
  }

  async function mountSlot(): Promise<void> {
    if (!instance.slots.default || endHydration) return
    // Hydration lasts until the shapes have run, so that they find their data in the payload.
    endHydration = nuxtApp.deferHydration()
    do {
      const code = load()
      await code.settled
      if (code.error) endHydration()
      await code.retry
    } while (!load().value && !instance.isUnmounted)
    if (!instance.isUnmounted) shapes.loaded!.mount(endHydration)
  }

  mountSlot()
  onBeforeUpdate(() => shapes.loaded?.refresh())
  onUpdated(() => {
    mountSlot()
    shapes.loaded?.updateListeners()
  })
  onBeforeUnmount(() => {
    shapes.loaded?.stop()
    endHydration?.()
  })
  return shapes
}

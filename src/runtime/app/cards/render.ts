import { defineComponent, getCurrentInstance, h, onErrorCaptured, ssrContextKey } from 'vue'
import type { Component } from 'vue'
import type { NuxtApp } from '#app/nuxt'
import { cards } from '#build/canvas/cards.mjs'
import type { CardOrder } from '../../core/bridge'
import { createRoot } from '../shapes/tree'
import { renderTree, stepsOfTree } from '../ssr/shapes'

/** Renders a card's component within the app, and answers the order with its steps. */
export async function fillOrder({ name, props, width, height, resolve }: CardOrder, nuxtApp: NuxtApp): Promise<void> {
  const { default: card } = await cards[name]!()
  const errors: unknown[] = []
  let ids: [prefix: string, count: number, asyncComponents: number] | undefined
  const Guard: Component = defineComponent(() => {
    ids = (getCurrentInstance() as unknown as { ids: typeof ids }).ids
    onErrorCaptured(error => !errors.push(error))
    return () => h(card, props)
  })
  const appContext = nuxtApp.vueApp._context
  const provides = Object.assign(Object.create(appContext.provides), { [ssrContextKey]: nuxtApp.ssrContext })
  const owner = { appContext, provides }
  const root = await renderTree(shapes => createRoot(owner, () => [h(Guard)], shapes))
  if (errors.length) throw errors[0]
  const warnings: string[] = []
  const steps = await stepsOfTree(root, { width, height }, error => warnings.push(error.message))
  // Vue counts them for useId(). Should it stop, every card is taken to read data.
  resolve({ steps, warnings, readsData: ids?.[2] !== 0 })
}

import { defineComponent, h, onErrorCaptured, ssrContextKey } from 'vue'
import type { Component } from 'vue'
import type { NuxtApp } from '#app/nuxt'
import { cards } from '#build/canvas/cards.mjs'
import type { CardOrder, RenderedCard } from '../../core/bridge'
import { createRoot } from '../scene/root'
import { layOutTree } from '../ssr/layout'
import { renderTree, STRAY_HTML } from '../ssr/shapes'
import { describeHtml } from './html'
import { startTranslating } from './language'
import { contextOf, dataErrorsOf } from './nuxt-internals'
import { hasNoOwnShapes, layOutRenderers, renderersIn } from './renderers'

/** What Vue writes for a fragment, and for a `v-if` that is false. */
const EMPTY_COMMENTS = /<!--[[\]]?-->/g

/** Renders a card's component within the app. */
export async function renderCard(order: CardOrder, nuxtApp: NuxtApp): Promise<RenderedCard> {
  const { name, props, width, height, maxShapes } = order
  const { default: card } = await cards[name]!()
  const translating = await startTranslating(nuxtApp, order)
  const earlierErrors = new Set(dataErrorsOf(nuxtApp))
  const errors: unknown[] = []
  const Guard: Component = defineComponent(() => {
    onErrorCaptured(error => !errors.push(error))
    return () => h(card, props)
  })
  const appContext = contextOf(nuxtApp)
  const provides = Object.assign(Object.create(appContext.provides), { [ssrContextKey]: nuxtApp.ssrContext })
  const owner = { appContext, provides }
  const tree = await renderTree(into => createRoot(owner, () => [h(Guard)], into), maxShapes)
  if (errors.length) throw errors[0]
  const failures = dataErrorsOf(nuxtApp).filter(error => !earlierErrors.has(error))
  // Not the error's message, which may hold a private URL.
  const ofData = failures.length ? [`The card "${name}" lacks data that failed to load`] : []
  const notes = [...translating?.notes ?? []]
  const isHtml = !!order.theme && hasNoOwnShapes(tree) && !!tree.html.replace(EMPTY_COMMENTS, '').trim()
  if ([...tree.withHtml].some(node => !isHtml || node !== tree.root)) notes.push(STRAY_HTML)
  return {
    html: isHtml ? await describeHtml(tree.html, nuxtApp) : undefined,
    shapeCount: tree.shapeCount,
    rendererCount: renderersIn(tree).length,
    mayChange: tree.hasAwaited,
    warnings: [...ofData, ...translating?.warnings ?? []],
    notes,
    layOut: (findImageSizes, onError) => layOutTree(tree.root, { width, height }, findImageSizes, onError),
    layOutRenderers: (findImageSizes, onError) => layOutRenderers(tree, findImageSizes, onError),
  }
}

import { normalizeClass, toValue } from 'vue'
import type { NuxtApp } from '#app/nuxt'
import { loadStyles } from '#build/canvas/styles.mjs'
import type { CardHtml, PageAttributes } from '../../core/bridge'
import { useI18nModule } from '../ssr/i18n'
import { headInputsOf } from './nuxt-internals'

type Given = Record<string, unknown> | undefined

const plain = (given: unknown): unknown => toValue(given)

function toAttributes(all: unknown[]): Record<string, string> {
  const attributes: Record<string, string> = {}
  for (const [name, given] of all.flatMap(one => Object.entries(plain(one) as Given ?? {}))) {
    const value = name === 'class' ? normalizeClass(plain(given)) : plain(given)
    if (typeof value === 'string') attributes[name] = name === 'class' ? `${attributes.class ?? ''} ${value}` : value
  }
  return attributes
}

function cssOf(given: unknown): string {
  const style = plain(given) as Given | string
  const css = typeof style === 'object' ? plain(style?.innerHTML ?? style?.textContent ?? style?.children) : style
  return typeof css === 'string' ? css : ''
}

/** A card's HTML, with all else that a page would have had around it. */
export async function describeHtml(html: string, nuxtApp: NuxtApp): Promise<CardHtml> {
  const inputs = headInputsOf(nuxtApp).map(input => plain(input) as Given ?? {})
  const i18n = useI18nModule(nuxtApp)
  const language = i18n && { lang: i18n.locale, dir: toValue(i18n.composer.localeProperties)?.dir }
  const attributes: PageAttributes = {
    html: toAttributes([...inputs.map(input => input.htmlAttrs), language]),
    body: toAttributes(inputs.map(input => input.bodyAttrs)),
  }
  const css = inputs.flatMap(input => [plain(input.style) ?? []].flat().map(cssOf)).filter(Boolean)
  const modules = [...nuxtApp.ssrContext?.modules ?? []]
  return { html, css, modules, attributes, styles: await loadStyles(modules) }
}

// All that cards need of Nuxt and Vue which has no public interface. test/blog and test/e2e/cards.test.ts fail if one
// of these stops working.
import type { AppContext } from 'vue'
import type { NuxtApp } from '#app/nuxt'

/**
 * While prerendering, Nuxt gives a key the data that it had on an earlier page. A card's key is often made from its
 * place in the code, and so is the same whatever its props are.
 */
export function keepDataApart(ssrContext: object): void {
  for (const key of Object.keys(ssrContext)) {
    if (key.endsWith('sharedPrerenderCache')) Reflect.deleteProperty(ssrContext, key)
  }
}

/** The app's components, directives and provided values. */
export function contextOf({ vueApp }: NuxtApp): AppContext {
  if (!vueApp._context?.provides) throw new Error('This version of Vue hides its app\'s context from nuxt-canvas')
  return vueApp._context
}

/** What useFetch() and useAsyncData() have failed with. They do not throw. */
export const dataErrorsOf = ({ payload }: NuxtApp): Error[] =>
  Object.values(payload._errors ?? {}).filter(error => !!error)

/** What the app's config, its plugins and the card have given to useHead() so far. */
export const headInputsOf = ({ ssrContext }: NuxtApp): unknown[] =>
  Array.from(ssrContext?.head.entries.values() ?? [], entry => entry.input)

/** What useFetch() and useAsyncData() are loading now. */
export const pendingDataOf = (nuxtApp: NuxtApp): unknown[] => Object.values(nuxtApp._asyncDataPromises ?? {})

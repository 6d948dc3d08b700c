import { computed, onScopeDispose, watch } from 'vue'
import type { ShallowRef } from 'vue'
import { useRouter } from '#app/composables/router'
import { useNuxtApp } from '#app/nuxt'
import { warnOnce } from '../../core/warn'
import { keyOf } from './wanted'
import type { Picture, WantedPicture } from './wanted'

function sayWhy(cause: Error): void {
  warnOnce('useCanvasPicture() has no URL: the server\'s HTML of this page has no picture with these options, '
    + `and the route did not draw one. ${cause.message}`)
}

/** Keeps `picture` up with its options. Returns a function that waits for the latest. */
export function followInBrowser(read: () => WantedPicture, picture: ShallowRef<Picture | undefined>): () => unknown {
  const nuxtApp = useNuxtApp()
  const router = useRouter()
  const wanted = computed(read)
  let asking: AbortController | undefined
  let answered: Promise<void> | undefined

  async function ask(signal: AbortSignal): Promise<Picture> {
    const { askFor } = await import('./ask')
    return askFor(wanted.value, { baseURL: nuxtApp.$config.app.baseURL, route: router.currentRoute.value }, signal)
  }

  async function find(key: string): Promise<void> {
    asking?.abort()
    asking = new AbortController()
    const { signal } = asking
    const known = (nuxtApp.payload.data[key] ?? nuxtApp.static.data[key]) as Picture | undefined
    const found = known ?? await ask(signal).catch((cause) => {
      if (import.meta.dev && !signal.aborted) sayWhy(cause)
      return undefined
    })
    if (!signal.aborted) picture.value = found
  }

  watch(() => keyOf(wanted.value), (key) => {
    answered = find(key)
  }, { immediate: true })
  onScopeDispose(() => asking?.abort(), true)
  return () => answered
}

import { useHead } from '#app/composables/head'
import { useNuxtApp } from '#app/nuxt'
import type { NuxtApp } from '#app/nuxt'
import { bridge } from '../../core/bridge'
import type { Preloads } from '../../core/bridge'
import { HELD_BACK } from '../renderer/download'

/** Lets the links go once the pictures are in. A priority would not do: over HTTP/1.1, all requests share the line. */
const RELEASE = [
  'Promise.all([...document.querySelectorAll(".nuxt-canvas img:not([loading=lazy])")].map(image=>image.complete||',
  'new Promise(done=>{image.addEventListener("load",done);image.addEventListener("error",done)})))',
  `.then(()=>{for(let link of document.querySelectorAll('link[media="${HELD_BACK}"]')){`,
  // nuxt-security adds it, and browsers warn that they cannot check a font or an image.
  'if(/font|image/.test(link.as))link.removeAttribute("integrity");',
  // Not every browser looks at a link again for a change of its media alone.
  'link.remove();link.media="all";document.head.append(link)}})',
].join('')

const AT_THE_END = { tagPosition: 'bodyClose', tagPriority: 100 } as const
const BEHIND = { crossorigin: 'anonymous', fetchpriority: 'low', media: HELD_BACK, ...AT_THE_END } as const

export const hasScripts = ({ ssrContext }: NuxtApp): boolean =>
  !ssrContext?.event || !!bridge.__nuxtCanvasServer?.hasScripts(ssrContext.event)

/** Returns a function that has the page fetch some files early, but behind its pictures. Call before any `await`. */
export function usePreloads(): (...all: Preloads[]) => void {
  if (!hasScripts(useNuxtApp())) return () => {}
  const head = useHead({})
  return (...all) => {
    const every = (kind: keyof Preloads): string[] => [...new Set(all.flatMap(preloads => preloads[kind]))]
    const link = [
      ...every('scripts').map(href => ({ rel: 'modulepreload', href, key: href, ...BEHIND }) as const),
      ...every('fonts').map(href => ({ rel: 'preload', as: 'font', href, key: href, ...BEHIND }) as const),
      ...every('images').map(href => ({ rel: 'preload', as: 'image', href, key: href, ...BEHIND }) as const),
    ]
    const release = { key: 'nuxt-canvas', innerHTML: RELEASE, ...AT_THE_END, tagPriority: 101 }
    if (link.length) head?.patch({ link, script: [release] })
  }
}

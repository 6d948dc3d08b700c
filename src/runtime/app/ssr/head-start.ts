// The <img> comes after the links to the page's scripts, and over HTTP/1.1 waits for one of their connections.
import { useHead } from '#app/composables/head'
import { useNuxtApp } from '#app/nuxt'
import type { IssuedPicture } from '../../core/bridge'
import type { PlaceholderProps } from '../types'
import { srcsetOf } from './markup'
import type { Placeholder } from './markup'
import { hasScripts } from './preload'

/** A round trip is slow on a phone, and a link for phones alone repeats few of the URLs. */
const PHONE = {
  media: '(min-width: 360px) and (max-width: 440px) and (min-resolution: 2dppx) and (max-resolution: 3dppx)',
  scale: [2, 3],
  width: [720, 1320],
} as const
/** After the viewport's tag, by which `media` is read, and before scripts and styles. */
const TAG_PRIORITY = 25

const hasFirst = new WeakSet<object>()

/** Those among which a phone may choose. It must come to the same one as the `<img>` does. */
function forPhones({ main: { pictures }, sizing: { sizes } }: Placeholder): IssuedPicture[] {
  if (sizes && sizes !== '100vw') return pictures
  const measure = sizes ? 'width' : 'scale'
  const [least, most] = PHONE[measure]
  const chosenFor = (wanted: number): number =>
    pictures.findIndex((picture, index) => picture[measure] >= wanted || index === pictures.length - 1)
  return pictures.slice(chosenFor(least), chosenFor(most) + 1)
}

/**
 * Returns a function that has a phone ask for a placeholder before anything else, if that is the page's first or has a
 * high priority. Call before any `await`.
 */
export function useHeadStart({ loading, fetchpriority }: PlaceholderProps): (placeholder?: Placeholder) => void {
  const nuxtApp = useNuxtApp()
  if (loading === 'lazy' || fetchpriority === 'low' || !hasScripts(nuxtApp)) return () => {}
  if (hasFirst.has(nuxtApp) && fetchpriority !== 'high') return () => {}
  hasFirst.add(nuxtApp)
  const head = useHead({})
  return (placeholder) => {
    // Only a script further down knows which theme's picture is wanted.
    if (!placeholder || placeholder.sizing.isInline || placeholder.others.length) return
    const { sizing } = placeholder
    const picture = { imagesrcset: srcsetOf(forPhones(placeholder), sizing), imagesizes: sizing.sizes }
    const order = { media: PHONE.media, fetchpriority: 'high', tagPriority: TAG_PRIORITY } as const
    head?.patch({ link: [{ rel: 'preload', as: 'image', key: picture.imagesrcset, ...picture, ...order }] })
  }
}

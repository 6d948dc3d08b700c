import { toValue } from 'vue'
import type { MaybeRefOrGetter } from 'vue'
import { contentOf } from '../pictures/options'
import type { DrawingOptions, Reactive } from '../pictures/options'
import { subjectFor } from '../ssr/compile'
import { shareImage } from '../ssr/share'

interface TagOptions {
  /** A description of the image, for `og:image:alt`. */
  alt?: string
  /**
   * A later call replaces an earlier one with the same key. `'twitter'` sets only X's image. Any other key adds another
   * `og:image`, after the one with no key.
   */
  key?: string
}

/** The options of `useCanvasOgImage()`. Every option and every prop may be a ref or a getter. */
export type CanvasOgImageOptions = DrawingOptions & Reactive<TagOptions>

/**
 * Sets the page's share image: `og:image` and the Twitter card tags. It runs only on the server, and the call is
 * removed from the client bundle. The options are read after the page has rendered.
 *
 * @example
 * useCanvasOgImage({ drawing: 'card', props: { title: () => post.value.title }, alt: 'The post\'s title' })
 */
export function useCanvasOgImage(input: MaybeRefOrGetter<CanvasOgImageOptions>): void {
  if (!import.meta.server) return
  shareImage(() => {
    const options = toValue(input)
    return { ...subjectFor(contentOf(options)), alt: toValue(options.alt), format: toValue(options.format) }
  }, () => toValue(toValue(input).key))
}

import { toValue } from 'vue'
import type { MaybeRefOrGetter } from 'vue'
import { contentOf } from '../pictures/options'
import type { DrawingOptions, Reactive } from '../pictures/options'
import { subjectFor } from '../ssr/compile'
import { shareImage } from '../ssr/share'

interface TagOptions {
  /** For `og:image:alt`. */
  alt?: string
  /**
   * A call replaces an earlier one of its key. `'twitter'` sets X's image alone, and any other key adds an `og:image`
   * after the one that has none.
   */
  key?: string
}

/** What `useCanvasOgImage()` takes. Every option, and every prop, may be a ref or a getter. */
export type CanvasOgImageOptions = DrawingOptions & Reactive<TagOptions>

/**
 * Gives the page a share image and its meta tags. Crawlers read the server's HTML, so the browser's build drops the
 * call. The options are read once the page has rendered.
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

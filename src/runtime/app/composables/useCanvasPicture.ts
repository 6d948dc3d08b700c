import { computed, getCurrentInstance, onServerPrefetch, shallowRef, toValue } from 'vue'
import type { ComputedRef, MaybeRefOrGetter } from 'vue'
import { useNuxtApp } from '#app/nuxt'
import type { LookSettings } from '../../core/pictures'
import { pendingDataOf } from '../cards/nuxt-internals'
import { followInBrowser } from '../pictures/browser'
import { contentOf } from '../pictures/options'
import type { DrawingOptions, Reactive } from '../pictures/options'
import type { Picture, WantedPicture } from '../pictures/wanted'
import { useI18nModule } from '../ssr/i18n'
import { usePictureIssuer } from '../ssr/picture'

/** The options of `useCanvasPicture()`. Every option and every prop may be a ref or a getter. */
export type CanvasPictureOptions = DrawingOptions & Reactive<LookSettings>

/** The refs that `useCanvasPicture()` returns. Each is `undefined` while there is no image. */
export interface CanvasPicture {
  /** The image's absolute URL. */
  url: ComputedRef<string | undefined>
  /** The image's width in pixels. */
  width: ComputedRef<number | undefined>
  /** The image's height in pixels. */
  height: ComputedRef<number | undefined>
  /** The media type, such as `image/png`. With `format: 'auto'`, a page that uses it waits until the image is drawn. */
  type: ComputedRef<string | undefined>
}

/**
 * Under another name, since Nuxt takes calls of the hook out of the browser's build. Vue numbers `useId()` by whether a
 * component has it, so both sides must.
 */
const beforeServerRender = onServerPrefetch

function readWanted(options: CanvasPictureOptions, locale?: string): WantedPicture {
  const content = contentOf(options)
  return {
    content: 'drawing' in content ? { ...content, locale } : content,
    format: toValue(options.format) ?? 'auto',
    scale: toValue(options.scale) ?? 1,
    theme: toValue(options.theme),
  }
}

/**
 * Returns the URL, size and type of a drawing's image as refs, for an `<img>`, JSON-LD or a download link. To read them
 * inside `setup()`, await the call.
 *
 * @example
 * const { url, width, height } = useCanvasPicture({ drawing: 'post', props: { title }, scale: 0.5 })
 */
export function useCanvasPicture(
  options: MaybeRefOrGetter<CanvasPictureOptions>,
): CanvasPicture & PromiseLike<CanvasPicture> {
  const nuxtApp = useNuxtApp()
  const picture = shallowRef<Picture>()
  const read = (): WantedPicture => readWanted(toValue(options), useI18nModule(nuxtApp)?.locale)
  const settle = import.meta.server ? usePictureIssuer(read, picture) : followInBrowser(read, picture)
  let needsType = false

  // The options may come from data that nobody has awaited.
  const data = import.meta.server ? pendingDataOf(nuxtApp) : []
  const settleWithData = (): Promise<unknown> => Promise.allSettled(data).then(() => settle(needsType))
  if (getCurrentInstance()) beforeServerRender(settleWithData)
  else if (import.meta.server) nuxtApp.hook('app:rendered', async () => void await settleWithData())

  const [url, type] = [computed(() => picture.value?.url), computed(() => picture.value?.type)]
  const refs = { url, width: computed(() => picture.value?.width), height: computed(() => picture.value?.height) }
  return {
    ...refs,
    get type() {
      needsType = true
      return type
    },
    then: (onDone, onFail) => Promise.resolve(settle(true)).then(() => ({ ...refs, type })).then(onDone, onFail),
  }
}

import type { ShallowRef } from 'vue'
import { useHead } from '#app/composables/head'
import { useNuxtApp } from '#app/nuxt'
import { bridge } from '../../core/bridge'
import type { PageOrder } from '../../core/bridge'
import { keyOf, PICTURE_ATTRIBUTE } from '../pictures/wanted'
import type { Picture, WantedPicture } from '../pictures/wanted'
import { subjectFor } from './compile'

/** Returns a function that has the server issue `picture`, unless it has done so for the same options. */
export function usePictureIssuer(
  read: () => WantedPicture,
  picture: ShallowRef<Picture | undefined>,
): (needsType: boolean) => Promise<void> {
  const nuxtApp = useNuxtApp()
  const server = bridge.__nuxtCanvasServer
  const head = useHead({})
  let issuedKey: string | undefined

  /** The payload is for hydration and for a generated site. After any other navigation, the browser reads the HTML. */
  function tellBrowser(key: string, told: Picture): void {
    nuxtApp.payload.data[key] = told
    const content = { innerHTML: JSON.stringify(told), tagPosition: 'bodyClose', processTemplateParams: false } as const
    head?.patch({ script: [{ key, type: 'application/json', [PICTURE_ATTRIBUTE]: key, ...content }] })
  }

  async function issue(needsType: boolean): Promise<void> {
    const wanted = await nuxtApp.runWithContext(read)
    const key = keyOf(wanted)
    if (key === issuedKey && (!needsType || !picture.value || picture.value.type)) return
    issuedKey = key
    const { content, ...variant } = wanted
    const order: PageOrder = { ...subjectFor(content), purpose: 'picture', variants: [variant], needsType }
    const [issued] = await server?.issue(nuxtApp.ssrContext?.event, order) ?? []
    picture.value = issued && { url: issued.url, width: issued.width, height: issued.height, type: issued.type }
    if (picture.value) tellBrowser(key, picture.value)
  }

  return needsType => issue(needsType).catch(error => server?.giveUp(nuxtApp.ssrContext?.event, 'picture', error))
}

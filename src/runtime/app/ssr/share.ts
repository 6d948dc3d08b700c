import { injectHead, useHead } from '#app/composables/head'
import { useNuxtApp } from '#app/nuxt'
import type { NuxtApp } from '#app/nuxt'
import { bridge } from '../../core/bridge'
import type { PageOrder, Subject } from '../../core/bridge'
import type { ImageFormat } from '../../core/list/instructions'
import { useI18nModule } from './i18n'
import { redirected } from './redirected'
import { nameOf, openGraphTags, placeShareTags, twitterTags } from './share-tags'
import type { SharedPicture, Tag } from './share-tags'

export interface Share {
  subject: Subject
  alt?: string
  format?: ImageFormat | 'auto'
  scale?: number
  warnings?: string[]
  /** The tags that the page has set itself, and keeps. */
  taken?: Set<string>
}

/** Nothing if there is to be no image after all. */
type Describe = () => Share | undefined | Promise<Share | undefined>

interface Call {
  describe: Describe
  readKey?: () => string | undefined
  /** Made at the call, so that a page's tags win over its layout's as they usually do. */
  head: ReturnType<typeof useHead>
}

/** The share images that one page has asked for. */
interface Shares {
  calls: Call[]
  /** For a page that makes no call without a key. */
  byDefault?: Call
}

type Issued = SharedPicture & Pick<Share, 'taken'> & Pick<Call, 'head'>

const MAIN = ''
const TWITTER = 'twitter'

const sharesByApp = new WeakMap<NuxtApp, Shares>()

/** Runs the app's own code, which may throw. A drawing never fails its page. */
async function attempt<Result>(nuxtApp: NuxtApp, work: () => Result): Promise<Awaited<Result> | undefined> {
  try {
    return await nuxtApp.runWithContext(work) as Awaited<Result>
  }
  catch (error) {
    bridge.__nuxtCanvasServer!.giveUp(nuxtApp.ssrContext!.event, 'share', error)
  }
}

async function issue(nuxtApp: NuxtApp, { describe, head }: Call): Promise<Issued | undefined> {
  const share = await attempt(nuxtApp, describe)
  if (!share) return
  const { subject, alt, format = 'png', warnings, scale = 1, taken } = share
  const inLanguage = { ...subject, locale: useI18nModule(nuxtApp)?.locale }
  const order: PageOrder = { subject: inLanguage, warnings, purpose: 'share', variants: [{ scale, format }] }
  const [picture] = await bridge.__nuxtCanvasServer!.issue(nuxtApp.ssrContext!.event, order)
  return picture && { ...picture, alt, taken, head }
}

/** For each key, the picture of the last call that gives one. */
async function issueByKey(nuxtApp: NuxtApp, { calls, byDefault }: Shares): Promise<Map<string, Issued>> {
  const callsByKey = new Map<string, Call[]>()
  for (const call of calls) {
    const key = await attempt(nuxtApp, () => call.readKey?.() ?? MAIN)
    if (key !== undefined) callsByKey.set(key, [call, ...callsByKey.get(key) ?? []])
  }
  if (byDefault && !callsByKey.has(MAIN)) callsByKey.set(MAIN, [byDefault])
  const issued = new Map<string, Issued>()
  for (const [key, latestFirst] of callsByKey) {
    let picture: Issued | undefined
    for (const call of latestFirst) picture ??= await issue(nuxtApp, call)
    if (picture) issued.set(key, picture)
  }
  return issued
}

/** Returns the tags of the further images, of which the head would keep only the last. */
function setTags(issued: Map<string, Issued>): Tag[] {
  const [main, twitter] = [issued.get(MAIN), issued.get(TWITTER)]
  twitter?.head?.patch({ meta: twitterTags(twitter) })
  if (main) {
    const leavesTwitter = twitter || main.taken?.has('twitter:image')
    const tags = [...openGraphTags(main), ...leavesTwitter ? [] : twitterTags(main)]
    main.head?.patch({ meta: tags.filter(tag => !main.taken?.has(nameOf(tag))) })
  }
  return [...issued].flatMap(([key, picture]) => key === MAIN || key === TWITTER ? [] : openGraphTags(picture))
}

function useShares(): Shares | undefined {
  const nuxtApp = useNuxtApp()
  const { ssrContext } = nuxtApp
  if (!ssrContext || !bridge.__nuxtCanvasServer) return
  if (sharesByApp.has(nuxtApp)) return sharesByApp.get(nuxtApp)
  const shares: Shares = { calls: [] }
  const head = injectHead()
  sharesByApp.set(nuxtApp, shares)
  nuxtApp.hook('app:rendered', async () => {
    // An error page or a redirect takes this page's place.
    if (redirected.has(nuxtApp) || (ssrContext.payload?.error && !ssrContext.error)) return
    const issued = await issueByKey(nuxtApp, shares)
    if (issued.size) placeShareTags(head, setTags(issued))
  })
  return shares
}

/** Sets a share image's tags. Both functions run once the page has rendered, when all of its data is in. */
export function shareImage(describe: Describe, readKey?: Call['readKey']): void {
  useShares()?.calls.push({ describe, readKey, head: useHead({}) })
}

export function shareImageByDefault(describe: Describe): void {
  const shares = useShares()
  if (shares) shares.byDefault = { describe, head: useHead({}) }
}

import { LRUCache } from 'lru-cache'
import type { FindImageSizes, LaidOut, RenderedCard } from '../../core/bridge'
import type { Size } from '../../core/geometry/units'
import type { OnError } from '../../core/list/errors'
import { toInstructions } from '../../core/list/steps'
import { warnOnce } from '../../core/warn'
import { sha256 } from '../order/digest'
import { MAX_NOTES } from '../order/job'
import { enforce } from '../order/limits'
import type { CheckedList } from '../order/order'
import { createPacer } from '../order/pacer'
import { ROOM } from '../site/caches'
import { siteOrigin } from '../site/origin'
import { useSettings } from '../site/settings'
import { joinOrStart } from '../site/sharing'
import { isSameSize, listOfHtml } from './card-html'
import { askApp } from './card-request'
import type { WantedCard } from './card-request'
import { checkList } from './check'
import type { ImageLoader } from './images'

/** Those of a card in HTML, by the number that its list has for each. */
export type Renderers = Map<number, Size & { checked: CheckedList }>

/** A card as a list. */
export interface MadeCard {
  checked: CheckedList
  renderers?: Renderers
  /** What failed, and may not the next time. */
  warnings: string[]
  mayChange: boolean
  /** The images that it was laid out by. */
  sizes: Map<string, Size | undefined>
}

const bytesOf = ({ checked: { list, notes, stills = [] } }: { checked: CheckedList }): number =>
  stills.reduce((sum, { src }) => sum + src.length, list.length + notes.join().length + 256)

const cardsOf = (maxSize: number): LRUCache<string, MadeCard> => new LRUCache({
  maxSize,
  sizeCalculation: card => [...card.renderers?.values() ?? []].reduce((sum, one) => sum + bytesOf(one), bytesOf(card)),
})

/** Cards that depend on their props alone. By lane, so that strangers cannot push the site's own out. */
const made = { signed: cardsOf(ROOM.cards), unsigned: cardsOf(ROOM.cards / 2) }
const making = new Map<string, Promise<MadeCard>>()

type Listed = Pick<MadeCard, 'checked' | 'sizes' | 'renderers'>

async function toChecked({ steps, unsized }: LaidOut): Promise<CheckedList> {
  const checked = await checkList(toInstructions(steps), useSettings(), false)
  // An image of no size may have left no step, and its failure must still be told of.
  return { ...checked, imageSrcs: [...new Set([...checked.imageSrcs, ...unsized])] }
}

async function listOf(card: RenderedCard, wanted: WantedCard, images: ImageLoader): Promise<Listed> {
  const { html, notes } = card
  const sizes: MadeCard['sizes'] = new Map()
  const findSizes: FindImageSizes = async (srcs) => {
    const found = await images.sizesOf(srcs)
    for (const src of srcs) sizes.set(src, found.get(src))
    return found
  }
  const note: OnError = ({ message }) => {
    if (notes.length < MAX_NOTES) notes.push(message)
  }
  if (!html) return { checked: await toChecked(await card.layOut(findSizes, note)), sizes }

  enforce(useSettings().limits, 'maxNested', card.rendererCount, 'The number of the card\'s renderers')
  const renderers: Renderers = new Map()
  for (const [number, { width, height, ...laidOut }] of await card.layOutRenderers(findSizes, note)) {
    renderers.set(number, { width, height, checked: await toChecked(laidOut) })
  }
  return { checked: await listOfHtml(html, wanted, images.caller.lane, findSizes), sizes, renderers }
}

async function make(wanted: WantedCard, images: ImageLoader): Promise<MadeCard> {
  const pace = createPacer()
  const card = await askApp(wanted, images.caller)
  const { shapeCount, mayChange, warnings, notes } = card
  enforce(useSettings().limits, 'maxCardItems', shapeCount, 'The number of the card\'s shapes')
  await pace()
  const listed = await listOf(card, wanted, images)
  listed.checked.notes.unshift(...notes.slice(0, MAX_NOTES))
  if (images.caller.lane === 'signed' || import.meta.dev) warnings.forEach(warnOnce)
  return { ...listed, warnings, mayChange }
}

/** Whether each image that a card was laid out by still has that size, or still has none. */
async function hasSameSizes({ sizes }: MadeCard, images: ImageLoader): Promise<boolean> {
  if (!sizes.size) return true
  const found = await images.sizesOf([...sizes.keys()])
  return [...sizes].every(([src, size]) => isSameSize(size, found.get(src)))
}

/** A card's list. Only one that awaits something is rendered again for the same props, language and origin. */
export async function findCard(wanted: WantedCard, propsJson: string, images: ImageLoader): Promise<MadeCard> {
  const { lane, exchange } = images.caller
  const { name, width, height, locales, theme } = wanted
  const key = sha256(JSON.stringify([lane, name, width, height, locales, theme, siteOrigin(exchange)]), propsJson)
  let isOwn = false
  const card = made[lane].get(key) ?? await joinOrStart(making, key, () => {
    isOwn = true
    return make(wanted, images)
  })
  // Another request's card was laid out by the images that it loaded, which are not the ones that this one draws.
  const current = isOwn || await hasSameSizes(card, images) ? card : await make(wanted, images)
  // In development, a component that the card uses may change.
  if (!current.mayChange && !current.warnings.length && !import.meta.dev) made[lane].set(key, current)
  return current
}

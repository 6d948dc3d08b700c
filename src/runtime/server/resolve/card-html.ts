import { host } from '#canvas/host'
import type { CardHtml, FindImageSizes } from '../../core/bridge'
import type { Size } from '../../core/geometry/units'
import type { HtmlTask } from '../order/html'
import { enforce } from '../order/limits'
import type { CheckedList, Lane } from '../order/order'
import { useSettings } from '../site/settings'
import type { WantedCard } from './card-request'

/** By card: the sizes of its last images. Most have the same logo again, and are then laid out only once. */
const lastSizes = new Map<string, HtmlTask['imageSizes']>()

export const isSameSize = (a?: Size, b?: Size): boolean =>
  Object.is(a?.width, b?.width) && Object.is(a?.height, b?.height)

/** As @nuxtjs/color-mode and most themes mark a page. */
function withTheme({ html, body }: CardHtml['attributes'], theme: string): CardHtml['attributes'] {
  return { html: { ...html, 'class': `${html.class ?? ''} ${theme}`, 'data-theme': theme }, body }
}

/** Has the host style a card's HTML and lay it out, and again if it lacked an image's size or had a wrong one. */
export async function listOfHtml(
  given: CardHtml,
  { name, width, height, theme = 'light' }: WantedCard,
  lane: Lane,
  findSizes: FindImageSizes,
): Promise<CheckedList> {
  const { limits, themes } = useSettings()
  const length = given.css.reduce((sum, css) => sum + css.length, given.html.length)
  enforce(limits, 'maxBodyBytes', length, 'The length of the card\'s HTML')
  const attributes = withTheme(given.attributes, theme)
  const task = { ...given, attributes, width, height, theme, colors: themes[theme] }
  let imageSizes = lastSizes.get(name) ?? new Map()
  for (;;) {
    const { checked, imageSrcs } = await host.listOfHtml({ ...task, imageSizes }, lane)
    const found = imageSrcs.length ? await findSizes(imageSrcs) : undefined
    const assumed = imageSizes
    imageSizes = new Map(imageSrcs.map(src => [src, found?.get(src)]))
    if (!checked || [...imageSizes].some(([src, size]) => !isSameSize(size, assumed.get(src)))) continue
    lastSizes.set(name, imageSizes)
    // An image that has failed has left no step, and must still be told of.
    return { ...checked, imageSrcs }
  }
}

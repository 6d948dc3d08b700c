import { host } from '#canvas/host'
import type { CardHtml, FindImageSizes } from '../../core/bridge'
import type { HtmlTask } from '../order/html'
import { enforce } from '../order/limits'
import type { CheckedList, Lane } from '../order/order'
import { useSettings } from '../site/settings'
import type { WantedCard } from './card-request'

/** As @nuxtjs/color-mode and most themes mark a page. */
function withTheme({ html, body }: CardHtml['attributes'], theme: string): CardHtml['attributes'] {
  return { html: { ...html, 'class': `${html.class ?? ''} ${theme}`, 'data-theme': theme }, body }
}

/** Has the host style a card's HTML and lay it out, and again once the images that it asked for are in. */
export async function listOfHtml(
  given: CardHtml,
  { width, height, theme = 'light' }: WantedCard,
  lane: Lane,
  findSizes: FindImageSizes,
): Promise<CheckedList> {
  const { limits, themes } = useSettings()
  const length = given.css.reduce((sum, css) => sum + css.length, given.html.length)
  enforce(limits, 'maxBodyBytes', length, 'The length of the card\'s HTML')
  const attributes = withTheme(given.attributes, theme)
  const task: HtmlTask = { ...given, attributes, width, height, theme, colors: themes[theme], imageSizes: new Map() }
  for (;;) {
    const { checked, imageSrcs } = await host.listOfHtml(task, lane)
    // An image that has failed has left no step, and must still be told of.
    if (checked) return { ...checked, imageSrcs }
    const found = await findSizes(imageSrcs)
    for (const src of imageSrcs) task.imageSizes.set(src, found.get(src))
  }
}

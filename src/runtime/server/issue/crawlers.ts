import { nitro } from '#canvas/nitro'
import type { Exchange, Hooks } from '../site/exchange'

/** Those that fetch a page for a link's preview, and are not in Nuxt's own list of bots. Signal says "WhatsApp". */
const PREVIEWERS = new RegExp([
  'bot[-/\\s;]', 'preview', 'whatsapp', 'cardyb', 'bluesky', 'facebook', 'meta-external', 'slack-', 'viber', 'vkshare',
  'mastodon', 'pleroma', 'akkoma', 'misskey', 'summaly', 'friendica', 'lemmy', 'synapse', 'iframely', 'embedly',
  'kakaotalk-scrap', 'line-poker', 'pinterest/', 'tumblr/', 'flipboard', 'opengraph', 'unfurl',
].join('|'), 'i')

export const isPreviewer = (exchange: Exchange): boolean => PREVIEWERS.test(exchange.header('user-agent') ?? '')

/** A streamed page sends its head before its share image is known. So it is not streamed to whoever wants only that. */
export function holdStreamForCrawlers(hooks: Hooks): void {
  // Only versions of Nuxt that can stream have this hook.
  hooks.hook('render:route', (route: { prefersStream: boolean }, { event }: { event: unknown }) => {
    route.prefersStream &&= !isPreviewer(nitro.exchangeOf(event))
  })
}

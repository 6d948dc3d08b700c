import { getRequestHeader } from 'h3'
import type { H3Event } from 'h3'

/** Those that fetch a page for a link's preview, and are not in Nuxt's own list of bots. Signal says "WhatsApp". */
const PREVIEWERS = new RegExp([
  'bot[-/\\s;]', 'preview', 'whatsapp', 'cardyb', 'bluesky', 'facebook', 'meta-external', 'slack-', 'viber', 'vkshare',
  'mastodon', 'pleroma', 'akkoma', 'misskey', 'summaly', 'friendica', 'lemmy', 'synapse', 'iframely', 'embedly',
  'kakaotalk-scrap', 'line-poker', 'pinterest/', 'tumblr/', 'flipboard', 'opengraph', 'unfurl',
].join('|'), 'i')

type Listener = (route: { prefersStream: boolean }, context: { event: H3Event }) => void

/** A streamed page sends its head before its share image is known. So it is not streamed to whoever wants only that. */
export function holdStreamForCrawlers(hooks: object): void {
  // Only versions of Nuxt that can stream have this hook.
  const streaming = hooks as { hook: (name: 'render:route', listener: Listener) => void }
  streaming.hook('render:route', (route, { event }) => {
    if (route.prefersStream && PREVIEWERS.test(getRequestHeader(event, 'user-agent') ?? '')) route.prefersStream = false
  })
}

import { withoutBase } from 'ufo'
import { CARD_PATH } from '../../core/bridge'
import type { CardOrder, RenderedCard } from '../../core/bridge'
import { Refusal, refuse } from '../order/refusal'
import { SITE } from '../order/site'
import type { Caller } from '../site/caller'
import { currentCapture, fetchOwn, locationOf } from '../site/nested'
import { siteOrigin } from '../site/origin'
import { withDeadline } from '../site/promises'
import { useSettings } from '../site/settings'

export type WantedCard = Omit<CardOrder, 'resolve' | 'reject' | 'maxShapes'>

const MAX_REDIRECTS = 3
/** In development, the first render after an edit waits for Vite too. */
const TIME_TO_COMPILE = import.meta.dev ? 60_000 : 0

/** A site may send every path to one with a language or a slash. Those redirects are followed, and no others. */
async function request(card: CardOrder, { exchange }: Caller): Promise<Response> {
  const { protocol, host } = new URL(siteOrigin(exchange))
  const headers = { host, 'x-forwarded-proto': protocol.slice(0, -1) }
  let path = CARD_PATH
  for (let redirects = 0; ; redirects++) {
    const response = await fetchOwn(path, { exchange, headers, capture: { lists: new Map(), orders: [], card } })
    const location = locationOf(response)
    if (!location?.includes(CARD_PATH) || redirects === MAX_REDIRECTS) return response
    path = withoutBase(new URL(location, SITE).pathname, useSettings().baseURL)
  }
}

/** Only the Vue app has a card's components, plugins and translations. It is asked by a request that never leaves. */
export function askApp(wanted: WantedCard, caller: Caller): Promise<RenderedCard> {
  const { name } = wanted
  const { timeout, maxCardItems } = useSettings().limits
  if (currentCapture()?.card) refuse(422, `The card "${name}" was asked for while another was being made`)
  const rendered = new Promise<RenderedCard>((resolve, reject) => {
    const unanswered = ({ status }: Response): void => reject(new Refusal(501, `The card "${name}" was not rendered: `
      + `${CARD_PATH} answered ${status}. It needs server-side rendering, and no middleware in its way`))
    request({ ...wanted, maxShapes: maxCardItems, resolve, reject }, caller).then(unanswered, reject)
  })
  return withDeadline(rendered, timeout + TIME_TO_COMPILE, () =>
    new Refusal(422, `The card "${name}" took longer than the limit timeout of ${timeout} ms to render`))
}

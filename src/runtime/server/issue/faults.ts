// What is said of a page's picture that is missing, or lacks something.
import { withoutBase } from 'ufo'
import type { PageOrder } from '../../core/bridge'
import { warnOnce } from '../../core/warn'
import { isStillWarning } from '../order/image-file'
import { messageOf } from '../order/refusal'
import type { Exchange } from '../site/exchange'
import { useSettings } from '../site/settings'

const WHAT_IS_MISSING = { placeholder: 'placeholder', inline: 'placeholder', share: 'share image', picture: 'URL' }
const MAX_REMEMBERED = 10_000

const told = new Set<string>()

export const pageOf = (exchange: Exchange): string => withoutBase(exchange.path, useSettings().baseURL)

/** Nitro lists a page that answers with an error, and then fails the build. */
function failPage(exchange: Exchange, message: string): void {
  const { failsOnError } = useSettings()
  console[failsOnError ? 'error' : 'warn'](`[nuxt-canvas] On the page ${pageOf(exchange)}: ${message}`)
  if (failsOnError) exchange.setStatus(500, message.replace(/[^\x20-\x7E]+/g, ' ').slice(0, 300))
}

/** On a server, a drawing never fails its page. In a build there is no later chance to draw it. */
export function giveUp(exchange: Exchange | undefined, purpose: PageOrder['purpose'], cause: unknown): void {
  const message = `A drawing has no ${WHAT_IS_MISSING[purpose]}. ${messageOf(cause)}`
  if (import.meta.prerender && exchange) failPage(exchange, message)
  else warnOnce(message)
}

/** For a prerendered picture. Each fault is told once, with the first page that has it, and at any rate. */
export function tellOfFaults(exchange: Exchange, warnings: string[]): void {
  for (const warning of warnings.filter(warning => !told.has(warning))) {
    if (told.size < MAX_REMEMBERED) told.add(warning)
    if (isStillWarning(warning)) failPage(exchange, warning)
    else console.warn(`[nuxt-canvas] On the page ${pageOf(exchange)}: ${warning}`)
  }
}

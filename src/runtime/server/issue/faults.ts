// What is said of a page's picture that is missing, or lacks something.
import { withoutBase } from 'ufo'
import type { PageOrder } from '../../core/bridge'
import { warnOnce } from '../../core/warn'
import { isStillWarning } from '../order/image-file'
import { messageOf, quote } from '../order/refusal'
import type { Exchange } from '../site/exchange'
import { useSettings } from '../site/settings'

type Missing = Pick<PageOrder, 'purpose'> & Partial<Pick<PageOrder, 'subject'>>

const WHAT_IS_MISSING = { placeholder: 'placeholder', inline: 'placeholder', share: 'share image', picture: 'URL' }
const MAX_REMEMBERED = 10_000
const MAX_REMEMBERED_LENGTH = 1000

const told = new Set<string>()

export const pageOf = (exchange: Exchange): string => withoutBase(exchange.path, useSettings().baseURL)

/** Nitro lists a page that answers with an error, and then fails the build. */
function failPage(exchange: Exchange, message: string): void {
  const { failsOnError } = useSettings()
  console[failsOnError ? 'error' : 'warn'](`[nuxt-canvas] On the page ${pageOf(exchange)}: ${message}`)
  if (failsOnError) exchange.setStatus(500, message.replace(/[^\x20-\x7E]+/g, ' ').slice(0, 300))
}

/** Each fault is told once, with the first page that has it. */
function isNew(fault: string): boolean {
  if (told.has(fault)) return false
  if (told.size < MAX_REMEMBERED && fault.length < MAX_REMEMBERED_LENGTH) told.add(fault)
  return true
}

/** On a server, a drawing never fails its page. In a build there is no later chance to draw it. */
export function giveUp(exchange: Exchange | undefined, { purpose, subject }: Missing, cause: unknown): void {
  const name = subject && 'drawing' in subject ? ` for the drawing ${quote(subject.drawing)}` : ''
  const message = `There is no ${WHAT_IS_MISSING[purpose]}${name}. ${messageOf(cause)}`
  if (!exchange) warnOnce(message)
  else if (import.meta.prerender) failPage(exchange, message)
  // Not the query, which may be private.
  else if (isNew(message)) warnOnce(`On the page ${pageOf(exchange).replace(/\?.*/s, '')}: ${message}`)
}

/** For a prerendered picture. These are told at any rate. */
export function tellOfFaults(exchange: Exchange, warnings: string[]): void {
  for (const warning of warnings.filter(isNew)) {
    if (isStillWarning(warning)) failPage(exchange, warning)
    else console.warn(`[nuxt-canvas] On the page ${pageOf(exchange)}: ${warning}`)
  }
}

import { AsyncLocalStorage } from 'node:async_hooks'
import { joinURL } from 'ufo'
import { nitro } from '#canvas/nitro'
import type { CardOrder, PageOrder } from '../../core/bridge'
import type { Lane } from '../order/order'
import { useSettings } from './settings'

/** What a page asked for while the route rendered it. */
export interface Capture {
  /** Long lists, by hash. */
  lists: Map<string, string>
  orders: PageOrder[]
  /** Present if the request is for a card, and not for a page. */
  card?: CardOrder
  /** That of whoever wants the card. */
  lane?: Lane
}

// Follows the work through every internal call, which a header would not. That is what rules out recursion.
const nesting = new AsyncLocalStorage<{ capture?: Capture }>()

/** Whether the route itself set off the current request. */
export const isNested = (): boolean => !!nesting.getStore()

export const currentCapture = (): Capture | undefined => nesting.getStore()?.capture

/** Requests a path of the site in this process: no network, no cookies, no Host of a visitor's choosing. */
export function fetchOwn(path: string, capture?: Capture): Promise<Response> {
  const url = joinURL(useSettings().baseURL, '/') + path.replace(/^\/+/, '')
  return nesting.run({ capture }, () => nitro.fetch(url, {}))
}

export async function capturePage(path: string): Promise<Capture> {
  const capture: Capture = { lists: new Map(), orders: [] }
  await (await fetchOwn(path, capture)).arrayBuffer()
  return capture
}

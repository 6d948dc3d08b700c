import type { CardOrder } from '../../core/bridge'

/** The apps that were made for a card, and not for a page. */
export const orders = new WeakMap<object, CardOrder>()

import { CARD_PATH } from '../../core/bridge'
import type { CardOrder } from '../../core/bridge'
import { warnOnce } from '../../core/warn'
import type { Lane } from '../order/order'
import { Refusal, refuse } from '../order/refusal'
import { currentCapture, fetchOwn } from '../site/nested'
import { toInstructions } from './check'

type Wanted = Omit<CardOrder, 'resolve' | 'reject'>

/** Only the Vue app has a card's components, plugins and translations. It is asked by a request that never leaves. */
export async function renderCard(wanted: Wanted, lane: Lane): Promise<{ instructions: object[], freshFor: number }> {
  if (currentCapture()?.card) refuse(422, `The card "${wanted.name}" was asked for while another was being made`)
  const { steps, warnings, readsData } = await new Promise<Parameters<CardOrder['resolve']>[0]>((resolve, reject) => {
    const unanswered = ({ status }: Response): void => reject(new Refusal(501, `The card "${wanted.name}" was not `
      + `rendered: ${CARD_PATH} answered ${status}. It needs server-side rendering, and no middleware in its way`))
    fetchOwn(CARD_PATH, { lists: new Map(), orders: [], lane, card: { ...wanted, resolve, reject } }).then(
      unanswered,
      reject,
    )
  })
  const logged = lane === 'signed' || import.meta.dev ? warnings : []
  for (const warning of logged) warnOnce(`In the card "${wanted.name}": ${warning}`)
  return { instructions: toInstructions(steps), freshFor: readsData ? 0 : Infinity }
}

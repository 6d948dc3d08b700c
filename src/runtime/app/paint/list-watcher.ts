import { isReactive, ReactiveEffect, toRaw } from 'vue'
import { compile } from '../../core/list/compile'

const STEPS_PER_POLL = 500
const MAX_POLLS = 30

/**
 * Notices edits within a list. Subscribing to every field of a long reactive list costs many times its paint. So while
 * such a list keeps changing, it is polled: compared in each frame. The subscription is made once it has come to rest.
 */
export class ListWatcher {
  #pollsLeft = 0
  #subscription?: ReactiveEffect

  get isPolling(): boolean {
    return this.#pollsLeft > 0
  }

  /** The longer the list, the longer it must rest before a subscription is worth its cost. */
  sawChange(list: unknown): void {
    const mostPolls = isReactive(list) ? MAX_POLLS : 1
    const { length = 0 } = toRaw(list) as { length?: number }
    this.#pollsLeft = Math.min(mostPolls, Math.floor(length / STEPS_PER_POLL))
  }

  sawNoChange(): void {
    if (this.isPolling) this.#pollsLeft--
  }

  subscribe(list: unknown, onEdit: () => void): void {
    // Compiling reads exactly the fields that are drawn.
    this.#subscription = new ReactiveEffect(() => compile(list))
    this.#subscription.scheduler = onEdit
    this.#subscription.run()
  }

  unsubscribe(): void {
    this.#subscription?.stop()
  }
}

/** A list that is made only as far as it is read. */
export class LazyList<Item> {
  readonly #source: Iterator<Item>
  readonly #items: Item[] = []

  constructor(source: Iterator<Item>) {
    this.#source = source
  }

  at(index: number): Item | undefined {
    while (index >= this.#items.length) {
      const next = this.#source.next()
      if (next.done) break
      this.#items.push(next.value)
    }
    return this.#items[index]
  }

  * [Symbol.iterator](): Generator<Item> {
    for (let index = 0; this.at(index) !== undefined; index++) yield this.#items[index]!
  }
}

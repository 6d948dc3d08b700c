/** Mulberry32, which is small and passes for random in a drawing. */
export function seededRandom(seed: number): () => number {
  let state = seed
  return () => {
    state = (state + 0x6D2B79F5) | 0
    let mixed = Math.imul(state ^ (state >>> 15), state | 1)
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61)
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32
  }
}

/** Apart, so that what a library takes from `Math.random` does not move the sketch's own numbers. */
export const SEEDS = { own: 1, math: 2 }

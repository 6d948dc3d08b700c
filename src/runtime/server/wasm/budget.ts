import { Overrun } from '../order/refusal'

/** Nanoseconds, as measured in workerd on a small machine and rounded up. */
export const COST = {
  /** For each pixel that is covered. */
  solid: 2,
  shaded: 80,
  layer: 20,
  filter: 80,
  gamma: 250,
  svgEffect: 700,
  /** For each pixel along an outline. */
  edge: 150,
  /** For each of these. */
  crossing: 30,
  mark: 20_000,
  segment: 2000,
  dash: 6000,
  character: 15_000,
  filterSetUp: 100_000,
  svg: 3_000_000,
  /** For each image within an SVG, even one that is empty or faulty. */
  embedded: 50_000,
  /** For a font in a weight, width or optical size that has not been used yet. */
  variation: 3_000_000,
  /** For each colour that is blended in Oklab. */
  blend: 50_000,
  /** For each pixel of an image. */
  decoding: 50,
  shrinking: 15,
  /** For each byte of an SVG. */
  parsing: 300,
  /** For each pair of an SVG's element and a selector of its styles. */
  matching: 30,
  /** For each call and each turn of a loop within resvg. */
  fuel: 10,
}

/**
 * Stands in for a timer. Nothing can stop Skia once it runs, and a Worker's clock stands still meanwhile, so each step
 * pays its estimate beforehand.
 */
export class Budget {
  readonly #timeout: number
  #spent = 0

  constructor(timeout: number) {
    this.#timeout = timeout
  }

  /** Nanoseconds. */
  get left(): number {
    return this.#timeout * 1e6 - this.#spent
  }

  spend(nanoseconds: number): void {
    this.#spent += nanoseconds
    if (this.left >= 0) return
    throw new Overrun(`The drawing would take longer than the limit timeout of ${this.#timeout} ms`)
  }
}

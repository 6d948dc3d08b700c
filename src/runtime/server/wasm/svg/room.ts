import type { Size } from '../../../core/geometry/units'
import type { Keep } from '../engine'

/** The part of `maxMemory` for all the surfaces and images that an SVG holds at once. */
const SHARE_OF_MEMORY = 1 / 2
const BYTES_PER_PIXEL = 4

export class OutOfRoom extends Error {
  constructor() {
    super('its SVG cannot be drawn within half of the limit maxMemory')
  }
}

/** Counts pixels before they are allocated, so that an SVG can be drawn smaller where the engine would crash. */
export class Room {
  readonly pixels: number
  readonly #leaveForImages: (bytes: number) => void
  #held = 0

  constructor(maxMemory: number, leaveForImages: (bytes: number) => void) {
    this.pixels = maxMemory * SHARE_OF_MEMORY / BYTES_PER_PIXEL
    this.#leaveForImages = leaveForImages
  }

  ensure({ width, height }: Size): void {
    if (this.#held + width * height > this.pixels) throw new OutOfRoom()
  }

  /** For as long as `keep` lasts. */
  hold(keep: Keep, size: Size): void {
    const pixels = size.width * size.height
    this.ensure(size)
    this.#held += pixels
    keep({
      delete: () => {
        this.#held -= pixels
      },
    })
    this.#leaveForImages((this.pixels - this.#held) * BYTES_PER_PIXEL)
  }
}

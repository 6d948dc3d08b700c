import type { Image } from 'canvaskit-wasm'
import { LRUCache } from 'lru-cache'
import { inspectImage } from '../../decode/inspect'
import type { Decoded } from '../../decode/images'
import { uprightOf } from '../../decode/png'
import type { JobImage } from '../../order/job'
import { COST } from '../budget'
import type { Budget } from '../budget'
import { toSkia } from '../context/geometry'
import type { Engine } from '../engine'
import type { Bitmap } from './bitmap'
import { infoOf, openSurface } from './pixels'
import { openSvg } from './svg'

interface Opened {
  image: Image
  bytes: number
}

/** Skia keeps the pixels in a bounded cache of its own, and decodes again what has left it. */
export class Images {
  readonly #engine: Engine
  /** By digest: a site draws the same logo and photos on every card. */
  readonly #opened: LRUCache<string, Opened>
  /** Those that the current drawing may still need. */
  readonly #evicted: Image[] = []
  #pixelsInUse = 0

  constructor(engine: Engine) {
    this.#engine = engine
    this.#opened = new LRUCache({
      maxSize: Math.ceil(engine.setup.limits.maxMemory / 16),
      sizeCalculation: ({ bytes }) => bytes + 4096,
      dispose: ({ image }) => this.#evicted.push(image),
    })
  }

  /** Frees what only the last drawing needed. */
  release(): void {
    for (const image of this.#evicted.splice(0)) image.delete()
    this.#pixelsInUse = 0
  }

  decode({ bytes, digest }: JobImage, budget: Budget): Decoded {
    const known = this.#opened.get(digest)
    if (known) return this.#toDecoded(known.image, budget)
    const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
    const { bytes: ready, type, orientation, unsupported } = inspectImage(file, this.#engine.setup.limits, (pixels) => {
      budget.spend(pixels * COST.decoding)
    })
    if (type === 'svg') return { ...toDecoded(openSvg(this.#engine, ready, budget)), unsupported }
    if (type === 'avif') throw new Error('this host cannot decode AVIF. Use WebP, JPEG or PNG')

    const opened = this.#open(ready, orientation)
    this.#opened.set(digest, opened)
    if (!this.#opened.has(digest)) this.#evicted.push(opened.image)
    return this.#toDecoded(opened.image, budget)
  }

  #open(file: Buffer, orientation: number): Opened {
    const { kit } = this.#engine
    return this.#engine.scoped((keep) => {
      const image = kit.MakeImageFromEncoded(file)
      // It is decoded when it is first read, and would draw nothing if that failed.
      if (!image?.readPixels(0, 0, infoOf(kit, { width: 1, height: 1 }, 'Premul'))) {
        keep(image)
        throw new Error('it cannot be decoded')
      }
      const upright = uprightOf(orientation, { width: image.width(), height: image.height() })
      if (!upright) return { image, bytes: file.length }
      const { surface, canvas } = openSurface(kit, keep, upright)
      canvas.concat(toSkia(upright.matrix))
      canvas.drawImage(keep(image), 0, 0)
      return { image: surface.makeImageSnapshot(), bytes: upright.width * upright.height * 4 }
    })
  }

  #toDecoded(image: Image, budget: Budget): Decoded {
    const { kit } = this.#engine
    const size = { width: image.width(), height: image.height() }
    const pixels = size.width * size.height
    this.#pixelsInUse += pixels
    const whole = (): Image => {
      // Images that do not fit in Skia's cache together may be decoded at each use.
      if (this.#pixelsInUse * 4 > kit.getDecodeCacheLimitBytes()) budget.spend(pixels * COST.decoding)
      return image
    }
    return toDecoded({ ...size, whole, isOpaque: image.getImageInfo().alphaType === kit.AlphaType.Opaque })
  }
}

const toDecoded = (bitmap: Bitmap): Decoded =>
  ({ source: bitmap as unknown as CanvasImageSource, width: bitmap.width, height: bitmap.height, unsupported: [] })

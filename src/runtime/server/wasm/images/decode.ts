import type { Image } from 'canvaskit-wasm'
import { LRUCache } from 'lru-cache'
import { inspectImage } from '../../decode/inspect'
import type { Inspected } from '../../decode/inspect'
import type { Decoded } from '../../decode/images'
import { uprightOf } from '../../decode/png'
import { toJobImage } from '../../order/job'
import type { JobImage } from '../../order/job'
import { COST } from '../budget'
import type { Budget } from '../budget'
import { toSkia } from '../context/geometry'
import type { Engine } from '../engine'
import type { Bitmap } from './bitmap'
import { openSurface } from './pixels'
import { openSvg } from '../svg/open'

/** The part of `maxMemory` that decoded images may keep: room for the largest that the default limits allow. */
const SHARE_OF_MEMORY = 1 / 3

const MAX_SVG_DEPTH = 2
/** This engine draws the other features that the native one does not. */
const UNLIKE_BROWSERS = new Set(['text', 'non-scaling strokes', 'foreignObject'])

const bytesOf = (image: Image): number => image.width() * image.height() * 4

/** Keeps decoded images while there is room, and decodes again those of a drawing that did not all fit. */
export class Images {
  readonly #engine: Engine
  /** By digest: a site draws the same logo and photos on every card. */
  readonly #decoded: LRUCache<string, Image>

  constructor(engine: Engine) {
    const maxSize = Math.ceil(engine.setup.limits.maxMemory * SHARE_OF_MEMORY)
    this.#engine = engine
    this.#decoded = new LRUCache({
      maxSize,
      // One that is larger is still kept, alone.
      sizeCalculation: image => Math.min(maxSize, bytesOf(image) + 4096),
      dispose: image => image.delete(),
    })
  }

  /** Frees the oldest until no more than so many bytes are kept. */
  shrinkTo(bytes: number): void {
    while (this.#decoded.size && this.#decoded.calculatedSize > bytes) this.#decoded.pop()
  }

  /** `depth` counts the SVGs that it lies within. */
  open(file: JobImage, budget: Budget, depth = 0): Decoded {
    const image = this.#decoded.get(file.digest)
    if (image) return this.#toDecoded(image, file, budget)
    const inspected = this.#inspect(file, budget)
    const { type } = inspected
    if (type === 'svg') return this.#openSvg(inspected, budget, depth)
    if (type === 'avif') throw new Error('this host cannot decode AVIF. Use WebP, JPEG or PNG')
    return this.#toDecoded(this.#decode(file.digest, inspected), file, budget)
  }

  #openSvg({ bytes, unsupported }: Inspected, budget: Budget, depth: number): Decoded {
    if (depth > MAX_SVG_DEPTH) throw new Error('SVGs lie too deep within one another')
    const open = (bytes: Buffer): Bitmap =>
      this.open(toJobImage('', bytes), budget, depth + 1).source as Bitmap
    const { bitmap, faults } = openSvg(this.#engine, bytes, budget, { open, shrinkTo: bytes => this.shrinkTo(bytes) })
    const leftOut = faults.map(fault => `an image within it (${fault})`)
    return { ...toDecoded(bitmap), unsupported: [...unsupported.filter(name => UNLIKE_BROWSERS.has(name)), ...leftOut] }
  }

  /** Pays for an image and makes room for it, once its header has told its size. */
  #inspect({ bytes }: JobImage, budget: Budget): Inspected {
    return inspectImage(bytes, this.#engine.setup.limits, (pixels) => {
      budget.spend(pixels * COST.decoding)
      this.shrinkTo(this.#decoded.maxSize - pixels * 4)
    })
  }

  #decode(digest: string, { bytes, orientation }: Inspected): Image {
    const { kit } = this.#engine
    const decoded = this.#engine.scoped((keep) => {
      const image = kit.MakeImageFromEncoded(bytes)
      if (!image) throw new Error('it cannot be decoded')
      const upright = uprightOf(orientation, { width: image.width(), height: image.height() })
      if (!upright) return image
      const { surface, canvas } = openSurface(kit, keep, upright)
      canvas.concat(toSkia(upright.matrix))
      canvas.drawImage(keep(image), 0, 0)
      return surface.makeImageSnapshot()
    })
    this.#decoded.set(digest, decoded)
    return decoded
  }

  #toDecoded(image: Image, file: JobImage, budget: Budget): Decoded {
    return toDecoded({
      width: image.width(),
      height: image.height(),
      isOpaque: image.getImageInfo().alphaType === this.#engine.kit.AlphaType.Opaque,
      whole: () => this.#decoded.get(file.digest) ?? this.#decode(file.digest, this.#inspect(file, budget)),
    })
  }
}

const toDecoded = (bitmap: Bitmap): Decoded =>
  ({ source: bitmap, width: bitmap.width, height: bitmap.height, unsupported: [] })

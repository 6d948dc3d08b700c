import type { Size } from '../../core/geometry/units'
import { readDataUrl } from '../decode/data-url'
import { sizeOfImage } from '../decode/size'
import { imageWarning, isDataUrl } from '../order/image-file'
import type { ImageFile } from '../order/image-file'
import type { JobImage } from '../order/job'
import { enforce } from '../order/limits'
import { messageOf, Refusal, refuse } from '../order/refusal'
import type { Caller } from '../site/caller'
import { setDeadline } from '../site/promises'
import { useSettings } from '../site/settings'
import type { CountBytes } from './download'
import { loadImage } from './image'

const PARALLEL_LOADS = 8

export interface LoadedImages {
  images: JobImage[]
  warnings: string[]
  freshFor: number
}

function createByteCounter({ lane, lease }: Caller): CountBytes {
  const { maxMemory } = useSettings().limits
  let total = 0
  return (bytes) => {
    total += bytes
    // The process holds the files twice over, and their pixels besides.
    if (total > maxMemory / 4) {
      refuse(413, `The images together are larger than a quarter of the limit maxMemory of ${maxMemory}`)
    }
    if (lane === 'unsigned') lease?.take(bytes)
  }
}

/** Loads the images of one drawing, each once: what it is laid out by is what it is drawn with. */
export class ImageLoader {
  readonly caller: Caller
  readonly #count: CountBytes
  /** Each image's file, or why there is none. */
  readonly #results = new Map<string, ImageFile | string>()

  constructor(caller: Caller) {
    this.caller = caller
    this.#count = createByteCounter(caller)
  }

  /** One that fails becomes a warning. */
  async load(srcs: readonly string[]): Promise<LoadedImages> {
    const loaded: LoadedImages = { images: [], warnings: [], freshFor: Infinity }
    if (srcs.length) await this.#fetch(srcs)
    for (const src of srcs) {
      const result = this.#results.get(src)!
      if (typeof result === 'string') {
        loaded.warnings.push(imageWarning(src, result))
      }
      else {
        loaded.images.push({ src, bytes: result.bytes, digest: result.digest })
        loaded.freshFor = Math.min(loaded.freshFor, result.freshFor)
      }
    }
    return loaded
  }

  /** The own sizes of those that have one. Any other counts as failed. */
  async sizesOf(srcs: readonly string[]): Promise<Map<string, Size>> {
    enforce(useSettings().limits, 'maxImages', srcs.length, 'The number of images')
    const { images } = await this.load(srcs.filter(src => !isDataUrl(src)))
    const embedded = srcs.filter(isDataUrl).map(src => ({ src, bytes: readDataUrl(src) }))
    const sizes = new Map<string, Size>()
    for (const { src, bytes } of [...images, ...embedded]) {
      const size = sizeOfImage(bytes)
      if (size) sizes.set(src, size)
      else this.#results.set(src, 'its size cannot be read. If it is an SVG without one, give it a width and a height')
    }
    return sizes
  }

  /** A few load at a time, and all share one deadline. */
  async #fetch(srcs: readonly string[]): Promise<void> {
    const { timeout } = useSettings().limits
    const queue = srcs.filter(src => !this.#results.has(src))
    if (!queue.length) return
    const late = `it took longer than the limit timeout of ${timeout} ms`
    const stop = new AbortController()

    const drainQueue = async (): Promise<void> => {
      while (queue.length && !stop.signal.aborted) {
        const src = queue.shift()!
        try {
          const file = await loadImage(src, this.caller, stop.signal, this.#count)
          if (!stop.signal.aborted) this.#results.set(src, file)
        }
        catch (error) {
          if (error instanceof Refusal) throw error
          if (!stop.signal.aborted) this.#results.set(src, messageOf(error))
        }
      }
    }

    // Each is late, until it has come.
    for (const src of queue) this.#results.set(src, late)
    const loading = Promise.all(Array.from({ length: Math.min(PARALLEL_LOADS, queue.length) }, drainQueue))
    await new Promise((resolve, reject) => {
      const cancel = setDeadline(() => resolve(undefined), timeout)
      loading.then(resolve, reject).finally(cancel)
    }).finally(() => stop.abort('done'))
  }
}

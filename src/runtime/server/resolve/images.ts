import { imageWarning } from '../order/image-file'
import type { ImageFile } from '../order/image-file'
import type { JobImage } from '../order/job'
import type { Lease } from '../order/lease'
import type { Lane } from '../order/order'
import { messageOf, Refusal, refuse } from '../order/refusal'
import { withDeadline } from '../site/promises'
import { useSettings } from '../site/settings'
import type { CountBytes } from './download'
import { loadImage } from './image'

const PARALLEL_LOADS = 8

export interface LoadedImages {
  images: JobImage[]
  warnings: string[]
  freshFor: number
}

function createByteCounter(lease?: Lease): CountBytes {
  const { maxMemory } = useSettings().limits
  let total = 0
  return (bytes) => {
    total += bytes
    // The process holds the files twice over, and their pixels besides.
    if (total > maxMemory / 4) {
      refuse(413, `The images together are larger than a quarter of the limit maxMemory of ${maxMemory}`)
    }
    lease?.take(bytes)
  }
}

/** Each image's file, or why there is none. A few load at a time, and all share one deadline. */
async function loadEach(srcs: readonly string[], lane: Lane, lease?: Lease): Promise<Map<string, ImageFile | string>> {
  const { timeout } = useSettings().limits
  const deadline = performance.now() + timeout
  const late = (): Error => new Error(`it took longer than the limit timeout of ${timeout} ms`)
  const stop = new AbortController()
  const count = createByteCounter(lease)
  const results = new Map<string, ImageFile | string>()
  const queue = [...srcs]

  async function drainQueue(): Promise<void> {
    while (queue.length && !stop.signal.aborted) {
      const src = queue.shift()!
      try {
        const timeLeft = deadline - performance.now()
        if (timeLeft <= 0) throw late()
        results.set(src, await withDeadline(loadImage(src, lane, stop.signal, count), timeLeft, late))
      }
      catch (error) {
        if (error instanceof Refusal) throw error
        results.set(src, messageOf(error))
      }
    }
  }

  const loaders = Array.from({ length: Math.min(PARALLEL_LOADS, srcs.length) }, drainQueue)
  await Promise.all(loaders).finally(() => stop.abort('done'))
  return results
}

/** Loads a drawing's images. One that fails becomes a warning. */
export async function loadImages(srcs: readonly string[], lane: Lane, lease?: Lease): Promise<LoadedImages> {
  const loaded: LoadedImages = { images: [], warnings: [], freshFor: Infinity }
  if (!srcs.length) return loaded
  const results = await loadEach(srcs, lane, lease)
  for (const src of srcs) {
    const result = results.get(src)!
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

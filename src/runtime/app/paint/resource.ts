import type { CanvasError } from '../../core/list/errors'
import type { DecodedImage } from '../../core/surface/surface'

/** Something that a paint waits for. Its promise never rejects. */
export interface Resource<Value = unknown> {
  settled: Promise<unknown>
  done?: boolean
  value?: Value
  error?: CanvasError
}

export type ImageResource = Resource<DecodedImage>

/** A request that hangs must not freeze the canvas for ever. A late answer is still taken, for the next paint. */
const PATIENCE = 30_000

export function loadResource<Value>(loading: Promise<Value>, name: string, src?: string): Resource<Value> {
  const resource: Resource<Value> = {
    settled: new Promise<void>((resolve, reject) => {
      const timer = setTimeout(reject, PATIENCE, new Error('it took too long'))
      loading.then((value) => {
        resource.value = value
        resource.error = undefined
        resolve()
      }, reject).finally(() => clearTimeout(timer))
    })
      .catch((cause: Error) => resource.error = Object.assign(new Error(`${name} did not load: ${cause.message}`), { src }))
      .finally(() => resource.done = true),
  }
  return resource
}

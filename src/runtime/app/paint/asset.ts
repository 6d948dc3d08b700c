import type { Picture } from '../../core/surface/playback'
import type { CanvasError } from '../../core/list/compile'

/** Something that a paint waits for. Its promise never rejects. */
export interface Asset<Value = unknown> {
  settled: Promise<unknown>
  done?: boolean
  value?: Value
  error?: CanvasError
}

export type ImageAsset = Asset<Picture>

/** A request that hangs must not freeze the canvas for ever. A late answer is still taken, for the next paint. */
const PATIENCE = 30_000

export function loadAsset<Value>(loading: Promise<Value>, name: string, src?: string): Asset<Value> {
  const asset: Asset<Value> = {
    settled: new Promise<void>((resolve, reject) => {
      const timer = setTimeout(reject, PATIENCE, new Error('it took too long'))
      loading.then((value) => {
        asset.value = value
        asset.error = undefined
        resolve()
      }, reject).finally(() => clearTimeout(timer))
    })
      .catch((cause: Error) => asset.error = Object.assign(new Error(`${name} did not load: ${cause.message}`), { src }))
      .finally(() => asset.done = true),
  }
  return asset
}

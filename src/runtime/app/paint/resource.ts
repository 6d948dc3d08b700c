import type { CanvasError } from '../../core/list/errors'

/** Something that a paint waits for. Its promise never rejects. */
export interface Resource<Value = unknown> {
  settled: Promise<unknown>
  done?: boolean
  value?: Value
  error?: CanvasError
}

/** A request that hangs must not freeze the canvas for ever. A late answer is still taken, for the next paint. */
const PATIENCE = 30_000

export function loadResource<Value>(loading: Promise<Value>, name: string, src?: string): Resource<Value> {
  const resource: Resource<Value> = { settled: new Promise<void>(watchLoading) }

  function watchLoading(settle: () => void): void {
    const timer = setTimeout(fail, PATIENCE, new Error('it took too long'))

    function finish(error?: CanvasError): void {
      clearTimeout(timer)
      resource.error = error
      resource.done = true
      settle()
    }

    function fail(cause: Error): void {
      finish(Object.assign(new Error(`${name} did not load: ${cause.message}`), { src }))
    }

    loading.then((value) => {
      resource.value = value
      finish()
    }, fail)
  }

  return resource
}

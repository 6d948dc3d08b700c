import type { CanvasError } from '../../core/list/errors'

/** Something that a paint waits for. Its promise never rejects. */
export interface Resource<Value = unknown> {
  settled: Promise<unknown>
  done?: boolean
  value?: Value
  error?: CanvasError
  /** Of code that did not load: settles when it is worth asking for again. */
  retry?: Promise<unknown>
}

/** Has `retry` where code that did not load is the cause. */
export type LoadError = Error & Pick<Resource, 'retry'>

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

    function fail(cause: LoadError): void {
      resource.retry = cause.retry
      finish(Object.assign(new Error(`${name} did not load: ${cause.message}`), { src }))
    }

    loading.then((value) => {
      resource.value = value
      finish()
    }, fail)
  }

  return resource
}

/** Code that starts loading at the first call, and again at a later one if it has failed. */
export function onDemand<Code>(load: () => Promise<Code>, name: string): () => Resource<Code> {
  let current: Resource<Code> | undefined
  let pause = 500
  return () => {
    if (current) return current
    const code = loadResource(load(), name)
    code.settled.then(async () => {
      if (!code.error) return
      code.retry = new Promise(resolve => setTimeout(resolve, pause))
      pause = Math.min(2 * pause, PATIENCE)
      await code.retry
      current = undefined
    })
    current = code
    return code
  }
}

import { onDemand } from '../paint/resource'

/** As `onDemand()`, for a caller that awaits the code. It rejects with a `LoadError`. */
export function awaitedCode<Code>(load: () => Promise<Code>, name: string): () => Promise<Code> {
  const demand = onDemand(load, name)
  return async () => {
    const code = demand()
    await code.settled
    if (code.error) throw Object.assign(code.error, { retry: code.retry })
    return code.value!
  }
}

import type { OnGone } from '../order/order'

/** One request and its answer, whichever version of Nitro carries them. */
export interface Exchange {
  readonly method: string
  /** The path and the query, as they were asked for. */
  readonly path: string
  readonly isSecure: boolean
  /** The client's, as far as the connection tells. */
  readonly address: string | undefined
  readonly context: Record<string, unknown>
  /** Those that apply to this request. Under Nitro 2 they are its own, and may be changed. */
  readonly rules: Record<string, unknown>
  /** That of the answer, so far. */
  readonly status: number
  /** `name` is in lower case. */
  header: (name: string) => string | undefined
  answerHeader: (name: string) => string | undefined
  /** `count` hears of each part, and throws to stop the reading. */
  readBody: (count: (bytes: number) => void) => Promise<Buffer>
  onGone: OnGone
  setStatus: (status: number, text?: string) => void
  setHeaders: (headers: Record<string, string | number>) => void
  /** Lets work go on after the answer has gone, on a host that would drop it. */
  waitUntil: (work: Promise<unknown>) => void
  /** Requests a path in this process, with what the host gave this request, such as a Worker's bindings. */
  fetch: Fetch
}

export type Fetch = (path: string, headers: Record<string, string>) => Promise<Response>

interface Meta {
  mtime?: Date | string
}

/** As much of unstorage as is used here. */
export interface Storage {
  getMount: (key: string) => { base: string, driver: { name?: string, flags?: { ttl?: boolean } } }
  getKeys: () => Promise<string[]>
  getMeta: (key: string) => Meta | Promise<Meta>
  getItemRaw: (key: string) => Promise<unknown>
  setItemRaw: (key: string, value: Buffer, options: { ttl: number }) => Promise<void>
  removeItem: (key: string) => Promise<void>
}

export interface Hooks {
  hook: <Args extends unknown[]>(name: string, listener: (...args: Args) => unknown) => unknown
  callHook: (name: string, ...args: unknown[]) => unknown
}

/** All that the server needs of Nitro and h3. The build binds one version's to `#canvas/nitro`. */
export interface Nitro {
  exchangeOf: (event: unknown) => Exchange
  defineHandler: (handle: (exchange: Exchange) => unknown) => object
  /** Whether the app made it with createError(). */
  isHttpError: (error: unknown) => error is Error & { statusCode: number }
  /** For work that no request has asked for. */
  fetch: Fetch
  useHooks: () => Hooks
  captureError: (error: Error) => void
  useStorage: (base?: string) => Storage
  useRuntimeConfig: () => object
}

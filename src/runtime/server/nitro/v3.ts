import { getRouteRules, useNitroApp, useNitroHooks } from 'nitro/app'
import { useKV } from 'nitro/kv'
import { useRuntimeConfig } from 'nitro/runtime-config'
import { Refusal, refuse } from '../order/refusal'
import type { Exchange, Nitro } from '../site/exchange'

/** What srvx adds to a request. */
interface HostParts {
  ip?: string
  runtime?: { node?: unknown }
  waitUntil?: (work: Promise<unknown>) => void
}

interface H3Event {
  req: Request & HostParts
  res: { status?: number, statusText?: string, headers: Headers }
  url: URL
  context: Record<string, unknown>
}

async function fetchWith(parts: HostParts, path: string, headers: Record<string, string>): Promise<Response> {
  const origin = `${headers['x-forwarded-proto'] ?? 'http'}://${headers.host ?? 'localhost'}`
  return useNitroApp().fetch(Object.assign(new Request(origin + path, { headers }), parts))
}

async function collect(body: ReadableStream<Uint8Array>, count: (bytes: number) => void): Promise<Buffer> {
  const reader = body.getReader()
  const read = async (): Promise<Uint8Array | undefined> =>
    (await reader.read().catch(() => Promise.reject(new Refusal(400, 'The body was cut short')))).value
  const chunks: Uint8Array[] = []
  try {
    for (let chunk = await read(); chunk; chunk = await read()) {
      count(chunk.length)
      chunks.push(chunk)
    }
    return Buffer.concat(chunks)
  }
  catch (error) {
    // The rest is read and dropped: closing now would cut off the answer too.
    reader.releaseLock()
    body.pipeTo(new WritableStream()).catch(() => {})
    throw error
  }
}

class Exchange3 implements Exchange {
  readonly #event: H3Event

  constructor(event: H3Event) {
    this.#event = event
  }

  get method(): string {
    return this.#event.req.method
  }

  get path(): string {
    return this.#event.url.pathname + this.#event.url.search
  }

  get isSecure(): boolean {
    return this.#event.url.protocol === 'https:' || this.header('x-forwarded-proto') === 'https'
  }

  get address(): string | undefined {
    return this.#event.req.ip
  }

  get context(): Record<string, unknown> {
    return this.#event.context
  }

  get rules(): Record<string, unknown> {
    return getRouteRules(this.method, new URL(this.#event.req.url).pathname).routeRules ?? {}
  }

  get status(): number {
    return this.#event.res.status ?? 200
  }

  header(name: string): string | undefined {
    const { req, url } = this.#event
    return req.headers.get(name) ?? (name === 'host' ? url.host : undefined)
  }

  answerHeader(name: string): string | undefined {
    return this.#event.res.headers.get(name) ?? undefined
  }

  async readBody(count: (bytes: number) => void): Promise<Buffer> {
    const { req } = this.#event
    if (req.bodyUsed) refuse(400, 'A middleware has used the body up. It should read a clone of the request')
    return req.body ? collect(req.body, count) : Buffer.alloc(0)
  }

  onGone(leave: () => void): void {
    const { signal } = this.#event.req
    if (signal.aborted) leave()
    else signal.addEventListener('abort', leave)
  }

  setStatus(status: number, text?: string): void {
    this.#event.res.status = status
    this.#event.res.statusText = text
  }

  setHeaders(headers: Record<string, string | number>): void {
    for (const [name, value] of Object.entries(headers)) this.#event.res.headers.set(name, String(value))
  }

  waitUntil(work: Promise<unknown>): void {
    this.#event.req.waitUntil?.(work)
  }

  fetch(path: string, headers: Record<string, string>): Promise<Response> {
    const { ip, runtime, waitUntil } = this.#event.req
    // Without Node's own request and response, which are the visitor's.
    return fetchWith({ ip, waitUntil, runtime: runtime && { ...runtime, node: undefined } }, path, headers)
  }
}

export const nitro: Nitro = {
  exchangeOf: event => new Exchange3(event as H3Event),
  defineHandler: handle => (event: H3Event) => handle(new Exchange3(event)),
  isHttpError: (error): error is Error & { statusCode: number } =>
    error instanceof Error && (error.name === 'HTTPError' || '__nuxt_error' in error),
  fetch: (path, headers) => fetchWith({}, path, headers),
  useHooks: useNitroHooks,
  captureError: error => useNitroApp().captureError?.(error, { tags: ['canvas'] }),
  useStorage: useKV,
  useRuntimeConfig,
}

import type { IncomingMessage } from 'node:http'
import { Socket } from 'node:net'
import {
  defineEventHandler,
  getRequestIP,
  getRequestProtocol,
  getResponseHeader,
  getResponseStatus,
  isError,
  readRawBody,
  setResponseHeaders,
  setResponseStatus,
} from 'h3'
import type { H3Error, H3Event } from 'h3'
import { getRouteRules, useNitroApp, useRuntimeConfig, useStorage } from 'nitropack/runtime'
import { Refusal } from '../order/refusal'
import type { Exchange, Hooks, Nitro } from '../site/exchange'

function collect(request: IncomingMessage, count: (bytes: number) => void): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = []
    const onData = (chunk: Buffer): void => {
      try {
        count(chunk.length)
        chunks.push(chunk)
      }
      catch (error) {
        // The rest is read and dropped: closing now would cut off the answer too.
        request.off('data', onData)
        chunks.length = 0
        reject(error)
      }
    }
    const onCut = (): void => reject(new Refusal(400, 'The body was cut short'))
    request.on('data', onData)
    request.once('end', () => resolve(Buffer.concat(chunks)))
    request.once('error', onCut)
    request.once('close', onCut)
  })
}

function fetchWith(context: object | undefined, path: string, headers: Record<string, string>): Promise<Response> {
  const init = { headers, context, redirect: 'manual' } as const
  return useNitroApp().localFetch(path, init)
}

class Exchange2 implements Exchange {
  readonly #event: H3Event

  constructor(event: H3Event) {
    this.#event = event
  }

  get method(): string {
    return this.#event.method
  }

  get path(): string {
    return this.#event.node.req.originalUrl ?? this.#event.path
  }

  get isSecure(): boolean {
    // A Worker's request has lost its scheme on the way into Nitro.
    const { cloudflare } = this.context as { cloudflare?: { request?: { url?: string } } }
    return !!cloudflare?.request?.url?.startsWith('https:') || getRequestProtocol(this.#event) === 'https'
  }

  get address(): string | undefined {
    return getRequestIP(this.#event)
  }

  get context(): Record<string, unknown> {
    return this.#event.context
  }

  get rules(): Record<string, unknown> {
    return getRouteRules(this.#event) as Record<string, unknown>
  }

  get status(): number {
    return getResponseStatus(this.#event)
  }

  header(name: string): string | undefined {
    return this.#event.node.req.headers[name]?.toString()
  }

  answerHeader(name: string): string | undefined {
    return getResponseHeader(this.#event, name)?.toString()
  }

  async readBody(count: (bytes: number) => void): Promise<Buffer> {
    const request = this.#event.node.req
    if (request.socket instanceof Socket && request.readable && !request.readableDidRead) return collect(request, count)
    // A middleware, a serverless host or an internal call holds the whole body already.
    const body = Buffer.from(await readRawBody(this.#event, false) ?? '')
    count(body.length)
    return body
  }

  onGone(leave: () => void): void {
    const { req, res } = this.#event.node
    if (req.socket?.destroyed) return leave()
    // Not every host's response is Node's own.
    res.once?.('close', () => {
      if (!res.writableEnded) leave()
    })
  }

  setStatus(status: number, text?: string): void {
    setResponseStatus(this.#event, status, text)
  }

  setHeaders(headers: Record<string, string | number>): void {
    setResponseHeaders(this.#event, headers)
  }

  waitUntil(work: Promise<unknown>): void {
    this.#event.waitUntil?.(work)
  }

  fetch(path: string, headers: Record<string, string>): Promise<Response> {
    // As `event.fetch` does, which would also pass the visitor's cookies on. Nitro takes the host's part from it.
    return fetchWith(this.#event.context, path, headers)
  }
}

export const nitro: Nitro = {
  exchangeOf: event => new Exchange2(event as H3Event),
  defineHandler: handle => defineEventHandler(event => handle(new Exchange2(event))),
  isHttpError: (error): error is H3Error => isError(error),
  fetch: (path, headers) => fetchWith(undefined, path, headers),
  useHooks: () => useNitroApp().hooks as Hooks,
  captureError: error => useNitroApp().captureError(error, { tags: ['canvas'] }),
  useStorage: base => useStorage(base),
  useRuntimeConfig: () => useRuntimeConfig(),
}

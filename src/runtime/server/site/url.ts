import type { H3Event } from 'h3'

/** The URL that a Worker was asked for. Nitro's own request has lost its scheme. */
export function workerUrlOf({ context }: H3Event): URL | undefined {
  const { cloudflare } = context as { cloudflare?: { request?: { url?: string } } }
  return cloudflare?.request?.url ? new URL(cloudflare.request.url) : undefined
}

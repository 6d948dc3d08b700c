import type { H3Event } from 'h3'
import { joinURL, withoutBase } from 'ufo'
import { host } from '#canvas/host'
import { STATIC_DIR } from '../../core/bridge'
import { keepList } from '../cache/lists'
import { renderOrder, toDataUrl } from '../deliver/own'
import { sha256 } from '../order/digest'
import { FORMATS, routeFor } from '../order/formats'
import type { Format } from '../order/formats'
import { enforce } from '../order/limits'
import { pack, writeToken } from '../order/token'
import type { Token } from '../order/token'
import { revisionFor, useSettings } from '../site/settings'
import type { Described } from './describe'

/** The pictures to make of one drawing. */
export interface Variants {
  scales: number[]
  theme: string
  format: Format
}

/** URLs on the route: with the source in them if it fits, else with its hash and the page that can make it again. */
export function routeUrls(event: H3Event, described: Described, variants: Variants, maxLength: number): string[] {
  const { baseURL, route, secrets, limits } = useSettings()
  const { scales, theme, format } = variants
  const json = JSON.stringify(described.source)
  enforce(limits, 'maxBodyBytes', Buffer.byteLength(json), 'The list\'s size in bytes')
  const path = joinURL(baseURL, routeFor(route, format))
  const revision = revisionFor(described.hasInputs)

  function urlsWith(content: Token['content']): string[] | undefined {
    const urls = scales.map(scale => `${path}?c=${writeToken({ content, scale, theme, revision }, secrets[0]!)}`)
    return urls.every(url => url.length <= maxLength) ? urls : undefined
  }

  const packed = pack(json, Math.floor(maxLength * 3 / 4))
  const carried = packed && urlsWith({ packed })
  if (carried) return carried

  const hash = sha256(json)
  const kept = keepList(hash, json)
  event.waitUntil?.(kept)
  const page = withoutBase(event.node.req.originalUrl ?? event.path, baseURL)
  return urlsWith({ hash, page }) ?? urlsWith({ hash, page: '' }) ?? []
}

/** The pictures themselves, as `data:` URLs. They are private, and kept nowhere. */
export function inlineUrls({ source }: Described, { scales, theme, format }: Variants): Promise<string[]> {
  return Promise.all(scales.map(async (scale) => {
    const { bytes } = await renderOrder({ source, scale, format, theme, strict: false }, { cached: false })
    return toDataUrl(bytes, format)
  }))
}

/** Files of a prerendered site. */
export function fileUrls({ source }: Described, { scales, theme, format }: Variants): Promise<string[]> {
  const { baseURL, cdnURL } = useSettings()
  return Promise.all(scales.map(async (scale) => {
    const { bytes } = await renderOrder({ source, scale, format, theme, strict: false }, { cached: true })
    const name = sha256(bytes).slice(0, 16) + FORMATS[format].extension
    await host.writePrerendered(name, bytes)
    return joinURL(cdnURL || baseURL, STATIC_DIR, name)
  }))
}

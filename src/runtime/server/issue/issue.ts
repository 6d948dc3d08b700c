import { mkdir, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import type { H3Event } from 'h3'
import { joinURL, withoutBase } from 'ufo'
import { STATIC_DIR } from '../../core/bridge'
import type { IssuedPicture, PageOrder, Subject } from '../../core/bridge'
import { toPixelCount } from '../../core/geometry/units'
import type { Size } from '../../core/geometry/units'
import { keepList } from '../cache/lists'
import { sha256 } from '../order/digest'
import { FORMATS, routeFor, toFormat } from '../order/formats'
import type { Format } from '../order/formats'
import { enforce, fitScale } from '../order/limits'
import type { Source } from '../order/order'
import { messageOf } from '../order/refusal'
import { MAX_URL_LENGTH, pack, writeToken } from '../order/token'
import type { Token } from '../order/token'
import { renderOrder } from '../render'
import { withDefaults } from '../request/props'
import { fetchedSources, toInstructions } from '../resolve/check'
import { revisionFor } from '../resolve/resolve'
import { warnOnce } from '../site/log'
import { findDrawing } from '../site/named'
import { currentCapture, isNested } from '../site/nested'
import { useSettings } from '../site/settings'
import { shareOrigin } from './origin'

const MAX_SHARE_URL_LENGTH = 2048

interface Described extends Size {
  source: Source
  hasInputs: boolean
}

export async function describe(subject: Subject): Promise<Described> {
  const { limits } = useSettings()
  const { width, height } = subject
  if ('drawing' in subject) {
    const drawing = await findDrawing(subject.drawing)
    const stray = import.meta.dev && Object.keys(subject.props ?? {}).find(name => !Object.hasOwn(drawing.props, name))
    if (stray) warnOnce(`The drawing "${subject.drawing}" has no prop "${stray}". It has ${Object.keys(drawing.props).join(', ') || 'none'}.`)
    const given = Object.entries(withDefaults(subject.props ?? {}, drawing.props)).filter(([name, value]) => value !== drawing.props[name])
    return { source: { drawing: subject.drawing, props: Object.fromEntries(given), width, height }, width: width ?? drawing.width, height: height ?? drawing.height, hasInputs: true }
  }
  enforce(limits, 'maxInstructions', subject.steps.length, 'The number of instructions')
  const size = { width: subject.width, height: subject.height }
  return { ...size, source: { ...size, instructions: toInstructions(subject.steps) }, hasInputs: fetchedSources(subject.steps, limits).length > 0 }
}

/** URLs on the route: with the source in them if it fits, else with its hash and the page that can make it again. */
async function routeUrls(event: H3Event, { source, hasInputs }: Described, scales: number[], theme: string, format: Format, maxLength: number): Promise<string[]> {
  const { baseURL, route, secrets, limits } = useSettings()
  const json = JSON.stringify(source)
  enforce(limits, 'maxBodyBytes', Buffer.byteLength(json), 'The list\'s size in bytes')
  const urlsWith = (content: Token['content']): string[] | undefined => {
    const urls = scales.map(scale => `${joinURL(baseURL, routeFor(route, format))}?c=${writeToken({ content, scale, theme, revision: revisionFor(hasInputs) }, secrets[0]!)}`)
    return urls.every(url => url.length <= maxLength) ? urls : undefined
  }
  const packed = pack(json, Math.floor(maxLength * 3 / 4))
  const carried = packed && urlsWith({ packed })
  if (carried) return carried
  const hash = sha256(json)
  const kept = keepList(hash, json)
  event.waitUntil?.(kept)
  return urlsWith({ hash, page: withoutBase(event.node.req.originalUrl ?? event.path, baseURL) }) ?? urlsWith({ hash, page: '' }) ?? []
}

async function writeStatic(bytes: Buffer, format: Format): Promise<string> {
  const { prerenderDir, baseURL, cdnURL } = useSettings()
  const name = sha256(bytes).slice(0, 16) + FORMATS[format].extension
  await mkdir(prerenderDir!, { recursive: true })
  await writeFile(join(prerenderDir!, name), bytes)
  return joinURL(cdnURL || baseURL, STATIC_DIR, name)
}

async function issueOrThrow(event: H3Event, { subject, purpose, theme = '', ...order }: PageOrder): Promise<IssuedPicture[]> {
  const described = await describe(subject)
  const { width, height, source } = described
  if (!(width > 0 && height > 0)) return []
  const format = toFormat(order.format)
  const { type } = FORMATS[format]
  const scales = [...new Set(order.scales.map(scale => fitScale(useSettings().limits, described, scale)))].filter(scale => scale > 0)
  const { origin, length } = purpose === 'share' ? shareOrigin(event) : { origin: '', length: 0 }

  const urls = purpose === 'inline' || import.meta.prerender
    ? await Promise.all(scales.map(async (scale) => {
        const { bytes } = await renderOrder({ source, scale, format, theme, strict: false }, purpose !== 'inline')
        return purpose === 'inline' ? `data:${type};base64,${bytes.toString('base64')}` : writeStatic(bytes, format)
      }))
    : await routeUrls(event, described, scales, theme, format, Math.min(MAX_URL_LENGTH, MAX_SHARE_URL_LENGTH - length))
  return urls.map((url, index) => {
    const scale = scales[index]!
    return { url: url.startsWith('/') ? origin + url : url, scale, type, width: toPixelCount(width, scale), height: toPixelCount(height, scale) }
  })
}

/** The pictures for a page. A drawing that cannot have any never fails its page. */
export async function issue(event: H3Event, order: PageOrder): Promise<IssuedPicture[]> {
  currentCapture()?.orders.push(order)
  if (order.purpose === 'inline' && isNested()) return []
  try {
    return await issueOrThrow(event, order)
  }
  catch (error) {
    warnOnce(`A drawing has no ${order.purpose === 'share' ? 'share image' : 'placeholder'}. ${messageOf(error)}`)
    return []
  }
}

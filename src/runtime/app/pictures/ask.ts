// Loaded only when the browser needs a URL that its page did not come with. It cannot sign one itself.
import { joinURL } from 'ufo'
import { routes } from '#build/canvas/pictures.mjs'
import { MAX_URL_LENGTH } from '../../core/bridge'
import { findDates } from '../../core/dates'
import { compile } from '../../core/list/compile'
import { toInstructions } from '../../core/list/steps'
import type { Content } from './options'
import { keyOf, PICTURE_ATTRIBUTE } from './wanted'
import type { Picture, WantedPicture } from './wanted'

export interface Place {
  baseURL: string
  /** Another object after each navigation. */
  route: { fullPath: string }
}

const pages = new WeakMap<object, Promise<Document | undefined>>()

/** The page as the server renders it, with the signed URLs of its pictures. One request serves them all. */
function fetchPage({ baseURL, route }: Place): Promise<Document | undefined> {
  const page = pages.get(route) ?? fetch(joinURL(baseURL, route.fullPath), { headers: { accept: 'text/html' } })
    .then(async response => new DOMParser().parseFromString(await response.text(), 'text/html'))
    .catch(() => void pages.delete(route))
  pages.set(route, page)
  return page
}

async function pack(content: Content): Promise<string> {
  const source = 'drawing' in content
    ? { ...content, dates: findDates(content.props) }
    : { ...content, instructions: toInstructions(compile(content.instructions)) }
  const packed = new Blob([JSON.stringify(source)]).stream().pipeThrough(new CompressionStream('deflate-raw'))
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer())
  const base64 = btoa(Array.from(bytes, byte => String.fromCharCode(byte)).join(''))
  return base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')
}

/** As server/order/token.ts reads it, with no revision and no signature. */
async function unsignedUrl({ content, format, scale, theme = '' }: WantedPicture, baseURL: string): Promise<string> {
  const size = `${Math.round(scale * 1000)}${format === 'auto' ? 's' : ''}`
  const token = ['3', `z${await pack(content)}`, '', theme, size, ''].join('.')
  if (token.length > MAX_URL_LENGTH) throw new Error('its list or its props are too long for a URL')
  return new URL(`${joinURL(baseURL, routes[format === 'auto' ? 'png' : format])}?c=${token}`, location.origin).href
}

/** Only the route can tell whether it draws such a URL, and at what size. */
async function tryUrl(url: string, signal: AbortSignal): Promise<Picture> {
  const response = await fetch(url, { signal })
  const type = response.headers.get('content-type') ?? ''
  if (!response.ok || !type.startsWith('image/')) {
    const refusal = await response.json().catch(() => ({})) as { message?: string }
    throw new Error(refusal.message ?? 'the site has no server that draws')
  }
  const bitmap = await createImageBitmap(await response.blob())
  const { width, height } = bitmap
  bitmap.close()
  return { url, width, height, type }
}

/** The server's own URL if its page has this picture, or else an unsigned one. Throws why there is neither. */
export async function askFor(wanted: WantedPicture, place: Place, signal: AbortSignal): Promise<Picture> {
  const told = (await fetchPage(place))?.querySelector(`script[${PICTURE_ATTRIBUTE}="${keyOf(wanted)}"]`)?.textContent
  return told ? JSON.parse(told) as Picture : tryUrl(await unsignedUrl(wanted, place.baseURL), signal)
}

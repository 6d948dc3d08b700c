import { unescape as decodeHeader } from 'node:querystring'
import { deflateRawSync } from 'node:zlib'

export const ROUTE = '/api/canvas.png'

/** An unsigned URL with a source packed into it, as anyone can make. */
export const packedUrl = source =>
  `${ROUTE}?c=3.z${deflateRawSync(JSON.stringify(source), { level: 9 }).toString('base64url')}...1000.`

export const post = (site, body, query = '', init = {}) =>
  site.fetch(ROUTE + query, {
    method: 'POST',
    body: typeof body === 'string' || body instanceof Uint8Array ? body : JSON.stringify(body),
    ...init,
  })

export const queryFor = ({ instructions, ...rest }) =>
  `?${new URLSearchParams({ ...rest, instructions: JSON.stringify(instructions) })}`

export const square = (color, x = 0, y = 0, size = 20) =>
  [{ type: 'fillStyle', color }, { type: 'fillRect', x, y, width: size, height: size }]

/** 6,000 instructions that no URL can hold, ending in a square of `color`. */
export const longList = color => [
  ...Array.from(
    { length: 2999 },
    (_, index) => square(`hsl(${index * 137 % 360} 70% 50%)`, index * 7919 % 293, index * 104_729 % 143, 2 + index % 5),
  ).flat(),
  ...square(color),
]

/** Takes Skia many seconds and a gigabyte. */
export const runaway = (seed = 0) => [
  { type: 'lineWidth', width: 10 },
  { type: 'lineCap', value: 'round' },
  { type: 'setLineDash', segments: [0.001, 0.001] },
  { type: 'moveTo', x: 0, y: 10 + seed },
  { type: 'lineTo', x: 300, y: 140 },
  ...Array.from({ length: 20 }, () => ({ type: 'stroke' })),
]

const unescape = text => text.replaceAll('&quot;', '"').replaceAll('&lt;', '<').replaceAll('&gt;', '>')
  .replaceAll('&#39;', '\'').replaceAll('&amp;', '&')

/** The first placeholder and the meta tags in a page's HTML. */
export function readPage(html) {
  const image = /<img class="nuxt-canvas-layer"[^>]*>/.exec(html)?.[0] ?? ''
  const attribute = name => new RegExp(` ${name}="([^"]*)"`).exec(image)?.[1]
  const meta = Object.fromEntries([
    ...html.matchAll(/<meta (?:property|name)="([^"]+)" content="([^"]*)"/g),
  ].map(([, name, content]) => [name, unescape(content)]))
  return {
    html,
    meta,
    src: attribute('src'),
    srcset: attribute('srcset')?.split(', '),
    width: attribute('width'),
    height: attribute('height'),
  }
}

export const fetchPage = async (site, path, init) => readPage(await (await fetch(site.url + path, init)).text())

export const cacheOutcome = response => /canvas-cache;desc=(\w+)/.exec(response.headers.get('server-timing'))?.[1]

export const warningOf = response => decodeHeader(response.headers.get('x-canvas-warning') ?? '')

export const refusal = async response => ({ status: response.status, message: (await response.json()).message })

import { isAllowedHost } from '../../core/hosts'
import type { Lease } from '../order/lease'
import { quote, refuse } from '../order/refusal'
import { refuseIfSignedOnly } from '../request/read'
import { ImageLoader } from '../resolve/images'
import type { Exchange } from '../site/exchange'
import { useSettings } from '../site/settings'

const SIGNATURES: Record<string, RegExp> = {
  'image/png': /^\x89PNG/,
  'image/jpeg': /^\xFF\xD8\xFF/,
  'image/gif': /^GIF8/,
  'image/webp': /^RIFF.{4}WEBP/s,
  'image/avif': /^.{4}ftyp/s,
  'image/svg+xml': /<svg[\s>]/,
}

function mediaTypeOf(bytes: Uint8Array): string | undefined {
  const start = Buffer.from(bytes.subarray(0, 1024)).toString('latin1')
  return Object.keys(SIGNATURES).find(type => SIGNATURES[type]!.test(start))
}

/** Hands the browser an image whose host sends no CORS headers, so that the canvas stays exportable. */
export async function relayImage(exchange: Exchange, src: string, lease: Lease): Promise<Uint8Array> {
  refuseIfSignedOnly()
  const isAllowed = URL.canParse(src) && isAllowedHost(new URL(src), useSettings().imageHosts)
  if (!isAllowed) refuse(403, `The host of ${quote(src)} is not in canvas.imageHosts`)
  const { images: [image], warnings, freshFor } = await new ImageLoader({ lane: 'unsigned', lease }).load([src])
  if (!image) refuse(404, warnings[0]!)
  exchange.setHeaders({
    'content-type': mediaTypeOf(image.bytes) ?? refuse(404, `${quote(src)} is not an image`),
    'cache-control': `public, max-age=${Math.min(freshFor, 86_400)}`,
    // An SVG from another host must not run scripts as this site.
    'content-security-policy': 'default-src \'none\'; style-src \'unsafe-inline\'; sandbox',
    'content-disposition': 'attachment',
    'x-content-type-options': 'nosniff',
  })
  return image.bytes
}

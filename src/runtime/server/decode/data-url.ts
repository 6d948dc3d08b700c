import { needsOf } from '../../core/list/steps'
import type { Step } from '../../core/list/steps'
import { sha256 } from '../order/digest'
import { isDataUrl } from '../order/image-file'
import type { JobImage } from '../order/job'

export function readDataUrl(src: string): Buffer {
  const [, header = '', body = ''] = /^([^,]*),([^#]*)/.exec(src) ?? []
  // One character for each byte, since the escapes stand for bytes and need not be UTF-8.
  const binary = Buffer.from(body).toString('latin1')
    .replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)))
  return Buffer.from(binary, /;\s*base64\s*$/i.test(header) ? 'base64' : 'latin1')
}

/** The images that a list holds as `data:` URLs. */
export function embeddedImages(steps: readonly Step[]): JobImage[] {
  return [...needsOf(steps).imageSrcs].filter(isDataUrl).map((src) => {
    const bytes = readDataUrl(src)
    return { src, bytes, digest: sha256(bytes) }
  })
}

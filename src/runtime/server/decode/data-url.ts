import { needsOf } from '../../core/list/steps'
import type { Step } from '../../core/list/steps'
import { isDataUrl } from '../order/image-file'
import { toJobImage } from '../order/job'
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
  return [...needsOf(steps).imageSrcs].filter(isDataUrl).map(src => toJobImage(src, readDataUrl(src)))
}

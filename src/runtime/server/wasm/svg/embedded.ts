import { readDataUrl } from '../../decode/data-url'
import { messageOf, Refusal } from '../../order/refusal'
import { COST } from '../budget'
import type { Budget } from '../budget'
import type { Bitmap } from '../images/bitmap'
import { openingTag } from './frame'

const DATA_LINK = /href\s*=\s*("\s*data:[^"]*"|'\s*data:[^']*')/g
const ESCAPE = /&(?:#(x[\da-f]{1,2}|\d{1,3})|(\w+));/gi
const NAMED: Partial<Record<string, string>> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: '\'' }

export interface Embedded {
  svg: string
  /** By the URL that stands in for each. */
  bitmaps: Map<string, Bitmap>
  /** Why some were left out. */
  faults: Set<string>
}

function bytesIn(quoted: string): Buffer {
  const url = quoted.slice(1, -1).replace(ESCAPE, (escape, code?: string, name = '') =>
    code ? String.fromCharCode(Number(`0${code}`)) : NAMED[name] ?? escape)
  return readDataUrl(Buffer.from(url, 'latin1').toString())
}

/**
 * Opens the images within an SVG, under the limits of any other image. resvg gets an empty one of the same size in
 * place of each, since it knows no WebP and writes an image out again for each use.
 */
export function takeEmbedded(source: string, budget: Budget, open: (bytes: Buffer) => Bitmap): Embedded {
  budget.spend((source.match(DATA_LINK)?.length ?? 0) * COST.embedded)
  const bitmaps = new Map<string, Bitmap>()
  const faults = new Set<string>()
  const svg = source.replace(DATA_LINK, (_, quoted: string) => {
    try {
      const bitmap = open(bytesIn(quoted))
      const empty = `${openingTag(bitmap.width, bitmap.height)}<!-- ${bitmaps.size} --></svg>`
      // With the space that resvg writes.
      const url = `data:image/svg+xml;base64, ${btoa(empty)}`
      bitmaps.set(url, bitmap)
      return `href="${url}"`
    }
    catch (error) {
      if (error instanceof Refusal) throw error
      faults.add(messageOf(error))
      return 'href=""'
    }
  })
  return { svg, bitmaps, faults }
}

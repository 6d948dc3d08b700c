import type { Size } from '../../../core/geometry/units'
import { attributeOf } from '../../decode/svg-tags'
import type { Budget } from '../budget'
import { pixelGrid } from '../context/geometry'
import type { WasmSetup } from '../setup'
import { simplify } from './resvg'

const COMMENT_OR_ROOT = /<!--.*?(?:-->|$)|<svg(?=[\s>])(?:"[^"<]*"|'[^'<]*'|[^"'<>])*>/gs
/** What a browser fits an SVG into that states no size. */
const DEFAULT_SIZE = { width: 300, height: 150 }

export const openingTag = (width: number | string, height: number | string): string =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">`

/** resvg takes the size of the `viewBox`, where a browser takes only its shape. */
function naturalSizeOf(setup: WasmSetup, root: string, budget: Budget): Size {
  const [givenWidth, givenHeight] = ['width', 'height'].map(side => attributeOf(root, side)?.match(/^[^%]+$/)?.[0])
  const sized = openingTag(givenWidth ?? DEFAULT_SIZE.width, givenHeight ?? DEFAULT_SIZE.height)
  const inPixels = simplify(setup, `${sized}</svg>`, budget)
  const read = { width: Number(attributeOf(inPixels, 'width')), height: Number(attributeOf(inPixels, 'height')) }
  const [, , width, height] = attributeOf(root, 'viewBox')?.trim().split(/[\s,]+/).map(Number) ?? []
  if ((givenWidth && givenHeight) || !width || !height) return read
  let scale = Math.min(read.width / width, read.height / height)
  if (givenWidth) scale = read.width / width
  if (givenHeight) scale = read.height / height
  return { width: width * scale, height: height * scale }
}

/** Puts the file into one of its natural size, so that resvg resolves its root too. Nothing clips. */
export function frame(setup: WasmSetup, svg: string, budget: Budget): { svg: string, natural: Size } {
  const root = [...svg.matchAll(COMMENT_OR_ROOT)].find(([tag]) => tag.startsWith('<svg'))
  if (!root) throw new Error('it cannot be decoded')
  const [tag] = root
  const exact = naturalSizeOf(setup, tag, budget)
  const unclipped = attributeOf(tag, 'overflow') ? tag : tag.replace('<svg', '<svg overflow="visible"')
  // A browser stretches the drawing to whole pixels.
  const { size: natural, matrix } = pixelGrid(exact, 1)
  const stretch = `<g transform="scale(${matrix.a} ${matrix.d})">`
  const [before, after] = [svg.slice(0, root.index), svg.slice(root.index + tag.length)]
  return { svg: `${before}${openingTag(exact.width, exact.height)}${stretch}${unclipped}${after}</g></svg>`, natural }
}

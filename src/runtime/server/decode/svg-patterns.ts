import type { Bounds } from '../../core/geometry/units'
import { attributeOf } from './svg-tags'

const PATTERN = /<pattern\b([^<>]*)>([^<]*(?:<(?!\/?pattern\b)[^<]*)*)<\/pattern>/g
const SHAPE = /<(rect|circle|ellipse)\b[^<>]*>/g
const FILL = /(\sfill\s*=\s*["']url\(#)([^)]+)(?=\))/
/** Figma's is one `<use>`. A longer one is not copied for each shape. */
const MAX_CONTENT_LENGTH = 1000
/** So that a small file cannot become a huge one. */
const MAX_COPIES = 1000

function boxOf(shape: string, tag: string): Bounds {
  const number = (name: string): number => Number(attributeOf(tag, name) ?? 0)
  if (shape === 'rect') return { x: number('x'), y: number('y'), width: number('width'), height: number('height') }
  const [across, down] = shape === 'circle' ? [number('r'), number('r')] : [number('rx'), number('ry')]
  return { x: number('cx') - across, y: number('cy') - down, width: 2 * across, height: 2 * down }
}

function isInBoxUnits(attributes: string): boolean {
  const isPlaced = ['x', 'y', 'viewBox', 'patternUnits', 'patternTransform'].some(name => attributeOf(attributes, name))
  return attributeOf(attributes, 'patternContentUnits') === 'objectBoundingBox' && !isPlaced
}

/**
 * Figma fills a shape with an image through a pattern in units of the shape's box, which Skia takes for pixels. This
 * gives each plain shape a copy in the drawing's units, and drops a pattern that nothing uses any more.
 */
export function withPlacedPatterns(svg: string): string {
  const patterns = new Map([...svg.matchAll(PATTERN)]
    .filter(([, attributes = '', content = '']) => isInBoxUnits(attributes) && content.length <= MAX_CONTENT_LENGTH)
    .map(([, attributes = '', content]) => [attributeOf(attributes, 'id'), { attributes, content }]))
  if (!patterns.size) return svg
  let copies = 0
  const placed = svg.replace(SHAPE, (tag, shape: string, at: number) => {
    const pattern = patterns.get(FILL.exec(tag)?.[2] ?? '')
    if (!pattern || copies++ >= MAX_COPIES) return tag
    const { x, y, width, height } = boxOf(shape, tag)
    const tileWidth = width * Number(attributeOf(pattern.attributes, 'width'))
    const tileHeight = height * Number(attributeOf(pattern.attributes, 'height'))
    if (!Number.isFinite(x + y + tileWidth + tileHeight)) return tag
    return `<pattern id="placed-${at}" patternUnits="userSpaceOnUse" width="${tileWidth}" height="${tileHeight}" `
      + `patternTransform="translate(${x} ${y})"><g transform="scale(${width} ${height})">${pattern.content}</g>`
      + `</pattern>${tag.replace(FILL, `$1placed-${at}`)}`
  })
  const used = new Set([...placed.matchAll(/#([\w:.-]+)/g)].map(([, id]) => id))
  const isUnused = (attributes: string): boolean => isInBoxUnits(attributes) && !used.has(attributeOf(attributes, 'id'))
  return placed.replace(PATTERN, (pattern, attributes: string) => isUnused(attributes) ? '' : pattern)
}

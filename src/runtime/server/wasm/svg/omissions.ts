import { attributeOf, withAttribute } from '../../decode/svg-tags'

const SHAPE = /<(?:rect|circle|ellipse|path|polygon|polyline)\s[^<>]*>/g
const CLIP = /<clipPath\b[^<>]*>.*?(?:<\/clipPath>|$)/gs
const USE = /<use\s[^<>]*>/g
const LIGHTING = /<fe(?:Diffuse|Specular)Lighting\s[^<>]*>/g
const EMPTY_ELEMENT = /<(?:path|use|image)\s[^<>]*\/>/g
/** resvg takes a smaller scale for none. */
const LEAST_SCALE = 1 / 4000
/** So that a small file cannot become a huge one. */
const MAX_TRANSFORM_LENGTH = 200

const hrefOf = (use: string): string | undefined => attributeOf(use, '(?:xlink:)?href')

/** A clip's `<use>` of a transformed shape, which Illustrator writes, gets the transform and a copy without it. */
function withFlatClips(svg: string): string {
  const used = new Set(svg.match(CLIP)?.flatMap(clip => clip.match(USE)?.map(hrefOf) ?? []))
  if (!used.size) return svg
  const transforms = new Map<string | undefined, string>()

  function withCopy(shape: string): string {
    const [id, transform] = [attributeOf(shape, 'id'), attributeOf(shape, 'transform')]
    if (!transform || !used.has(`#${id}`) || transform.length > MAX_TRANSFORM_LENGTH) return shape
    transforms.set(`#${id}`, transform)
    const copy = withAttribute(withAttribute(shape, 'id', `${id}-flat`), 'transform', 'scale(1)')
    return `<defs>${copy.replace(/\/?>$/, '/>')}</defs>${shape}`
  }

  function toCopy(use: string): string {
    const transform = transforms.get(hrefOf(use))
    if (!transform) return use
    const offset = ['x', 'y'].map(name => Number.parseFloat(attributeOf(use, name) ?? '0'))
    const whole = `${attributeOf(use, 'transform') ?? ''} translate(${offset.join(' ')}) ${transform}`
    return Object.entries({ href: `${hrefOf(use)}-flat`, x: '0', y: '0', transform: whole })
      .reduce((tag, [name, value]) => withAttribute(tag, name, value), use.replace(/\sxlink:href/, ' href'))
  }

  return svg.replace(SHAPE, withCopy).replace(CLIP, clip => clip.replace(USE, toCopy))
}

/** A lighting's input becomes the primitive before it. */
function withInputBefore(lighting: string): string {
  const input = attributeOf(lighting, 'in')
  return input ? `<feOffset in="${input}"/>${lighting}` : lighting
}

/** A tiny scale, as on Figma's largest images, is shared with a group. */
function withSplitScale(tag: string): string {
  const [transform, kind, values = ''] = /^(scale|matrix)\(([^)]*)\)$/.exec(attributeOf(tag, 'transform') ?? '') ?? []
  const [a = 1, b = a, c = 0, d = 1] = values.trim().split(/[\s,]+/).map(Number)
  const sides = kind === 'scale' ? [Math.abs(a), Math.abs(b)] : [Math.hypot(a, b), Math.hypot(c, d)]
  if (!transform || Math.min(...sides) >= LEAST_SCALE) return tag
  const id = attributeOf(tag, 'id')
  const inner = withAttribute(withAttribute(tag, 'id', `${id}-inner`), 'transform', `scale(${1 / 256})`)
  return `<g ${id ? `id="${id}"` : ''} transform="${transform} scale(256)">${inner}</g>`
}

/** Says in another way what resvg reads but leaves out of its output. */
export const withoutOmissions = (svg: string): string =>
  withFlatClips(svg).replace(LIGHTING, withInputBefore).replace(EMPTY_ELEMENT, withSplitScale)

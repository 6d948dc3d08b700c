// An inline <svg> becomes an image, with what the page's styles say of it written into its attributes.
import serialize from 'dom-serializer'
import { Element, isTag, isText, Text } from 'domhandler'
import type { ChildNode } from 'domhandler'
import type { Size } from '../../core/geometry/units'
import { readColor } from './css/colors'
import { cssOf, parseValues } from './css/values'
import type { ImageLayer } from './layout/box'
import type { Shared } from './style/cascade'
import { SVG_PROPERTIES } from './style/paint'
import { isTransformed } from './style/properties'

/** HTML's parser puts names in lower case, and SVG's reads them only as they are spelled here. */
const MIXED_CASE = new Map([
  'viewBox', 'preserveAspectRatio', 'gradientUnits', 'gradientTransform', 'spreadMethod', 'patternUnits',
  'patternContentUnits', 'patternTransform', 'clipPathUnits', 'maskUnits', 'maskContentUnits', 'filterUnits',
  'primitiveUnits', 'stdDeviation', 'baseFrequency', 'numOctaves', 'stitchTiles', 'tableValues', 'edgeMode',
  'kernelMatrix', 'kernelUnitLength', 'preserveAlpha', 'targetX', 'targetY', 'xChannelSelector', 'yChannelSelector',
  'surfaceScale', 'diffuseConstant', 'specularConstant', 'specularExponent', 'limitingConeAngle', 'pointsAtX',
  'pointsAtY', 'pointsAtZ', 'markerWidth', 'markerHeight', 'markerUnits', 'refX', 'refY', 'pathLength', 'textLength',
].map(name => [name.toLowerCase(), name]))

const NAMESPACES = { 'xmlns': 'http://www.w3.org/2000/svg', 'xmlns:xlink': 'http://www.w3.org/1999/xlink' }
const MAX_LAYERS = 8
const NAME = /^(?:xlink:)?[a-z][\w-]*$/i
const LEFT_OUT = new Set(['script', 'style', 'title', 'desc', 'metadata'])
/** The cascade has read these, and the root's are those of its box. */
const READ = /^(?:class|style|on.*|data-.*|aria-.*|xmlns)$/
const OF_THE_BOX = ['x', 'y', 'opacity', 'transform', 'filter']
const COLORS = new Set(['fill', 'stroke', 'stop-color', 'flood-color', 'lighting-color'])

export interface SvgStyling {
  styleOf: (element: Element, parent: Shared) => Shared
  note: (element: Element, what: string) => void
}

function toPlainValue(name: string, css: string, { style, variables }: Shared): string {
  if (!COLORS.has(name) && !css.includes('var(')) return css
  const values = variables.fill(parseValues(css)) ?? []
  const color = COLORS.has(name) && readColor(values[0], { color: () => style.color, isDark: () => false })
  if (!color) return cssOf(values)
  const levels = [1, 3, 5].map(at => Number.parseInt(color.css.slice(at, at + 2), 16))
  return `rgba(${levels.join()},${color.alpha})`
}

function attributesOf({ attribs }: Element, shared: Shared, isRoot: boolean): Record<string, string> {
  const { style, declared } = shared
  const given = new Map(Object.entries(attribs).filter(([name]) => NAME.test(name) && !READ.test(name)))
  for (const name of SVG_PROPERTIES) {
    if (style[name] && (declared.has(name) || (isRoot && !given.has(name)))) given.set(name, style[name])
  }
  if (isRoot) OF_THE_BOX.forEach(name => given.delete(name))
  else if (declared.has('opacity')) given.set('opacity', String(style.opacity))
  return Object.fromEntries(
    [...given].map(([name, css]) => [MIXED_CASE.get(name) ?? name, toPlainValue(name, css, shared)]),
  )
}

interface Copy {
  node: ChildNode
  blendMode: ImageLayer['blendMode']
}

function copyChildren(element: Element, shared: Shared, styling: SvgStyling, mayBlend = false): Copy[] {
  return element.children.flatMap((child): Copy[] => {
    if (isText(child)) return mayBlend ? [] : [{ node: new Text(child.data), blendMode: 'normal' }]
    if (!isTag(child) || LEFT_OUT.has(child.name) || !NAME.test(child.name)) return []
    const own = styling.styleOf(child, shared)
    const blendMode = own.style['mix-blend-mode']
    if (own.style.display === 'none') return []
    if (isTransformed(own.style) || own.style.filter.length)
      styling.note(child, 'A CSS transform or filter in an <svg>')
    if (blendMode !== 'normal' && !mayBlend) styling.note(child, 'A blend mode below the top level of an <svg>')
    const href = child.attribs.href ?? child.attribs['xlink:href']
    if (href && child.name !== 'a' && !/^(?:#|data:)/.test(href)) {
      styling.note(child, 'Another file within an <svg>')
      return []
    }
    const children = copyChildren(child, own, styling).map(({ node }) => node)
    return [{ node: new Element(child.name, attributesOf(child, own, false), children), blendMode }]
  })
}

/** A shape that blends is an image of its own, so that it blends with the card behind it too. */
function toLayers(copies: Copy[]): Copy[][] {
  const layers: Copy[][] = []
  for (const copy of copies) {
    const isShown = isTag(copy.node) && copy.node.name !== 'defs'
    const last = layers.at(-1)
    if (last && (!isShown || (copy.blendMode === 'normal' && last[0]!.blendMode === 'normal'))) last.push(copy)
    else layers.push([copy])
  }
  return layers
}

/** Its width over its height, if its `viewBox` says. */
export function ratioOfSvg({ attribs }: Element): number | undefined {
  const [,, width = 0, height = 0] = (attribs.viewbox ?? '').trim().split(/[\s,]+/).map(Number)
  return width > 0 && height > 0 ? width / height : undefined
}

/** Returns a way to write it as `data:` URLs, once its size is known. */
export function toSvgLayers(element: Element, shared: Shared, styling: SvgStyling): (size: Size) => ImageLayer[] {
  const attributes = { ...NAMESPACES, ...attributesOf(element, shared, true) }
  const copies = copyChildren(element, shared, styling, true)
  const found = toLayers(copies)
  if (found.length > MAX_LAYERS) styling.note(element, `An <svg> whose blend modes make more than ${MAX_LAYERS} layers`)
  const layers = found.length > MAX_LAYERS ? [copies] : found
  return ({ width, height }) => layers.map((layer) => {
    // The others stay, for whatever refers to them.
    const others = layers.flatMap(other => other === layer ? [] : other.map(({ node }) => node))
    const children = [...layer.map(({ node }) => node), new Element('defs', {}, others)]
    const svg = serialize(new Element('svg', { ...attributes, width: `${width}`, height: `${height}` }, children), {
      xmlMode: true,
    })
    return { src: `data:image/svg+xml;base64,${Buffer.from(svg).toString('base64')}`, blendMode: layer[0]!.blendMode }
  })
}

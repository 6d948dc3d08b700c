import { IDENTITY } from '../../../core/geometry/matrix'
import type { Matrix } from '../../../core/geometry/matrix'

/** An element as resvg writes it. It leaves out most attributes that have their default. */
export interface SvgNode {
  name: string
  attributes: Partial<Record<string, string>>
  children: SvgNode[]
}

export interface SvgTree {
  root: SvgNode
  /** Paints, clips, masks, filters and what those show, by id. */
  definitions: Map<string, SvgNode>
}

/** resvg's output is this regular, and is not quite XML: it leaves `<` and `&` in an id. */
const TAG = /<(\/?)(\w+)((?: [\w:-]+="[^"]*")*)(\/?)>/g
const ATTRIBUTE = / ([\w:-]+)="([^"]*)"/g

/** The paint that resvg makes for a text has no id, but they come in the order of their use. */
function withNamedPaints(svg: string): string {
  let defined = 0
  let used = 0
  return svg.replaceAll(' id=""', () => ` id="#${defined++}"`).replaceAll('"url(#)"', () => `"url(##${used++})"`)
}

export function readTree(simplified: string): SvgTree {
  const top: SvgNode = { name: '', attributes: {}, children: [] }
  const open = [top]
  for (const [, closes, name = '', written = '', isEmpty] of withNamedPaints(simplified).matchAll(TAG)) {
    if (closes) {
      open.pop()
      continue
    }
    const attributes = Object.fromEntries([...written.matchAll(ATTRIBUTE)].map(([, key, value]) => [key, value]))
    const node = { name, attributes, children: [] }
    open.at(-1)!.children.push(node)
    if (!isEmpty) open.push(node)
  }
  const [defs, ...children] = top.children[0]!.children
  return {
    root: { name: 'g', attributes: {}, children },
    definitions: new Map(defs!.children.map(node => [node.attributes.id!, node])),
  }
}

export const numberOf = ({ attributes }: SvgNode, name: string, fallback = 0): number =>
  Number(attributes[name] ?? fallback)

export const numbersOf = ({ attributes }: SvgNode, name: string): number[] =>
  attributes[name]?.match(/-?[\d.]+/g)?.map(Number) ?? []

export function matrixOf(node: SvgNode, name = 'transform'): Matrix {
  if (!node.attributes[name]) return IDENTITY
  const [a = 1, b = 0, c = 0, d = 1, e = 0, f = 0] = numbersOf(node, name)
  return { a, b, c, d, e, f }
}

/** The definitions that an attribute names. Only `filter` can have several. */
export function linksOf({ definitions }: SvgTree, node: SvgNode, name: string): SvgNode[] {
  const ids = node.attributes[name]?.match(/^url\(#(.*)\)$/s)?.[1]?.split(') url(#') ?? []
  return ids.flatMap(id => definitions.get(id) ?? [])
}

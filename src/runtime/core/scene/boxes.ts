import type { Item } from '../flex/item'
import { layOut } from '../flex/place'
import type { Bounds, Point, Size } from '../geometry/units'
import { box } from '../shapes/box'
import type { BoxProps } from '../shapes/box'
import { image } from '../shapes/image'
import type { ImageProps } from '../shapes/image'
import type { ShapeProps } from '../shapes/props'
import { rect } from '../shapes/rect'
import { text } from '../shapes/text'
import type { ArrangedText } from '../shapes/text'
import { arrange, measureShape, naturalSizeOf, spansOf } from './arrange'
import { fixedContent, imageContent, textContent } from './content'
import { toContainer, toItem } from './items'
import type { NodeKind, SceneNode, Surroundings } from './node'
import { shapesIn } from './tree'

/** A node as an item of the layout. */
interface Member {
  node: SceneNode
  item: Item
  /** What it is drawn with, besides its box. */
  props: ShapeProps
  /** From its `x, y` to the corner of its bounds. */
  offset?: Point
  children?: Member[]
}

const NO_SIZE = { width: 0, height: 0 }

function textMember(node: SceneNode, surroundings: Surroundings): Member {
  const props: ArrangedText = { ...node.props, spans: spansOf(node) }
  node.drawn = { ...props, width: undefined, height: undefined }
  // Text that may shrink or be cut does not push its neighbours out.
  const isClipped = props.maxLines !== undefined || props.minFontSize !== undefined
  const content = textContent(node.steps.before, surroundings.measuring({ hasText: true, hasWrapping: true }))
  return { node, props, item: { ...toItem(props, content), isClipped } }
}

function imageMember(node: SceneNode, findNatural: () => Size | undefined): Member {
  const { props } = node
  const isSized = props.width !== undefined && props.height !== undefined
  const natural = isSized ? undefined : findNatural()
  // An image of a given size keeps it, as one with a content of that size would.
  const content = natural ? imageContent(natural) : fixedContent(NO_SIZE)
  const least = isSized && typeof toItem(props, content).size[0] === 'number' ? { flexShrink: 0 } : {}
  return { node, props, item: toItem({ ...least, ...props }, content) }
}

function memberOf(node: SceneNode, surroundings: Surroundings): Member {
  const { kind, props } = node
  surroundings.meter?.arrange(1)
  if (kind === text) return textMember(node, surroundings)
  if (kind === image) return imageMember(node, () => naturalSizeOf(props as ImageProps, surroundings))
  if (kind!.naturalSize) {
    arrange(node, surroundings)
    return imageMember(node, () => kind!.naturalSize!(props as never))
  }
  if (kind === rect) return { node, props, item: toItem(props, fixedContent(NO_SIZE)) }
  if (kind === flexBox) {
    const children = shapesIn(node).map(child => memberOf(child, surroundings))
    const container = toContainer(props as BoxProps, children.map(child => child.item))
    return { node, props, children, item: toItem(props, container) }
  }
  // Any other shape keeps its size, and its bounds go to its place.
  arrange(node, surroundings)
  node.drawn = { ...props, x: 0, y: 0 }
  const bounds = measureShape(node, surroundings)
  return { node, props, offset: bounds, item: toItem(props, fixedContent(bounds)) }
}

/** Edges go to whole units from the outermost box, so that they are sharp and neighbours still meet. */
function apply({ node, item, props, offset, children = [] }: Member, origin: Point): void {
  const { width, height } = item.box!
  const corner = { x: origin.x + item.box!.x, y: origin.y + item.box!.y }
  const isText = node.kind === text
  const box: Bounds = {
    // A shape's own `x` and `y` move it from its place, as under `position: relative`.
    x: Math.round(corner.x) - Math.round(origin.x) - (offset?.x ?? 0) + Number(props.x ?? 0),
    y: Math.round(corner.y) - Math.round(origin.y) - (offset?.y ?? 0) + Number(props.y ?? 0),
    // A text must have the room that it was measured in.
    width: isText ? Math.round(width) : Math.round(corner.x + width) - Math.round(corner.x),
    height: isText ? Math.ceil(height - 0.001) : Math.round(corner.y + height) - Math.round(corner.y),
  }
  node.drawn = { ...props, ...box }
  for (const child of children) apply(child, corner)
}

/** A box that lays out what is within it. */
export const flexBox: NodeKind<BoxProps> = {
  ...box,
  arrange(node, surroundings) {
    const root = memberOf(node, surroundings)
    layOut(root.item, surroundings, surroundings.width - Math.max(0, Number(node.props.x ?? 0)))
    apply(root, { x: 0, y: 0 })
  },
}

import type { Item } from '../../core/flex/item'
import { layOut } from '../../core/flex/place'
import type { Bounds, Point } from '../../core/geometry/units'
import { createPlayback } from '../../core/surface/playback'
import type { Playback } from '../../core/surface/playback'
import { measuringSurface } from '../paint/measuring'
import type { Resource } from '../paint/resource'
import { naturalSizeOf } from '../refinements/image'
import { spansOf } from '../refinements/spans'
import { shapesIn } from '../shapes/node'
import type { SceneNode } from '../shapes/node'
import type { BoxProps, ImageProps, ShapeProps } from '../shapes/props'
import { reshape } from '../shapes/render'
import type { SpannedProps } from '../shapes/text'
import { arrange } from '../shapes/tree'
import type { Surroundings } from '../shapes/tree'
import { boundsOfNode, fixedContent, imageContent, textContent } from './content'
import { toContainer, toItem } from './item'

/** A node as an item of the layout, and how its shape then takes its box. */
interface Member {
  node: SceneNode
  item: Item
  propsFor: (box: Bounds) => ShapeProps
  children?: Member[]
}

const NO_SIZE = { width: 0, height: 0 }

/** A shape's own `x` and `y` move it from its place, as under `position: relative`. */
const movedTo = (props: ShapeProps, box: Bounds): ShapeProps =>
  ({ ...props, ...box, x: box.x + Number(props.x ?? 0), y: box.y + Number(props.y ?? 0) })

class Arrangement {
  hasAllImages = true
  readonly fonts = new Set<Resource>()
  readonly #surroundings: Surroundings
  #measuring?: Playback

  constructor(surroundings: Surroundings) {
    this.#surroundings = surroundings
  }

  get #playback(): Playback {
    if (!this.#measuring) {
      const surface = measuringSurface(this.#surroundings, this.fonts)
      const image = (src: string): never => this.#sizeOf({ src }) as never
      this.#measuring = createPlayback({ ...surface, image, meter: this.#surroundings.meter })
    }
    return this.#measuring
  }

  memberOf(node: SceneNode): Member {
    const { kind, props } = node.shape!
    this.#surroundings.meter?.arrange(1)
    const propsFor = (box: Bounds): ShapeProps => movedTo(props, box)
    switch (kind.name) {
      case 'CanvasBox': {
        const children = shapesIn(node).map(child => this.memberOf(child))
        const container = toContainer(props as BoxProps, children.map(child => child.item))
        return { node, propsFor, children, item: toItem(props, container) }
      }
      case 'CanvasText': return this.#textOf(node)
      case 'CanvasImage': {
        const isSized = props.width !== undefined && props.height !== undefined
        const natural = isSized ? undefined : this.#sizeOf(props as ImageProps)
        // An image of a given size keeps it, as one with a content of that size would.
        const content = natural ? imageContent(natural) : fixedContent(NO_SIZE)
        const least = isSized && typeof toItem(props, content).size[0] === 'number' ? { flexShrink: 0 } : {}
        return { node, propsFor, item: toItem({ ...least, ...props }, content) }
      }
      case 'CanvasRect': return { node, propsFor, item: toItem(props, fixedContent(NO_SIZE)) }
      default: return this.#shapeOf(node)
    }
  }

  #sizeOf(props: ImageProps): Pick<Bounds, 'width' | 'height'> | undefined {
    const size = naturalSizeOf(props, this.#surroundings)
    this.hasAllImages &&= !!size
    return size
  }

  #textOf(node: SceneNode): Member {
    const shape = node.shape!
    const props: SpannedProps = { ...shape.props, spans: spansOf(node) }
    const unsized = reshape(shape, shape.kind, { ...props, width: undefined, height: undefined })
    // Text that may shrink or be cut does not push its neighbours out.
    const isClipped = props.maxLines !== undefined || props.minFontSize !== undefined
    const item = { ...toItem(props, textContent(unsized, this.#playback)), isClipped }
    return { node, item, propsFor: box => movedTo(props, box) }
  }

  /** Any other shape keeps its size, and its bounds go to its place. */
  #shapeOf(node: SceneNode): Member {
    const shape = node.shape!
    const isArranged = arrange(node, this.#surroundings)
    this.hasAllImages &&= isArranged
    node.drawn = reshape(shape, node.drawn!.kind, { ...shape.props, x: 0, y: 0 })
    const bounds = boundsOfNode(node, this.#playback)
    const propsFor = (box: Bounds): ShapeProps =>
      movedTo(shape.props, { ...box, x: box.x - bounds.x, y: box.y - bounds.y })
    return { node, propsFor, item: toItem(shape.props, fixedContent(bounds)) }
  }
}

/** Edges go to whole units from the outermost box, so that they are sharp and neighbours still meet. */
function apply({ node, item, propsFor, children = [] }: Member, origin: Point): void {
  const { width, height } = item.box!
  const corner = { x: origin.x + item.box!.x, y: origin.y + item.box!.y }
  const box = {
    x: Math.round(corner.x) - Math.round(origin.x),
    y: Math.round(corner.y) - Math.round(origin.y),
    width: Math.round(corner.x + width) - Math.round(corner.x),
    height: Math.round(corner.y + height) - Math.round(corner.y),
  }
  // A text must have the room that it was measured in.
  const measured = 'baselineAt' in item.inside && { width: Math.round(width), height: Math.ceil(height - 0.001) }
  node.drawn = reshape(node.shape!, (node.drawn ?? node.shape!).kind, propsFor({ ...box, ...measured }))
  for (const child of children) apply(child, corner)
}

/** Lays out an outermost box. */
export function arrangeBox(node: SceneNode, surroundings: Surroundings): boolean {
  const arrangement = new Arrangement(surroundings)
  const root = arrangement.memberOf(node)
  layOut(root.item, surroundings, surroundings.width - Math.max(0, Number(node.shape!.props.x ?? 0)))
  apply(root, { x: 0, y: 0 })
  return arrangement.hasAllImages && [...arrangement.fonts].every(font => font.done)
}

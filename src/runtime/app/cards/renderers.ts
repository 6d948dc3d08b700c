import type { FindImageSizes, LaidOutRenderers } from '../../core/bridge'
import type { OnError } from '../../core/list/errors'
import { nestedRenderer } from '../../core/scene/frame'
import type { SceneNode } from '../../core/scene/node'
import type { NestedProps } from '../../core/shapes/nested'
import { layOutTree } from '../ssr/layout'
import type { RenderedTree } from '../ssr/shapes'

/** Whether all of a card's shapes are within a `<CanvasRenderer>`, or are sketches. */
export const hasNoOwnShapes = ({ shapes, root }: RenderedTree): boolean =>
  shapes.every(shape => shape.parent !== root || shape.kind!.naturalSize)

/** The outermost, each with its number. */
export const renderersIn = ({ shapes, root }: RenderedTree): [number, SceneNode][] =>
  [...shapes.entries()].filter(([, node]) => node.kind === nestedRenderer && node.parent === root)

/** Each renderer in a card of HTML is a drawing of its own, at its own size. */
export async function layOutRenderers(
  tree: RenderedTree,
  findImageSizes: FindImageSizes,
  onError: OnError,
): Promise<LaidOutRenderers> {
  const renderers: LaidOutRenderers = new Map()
  for (const [number, node] of renderersIn(tree)) {
    const { natural } = node.props as NestedProps
    renderers.set(number, { ...natural, ...await layOutTree(node, natural, findImageSizes, onError) })
  }
  return renderers
}

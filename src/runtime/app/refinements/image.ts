import type { Size } from '../../core/geometry/units'
import type { SceneNode } from '../shapes/node'
import type { ImageProps } from '../shapes/props'
import { reshape } from '../shapes/render'
import type { Surroundings } from '../shapes/tree'

/** The size of what is shown of an image. Nothing until it has loaded. */
export const naturalSizeOf = ({ crop, src }: ImageProps, { imageSize }: Surroundings): Size | undefined =>
  crop ?? imageSize(src)

/** Round corners need both sides, also where the image is to give them. */
export function arrangeImage(node: SceneNode, surroundings: Surroundings): boolean {
  const shape = node.shape!
  const props = shape.props as ImageProps
  const natural = naturalSizeOf(props, surroundings)
  if (!natural) return false
  const scale = Number(props.width) / natural.width || Number(props.height) / natural.height || 1
  const sized: ImageProps = { ...props, width: natural.width * scale, height: natural.height * scale }
  node.drawn = reshape(shape, shape.kind, sized)
  return true
}

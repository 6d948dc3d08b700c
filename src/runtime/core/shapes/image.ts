import type { Bounds, Size } from '../geometry/units'
import type { ShapeKind } from './kind'
import { clipTo } from './paint'
import type { Length, ShapeProps } from './props'

export interface ImageProps extends ShapeProps {
  /** A path in `public/`, an imported file, a `data:` URL, or a URL on one of `canvas.imageHosts`. */
  src: string
  /** The corners' radius: one number, or an array of one to four in CSS order. */
  radius?: Length | readonly number[]
  /** The part of the image to show, in its own pixels. */
  crop?: Bounds
  /**
   * How the image fits `width` and `height`, as CSS `object-fit`.
   *
   * @default 'fill'
   */
  fit?: 'fill' | 'cover' | 'contain'
}

/** Round corners need both sides, also where the image is to give them. */
export const needsNaturalSize = ({ radius, width, height }: ImageProps): boolean =>
  !!radius && (width === undefined || height === undefined)

export function withBothSides(props: ImageProps, natural: Size): ImageProps {
  const scale = Number(props.width) / natural.width || Number(props.height) / natural.height || 1
  return { ...props, width: natural.width * scale, height: natural.height * scale }
}

export const image: ShapeKind<ImageProps> = {
  name: 'CanvasImage',
  describe(list, props, x, y) {
    const { src, width, height, fit, crop, radius } = props
    const part = crop && { sx: crop.x, sy: crop.y, sWidth: crop.width, sHeight: crop.height }
    const drawing = { type: 'drawImage', src, x, y, width, height, fit, ...part }
    if (!radius || needsNaturalSize(props)) list.push(drawing)
    else list.push({ type: 'save' }, ...clipTo({ x, y, width, height, radii: radius }), drawing, { type: 'restore' })
  },
}

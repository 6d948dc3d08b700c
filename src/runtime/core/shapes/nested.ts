// A renderer or a sketch within another drawing.
import { contain } from '../geometry/contain'
import type { Bounds, Size } from '../geometry/units'
import type { ShapeKind } from './kind'
import { clipTo } from './paint'
import type { ShapeProps } from './props'

export interface NestedProps extends ShapeProps {
  /** Its own size, as an image has one. */
  natural: Size
  /** Of a sketch's picture, once there is one. */
  src?: string
  /** Whether a sketch is drawn anew at the size of its box, rather than scaled to it. */
  fills?: boolean
}

/** Where its content lies within its box. Outside a layout, a percentage means its own size. */
export function contentBoxOf({ natural, width, height, fills }: NestedProps): Bounds {
  const box = { width: Number(width ?? Number.NaN), height: Number(height ?? Number.NaN) }
  if (Number.isNaN(box.width + box.height)) return { x: 0, y: 0, ...natural }
  return fills ? { x: 0, y: 0, ...box } : contain(natural, box)
}

export const frame: ShapeKind<NestedProps> = {
  name: 'CanvasRenderer',
  naturalSize: ({ natural }) => natural,
  hasOwnUnits: true,
  holds: 'shapes',
  describe(list, props) {
    const { natural } = props
    const { x, y, width, height } = contentBoxOf(props)
    const scaling = { x: width / natural.width || 0, y: height / natural.height || 0 }
    list.push({ type: 'translate', x, y }, { type: 'scale', ...scaling }, ...clipTo({ x: 0, y: 0, ...natural }))
  },
}

export const still: ShapeKind<NestedProps> = {
  name: 'CanvasSketch',
  naturalSize: ({ natural }) => natural,
  describe(list, props, x, y) {
    const box = contentBoxOf(props)
    if (props.src) list.push({ type: 'drawImage', src: props.src, ...box, x: x + box.x, y: y + box.y })
  },
}

import { serverSurface } from '../../core/bridge'
import type { Size } from '../../core/geometry/units'
import type { Context, Surface } from '../../core/surface/surface'
import { createTextEngine } from '../../core/text/engine'
import type { Resource } from './resource'
import { choose, loadFont } from './text'

let scratch: Context | undefined

/** A surface to measure text on. In the browser, the fonts that this needs start loading, and are added to `fonts`. */
export function measuringSurface(size: Size, fonts: Set<Resource>): Surface {
  if (import.meta.server) return serverSurface(size)
  scratch ??= document.createElement('canvas').getContext('2d') as unknown as Context
  return {
    width: size.width,
    height: size.height,
    ctx: scratch,
    createPath: data => new Path2D(data),
    image: () => undefined,
    text: createTextEngine(choose, { beforeUse: font => loadFont(font).forEach(resource => fonts.add(resource)) }),
  }
}

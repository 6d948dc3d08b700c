import { serverSurface } from '../../core/bridge'
import type { Size } from '../../core/geometry/units'
import type { Surface } from '../../core/surface/surface'
import type { Resource } from './resource'
import { surfaceOn, useScratch } from './surfaces'
import { loadingSelector } from './text'

/** A surface to measure text on. In the browser, the fonts that this needs start loading, and are added to `fonts`. */
export function measuringSurface(size: Size, fonts: Set<Resource>): Surface {
  if (import.meta.server) return serverSurface(size)
  return { ...surfaceOn(useScratch(), size), text: loadingSelector(font => fonts.add(font)) }
}

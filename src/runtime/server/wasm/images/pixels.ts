import type { Canvas, CanvasKit, ImageInfo, MallocObj, Surface } from 'canvaskit-wasm'
import type { Size } from '../../../core/geometry/units'
import { refuse } from '../../order/refusal'
import type { Keep } from '../engine'

export interface OpenSurface {
  surface: Surface
  /** It belongs to the surface, and must not be freed. */
  canvas: Canvas
  memory: MallocObj
}

export function infoOf(kit: CanvasKit, { width, height }: Size, alpha: 'Opaque' | 'Premul' | 'Unpremul'): ImageInfo {
  const { AlphaType, ColorType, ColorSpace } = kit
  return { width, height, alphaType: AlphaType[alpha], colorType: ColorType.RGBA_8888, colorSpace: ColorSpace.SRGB }
}

/** Room for pixels within the engine's memory. */
export function allocate(kit: CanvasKit, keep: Keep, { width, height }: Size): MallocObj {
  const memory = kit.Malloc(Int32Array, width * height)
  keep({ delete: () => kit.Free(memory) })
  return memory
}

/** Good only until the engine next allocates, which may move its memory. */
export const pixelsIn = (memory: MallocObj): Int32Array => memory.toTypedArray() as Int32Array

/** A clear surface whose pixels can be read in place. */
export function openSurface(kit: CanvasKit, keep: Keep, size: Size): OpenSurface {
  const memory = allocate(kit, keep, size)
  pixelsIn(memory).fill(0)
  const surface = keep(kit.MakeRasterDirectSurface(infoOf(kit, size, 'Premul'), memory, size.width * 4))
    ?? refuse(413, `This host cannot draw ${size.width} x ${size.height} pixels`)
  return { surface, canvas: surface.getCanvas(), memory }
}

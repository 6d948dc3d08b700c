import type { Size } from '../../core/geometry/units'
import type { Context, Layer } from '../../core/surface/surface'
import type { Budget } from './budget'
import { DrawingContext } from './context/drawing'
import type { Engine, Keep } from './engine'
import type { Bitmap } from './images/bitmap'
import { openSurface } from './images/pixels'

/** A layer that lasts as long as `keep` does. */
export function openLayer(engine: Engine, keep: Keep, budget: Budget, size: Size): Layer {
  const { surface, canvas, memory } = openSurface(engine.kit, keep, size)
  const bitmap: Bitmap = { ...size, whole: keepImage => keepImage(surface.makeImageSnapshot()) }
  // They have the part of the standard's interfaces that the player uses.
  const ctx: Pick<Context, 'canvas'> = new DrawingContext({ ...size, engine, budget, canvas, memory })
  return { ctx: ctx as Context, source: () => bitmap as Size as ImageBitmap }
}

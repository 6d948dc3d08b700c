import { createChooserWithEmoji } from '../../core/emoji/chooser'
import type { Size } from '../../core/geometry/units'
import { imaging } from '../../core/imaging/imaging'
import { withLayers } from '../../core/layers/layers'
import type { Context, Surface } from '../../core/surface/surface'
import { cutByDirection } from '../../core/text/bidi-pieces'
import { createTextEngine } from '../../core/text/engine'
import type { Typesetter } from '../../core/text/typesetter'
import { MeasuringContext } from './context/measuring'
import { withEngine } from './engine'
import type { WasmSetup } from './setup'
import { Shaper } from './text/shaper'

let typesetter: Typesetter | undefined

export function useTypesetter({ catalog }: WasmSetup): Typesetter {
  typesetter ??= createTextEngine(createChooserWithEmoji(catalog), { cutter: cutByDirection })
  return typesetter
}

export function surfaceOn(ctx: MeasuringContext, setup: WasmSetup, { width, height }: Size): Surface {
  return {
    width,
    height,
    // One that draws has the rest of what the player calls, and one that measures is never asked for it.
    ctx: ctx as MeasuringContext & Context,
    createPath: data => ({ data }),
    createLayer() {
      throw new Error('This surface only measures')
    },
    image: () => undefined,
    imaging,
    withLayers,
    text: useTypesetter(setup),
  }
}

/** The engine starts only once a text is measured. */
export function measuringSurface(setup: WasmSetup, size: Size): Surface {
  const ctx = new MeasuringContext({ width: 1, height: 1 }, (text, state) =>
    withEngine(setup, engine => engine.part(Shaper).shape(text, state)))
  return surfaceOn(ctx, setup, size)
}

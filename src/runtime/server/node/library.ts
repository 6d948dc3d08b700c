import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import type * as CanvasLibrary from '@napi-rs/canvas'
import { createChooserWithEmoji } from '../../core/emoji/chooser'
import type { Size } from '../../core/geometry/units'
import { imaging } from '../../core/imaging/imaging'
import { withLayers } from '../../core/layers/layers'
import type { Context, Layer, Surface, TextEngine } from '../../core/surface/surface'
import type { Subset } from '../../core/text/catalog'
import { cutByDirection } from '../../core/text/bidi-pieces'
import { createTextEngine } from '../../core/text/engine'
import { gapsTo } from '../../core/text/gaps'
import type { Warn } from '../../core/text/gaps'
import { Refusal } from '../order/refusal'
import { explainMissingBinary } from './binary'
import type { DrawingSetup } from './setup'

export type Library = typeof CanvasLibrary

let library: Library | Refusal | undefined
let text: TextEngine | undefined
let scratch: CanvasLibrary.Canvas | undefined

function load(libraryFrom: string): Library | Refusal {
  try {
    const loaded = createRequire(libraryFrom)('@napi-rs/canvas') as Library
    // The renderer that Chromium uses; the default differs from it in 0.7% of a text's pixels.
    loaded.setTextRenderer('system')
    return loaded
  }
  catch (error) {
    return explainMissingBinary(error)
  }
}

/** Loads the native library on first use. It is required at run time, so that no bundler meets the binary. */
export function useLibrary({ libraryFrom }: DrawingSetup): Library {
  library ??= load(libraryFrom)
  if (library instanceof Refusal) throw library
  return library
}

const registered = new Set<Subset>()

/** Gives the library the files of some subsets, the first time that they are used. */
export function registerFonts(subsets: Subset[], setup: DrawingSetup): void {
  const { GlobalFonts } = useLibrary(setup)
  for (const subset of subsets.filter(subset => !registered.has(subset))) {
    for (const [file, weight, style] of subset.faces) {
      const bytes = readFileSync(join(setup.fontDir, file))
      const key = GlobalFonts.register(bytes, subset.name, { weight, style: style as 'normal' })
      if (!key) throw new Error(`the font file ${file} cannot be read`)
    }
    registered.add(subset)
  }
}

export function toLayer(canvas: CanvasLibrary.Canvas): Layer {
  const ctx = canvas.getContext('2d') as Context
  return { ctx, source: () => ctx.canvas }
}

export function surfaceOn(canvas: CanvasLibrary.Canvas, setup: DrawingSetup, size: Size, warn?: Warn): Surface {
  const { createCanvas, Path2D } = useLibrary(setup)
  text ??= createTextEngine(createChooserWithEmoji(setup.catalog, warn && gapsTo(warn)), {
    beforeUse: ({ subsets }) => registerFonts(subsets, setup),
    cutter: cutByDirection,
  })
  return {
    width: size.width,
    height: size.height,
    ctx: toLayer(canvas).ctx,
    createLayer: ({ width, height }) => toLayer(createCanvas(width, height)),
    createPath: data => new Path2D(data),
    image: () => undefined,
    imaging,
    withLayers,
    text,
  }
}

/** For measuring text, which is quick and bounded, and so needs no process of its own. */
export function measuringSurface(setup: DrawingSetup, size: Size, warn?: Warn): Surface {
  scratch ??= useLibrary(setup).createCanvas(1, 1)
  return surfaceOn(scratch, setup, size, warn)
}

import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import type * as CanvasLibrary from '@napi-rs/canvas'
import type { Size } from '../../core/geometry/units'
import type { Context, Surface, TextEngine } from '../../core/surface/surface'
import type { Subset } from '../../core/text/catalog'
import { createTextEngine } from '../../core/text/engine'
import { createFontChooser } from '../../core/text/fonts'
import type { DrawingSetup } from '../order/job'

export type Library = typeof CanvasLibrary

let library: Library | undefined
let text: TextEngine | undefined
let scratch: CanvasLibrary.Canvas | undefined

/** Loads the native library on first use. It is required at run time, so that no bundler meets the binary. */
export function useLibrary({ libraryFrom }: DrawingSetup): Library {
  if (!library) {
    library = createRequire(libraryFrom)('@napi-rs/canvas') as Library
    // The renderer that Chromium uses; the default differs from it in 0.7% of a text's pixels.
    library.setTextRenderer('system')
  }
  return library
}

function createServerText(setup: DrawingSetup, warn?: (message: string) => void): TextEngine {
  const registered = new Set<Subset>()
  return createTextEngine(createFontChooser(setup.catalog, warn), ({ subsets }) => {
    for (const subset of subsets) {
      if (registered.has(subset)) continue
      for (const [file, weight, style] of subset.faces) {
        const key = useLibrary(setup).GlobalFonts.register(readFileSync(join(setup.fontDir, file)), subset.name, { weight, style: style as 'normal' })
        if (!key) throw new Error(`the font file ${file} cannot be read`)
      }
      registered.add(subset)
    }
  })
}

export function surfaceOn(canvas: CanvasLibrary.Canvas, setup: DrawingSetup, size: Size, warn?: (message: string) => void): Surface {
  const { Path2D } = useLibrary(setup)
  return {
    width: size.width,
    height: size.height,
    // The library implements the standard's interfaces under types of its own.
    ctx: canvas.getContext('2d') as unknown as Context,
    createPath: data => new Path2D(data) as unknown as globalThis.Path2D,
    image: () => undefined,
    text: text ??= createServerText(setup, warn),
  }
}

/** For measuring text, which is quick and bounded, and so needs no process of its own. */
export const measuringSurface = (setup: DrawingSetup, size: Size, warn?: (message: string) => void): Surface =>
  surfaceOn(scratch ??= useLibrary(setup).createCanvas(1, 1), setup, size, warn)

import { createResolver, defineNuxtModule } from '@nuxt/kit'
import { setUpApp } from './build/app'
import { checkOptions } from './build/check-options'
import { setUpChunks } from './build/chunks'
import type { BuildContext } from './build/context'
import { setUpDevTools } from './build/devtools'
import { setUpDrawings } from './build/drawings/drawings'
import { setUpFonts } from './build/fonts/fonts'
import { setUpPictures } from './build/pictures'
import { setUpServer } from './build/server/server'
import { setUpStyles } from './build/styles/styles'
import { DEFAULTS } from './options'
import type { ModuleOptions } from './options'

export type { CanvasFont, ModuleOptions } from './options'
export type { CanvasOgImageOptions } from './runtime/app/composables/useCanvasOgImage'
export type { CanvasPicture, CanvasPictureOptions } from './runtime/app/composables/useCanvasPicture'
export type {
  CanvasExportOptions,
  CanvasFrame,
  CanvasHit,
  CanvasHover,
  CanvasRendererProps,
  CanvasShapeEvent,
  CanvasStatus,
  CanvasTick,
} from './runtime/app/types'
export type { CanvasDrawing } from './runtime/core/drawings'
export type { CanvasSketchContext } from './runtime/core/sketch/define'
export type { Drawing, DrawInstruction, ImageFormat, InstructionList } from './runtime/core/list/instructions'
export type { Gradient, Pattern } from './runtime/core/table/styles'
export type { Bounds } from './runtime/core/geometry/units'
export type { CanvasError } from './runtime/core/list/errors'
export type { CanvasLimits } from './runtime/server/order/limits'
export type { CanvasRenderReport } from './runtime/server/deliver/report'

export default defineNuxtModule<ModuleOptions>({
  // The tests run Nuxt 3.21 and 4.7. Nuxt turns the module off outside this range, so 4.0 to 4.6 stay in it.
  meta: { name: 'nuxt-canvas', configKey: 'canvas', compatibility: { nuxt: '>=3.21.0 <5' } },
  defaults: DEFAULTS,
  async setup(given, nuxt) {
    const { resolve } = createResolver(import.meta.url)
    const options = checkOptions(given)
    const fonts = await setUpFonts(options.fonts, nuxt, resolve('.'))
    const context: BuildContext = { nuxt, options, fonts, runtime: path => resolve('runtime', path) }

    nuxt.options.build.transpile.push(context.runtime('.'))
    setUpApp(context)
    setUpPictures(context)
    const drawings = setUpDrawings(context)
    await setUpStyles(context, drawings.findHtmlCards)
    setUpServer(context, setUpChunks(context), drawings)
    if (nuxt.options.dev) setUpDevTools(context)
  },
})

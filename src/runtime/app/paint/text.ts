// Loaded only by pages that draw or measure text.
import { useRuntimeConfig } from '#app/nuxt'
import { catalog } from '#build/canvas/catalog.mjs'
import { STATIC_DIR } from '../../core/bridge'
import type { Step } from '../../core/list/steps'
import type { Subset } from '../../core/text/catalog'
import { createTextEngine, fontsIn, needsLevels } from '../../core/text/engine'
import { createFontChooser } from '../../core/text/fonts'
import type { ChosenFont } from '../../core/text/fonts'
import { gapsTo } from '../../core/text/gaps'
import { warnOnce } from '../../core/warn'
import { loadResource } from './resource'
import type { Resource } from './resource'

export const choose = createFontChooser(catalog, import.meta.dev ? gapsTo(warnOnce) : undefined)
export const engine = createTextEngine(choose)

/** A context takes these from its element's CSS. */
const NEUTRAL_TEXT_CSS = ';font:1em serif;font-synthesis:initial;letter-spacing:0;word-spacing:0;'
  + 'writing-mode:initial;-webkit-font-smoothing:auto'

const declared = new Set<Subset>()
/** By the font that was asked for, as CSS. */
const loads: Record<string, Resource> = {}

function declare(subset: Subset): void {
  if (declared.has(subset)) return
  declared.add(subset)
  const { baseURL, cdnURL } = useRuntimeConfig().app
  const dir = `${(cdnURL || baseURL).replace(/\/$/, '')}/${STATIC_DIR}/fonts`
  for (const [file, weight, style] of subset.faces) {
    document.fonts.add(new FontFace(subset.name, `url("${dir}/${file}")`, { weight, style }))
  }
}

/** Starts loading the files of a font. The browser picks one face of each subset, and fetches no other. */
export function loadFont({ style, subsets }: ChosenFont): Resource[] {
  return subsets.map((subset) => {
    declare(subset)
    const font = `${style}1px ${subset.name}`
    loads[font] ??= loadResource(document.fonts.load(font), 'A font')
    return loads[font]
  })
}

let direction: Resource | undefined

function loadDirection(): Resource {
  direction ??= loadResource(import('../../core/text/direction').then((loaded) => {
    engine.findLevels = loaded.levelsOf
  }), 'The code for text from right to left')
  return direction
}

/** Readies a canvas for the steps' text, and returns the fonts to wait for. */
export function prepare(steps: readonly Step[], { style }: HTMLCanvasElement): Resource[] {
  if (!style.fontFamily) {
    // The size stays, since the canvas may be sized in em.
    const { fontSize } = style
    style.cssText += NEUTRAL_TEXT_CSS
    style.fontSize = fontSize
  }
  const fonts = [...fontsIn(steps, choose)].flatMap(loadFont)
  return needsLevels(steps) ? [...fonts, loadDirection()] : fonts
}

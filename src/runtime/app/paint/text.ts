// Loaded only by pages that draw or measure text.
import { useRuntimeConfig } from '#app/nuxt'
import { catalog } from '#build/canvas/catalog.mjs'
import { STATIC_DIR } from '../../core/bridge'
import type { Step } from '../../core/list/steps'
import type { Subset } from '../../core/text/catalog'
import { createTextEngine, fontsIn } from '../../core/text/engine'
import { createFontChooser } from '../../core/text/fonts'
import type { ChosenFont } from '../../core/text/fonts'
import { warn } from '../development/warn'
import { loadResource } from './resource'
import type { Resource } from './resource'

export const choose = createFontChooser(catalog, import.meta.dev ? warn : undefined)
export const engine = createTextEngine(choose)

/** By subset, then by style and weight. */
const loads = new Map<Subset, Record<string, Resource>>()

function declare(subset: Subset): Record<string, Resource> {
  const { baseURL, cdnURL } = useRuntimeConfig().app
  for (const [file, weight, style] of subset.faces) {
    document.fonts.add(new FontFace(subset.name, `url("${(cdnURL || baseURL).replace(/\/$/, '')}/${STATIC_DIR}/fonts/${file}")`, { weight, style }))
  }
  const byStyle = {}
  loads.set(subset, byStyle)
  return byStyle
}

/** Starts loading the files of a font. The browser picks one face of each subset, and fetches no other. */
export const loadFont = ({ style, subsets }: ChosenFont): Resource[] => subsets.map(subset =>
  (loads.get(subset) ?? declare(subset))[style] ??= loadResource(document.fonts.load(`${style}1px ${subset.name}`), 'A font'))

/** Readies a canvas for the steps' text, and returns the fonts to wait for. */
export function prepare(steps: readonly Step[], { style }: HTMLCanvasElement): Resource[] {
  if (!style.fontFamily) {
    // A context takes these from its element's CSS. The size stays, since the canvas may be sized in em.
    const { fontSize } = style
    style.cssText += ';font:1em serif;font-synthesis:initial;letter-spacing:0;word-spacing:0;writing-mode:initial;-webkit-font-smoothing:auto'
    style.fontSize = fontSize
  }
  return [...fontsIn(steps, choose)].flatMap(loadFont)
}

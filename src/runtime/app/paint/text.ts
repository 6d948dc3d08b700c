// Loaded only by pages that draw or measure text.
import { useRuntimeConfig } from '#app/nuxt'
import { catalog, emojiPattern } from '#build/canvas/catalog.mjs'
import { STATIC_DIR } from '../../core/bridge'
import type { Step } from '../../core/list/steps'
import type { Subset } from '../../core/text/catalog'
import { createFontChooser } from '../../core/text/fonts'
import type { ChosenFont, FontChooser } from '../../core/text/fonts'
import { gapsTo } from '../../core/text/gaps'
import { fontsIn } from '../../core/text/needs'
import { createFontSelector } from '../../core/text/select'
import type { FontSelector } from '../../core/text/typesetter'
import { warnOnce } from '../../core/warn'
import { loadResource, onDemand } from './resource'
import type { Resource } from './resource'

const EMOJI = new RegExp(emojiPattern, 'u')
// An emoji is no gap while its code is on the way.
const gaps = import.meta.dev ? gapsTo(warning => EMOJI.test(warning) || warnOnce(warning)) : undefined
let choose = createFontChooser(catalog, gaps)
export const selector = createFontSelector((font, text) => choose(font, text))

const loadEmoji = onDemand(async () => {
  const { family, spell } = await import('./emoji')
  choose = createFontChooser([...catalog, family], import.meta.dev ? gapsTo(warnOnce) : undefined, spell)
}, 'The code for emoji')

/** Starts loading the built-in emoji for a text that needs them. Its choice holds only once they are in. */
function loadingChooser(onCode: (code: Resource) => void): FontChooser {
  return (font, text) => {
    if (EMOJI.test(text)) onCode(loadEmoji())
    return choose(font, text)
  }
}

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
function loadFont({ style, subsets }: ChosenFont): Resource[] {
  return subsets.map((subset) => {
    declare(subset)
    const font = `${style}1px ${subset.name}`
    loads[font] ??= loadResource(document.fonts.load(font), 'A font')
    return loads[font]
  })
}

/** For measuring: it starts loading each font that it uses. */
export function loadingSelector(onFont: (font: Resource) => void): FontSelector {
  return createFontSelector(loadingChooser(onFont), chosen => loadFont(chosen).forEach(font => onFont(font)))
}

/** Readies a canvas for the steps' text, and returns the fonts to wait for. */
export function prepare(steps: readonly Step[], { style }: HTMLCanvasElement): Resource[] {
  if (!style.fontFamily) {
    // The size stays, since the canvas may be sized in em.
    const { fontSize } = style
    style.cssText += NEUTRAL_TEXT_CSS
    style.fontSize = fontSize
  }
  const code: Resource[] = []
  return [...fontsIn(steps, loadingChooser(resource => code.push(resource)))].flatMap(loadFont).concat(code)
}

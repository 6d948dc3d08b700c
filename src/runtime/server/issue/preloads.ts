import { joinURL } from 'ufo'
import { STATIC_DIR } from '../../core/bridge'
import type { Preloads } from '../../core/bridge'
import { createChooserWithEmoji } from '../../core/emoji/chooser'
import { compile } from '../../core/list/compile'
import { needsOf } from '../../core/list/steps'
import type { Step } from '../../core/list/steps'
import { fontsIn, needsLevels } from '../../core/text/needs'
import type { Subset } from '../../core/text/catalog'
import { matchFace } from '../../core/text/faces'
import type { ChosenFont, FontChooser } from '../../core/text/fonts'
import { useSettings } from '../site/settings'

/** More would take the line from the page's own scripts. So would a configured emoji font, by its size. */
const MAX_FILES_OF_A_KIND = 4

let choose: FontChooser | undefined

function fontsOf(steps: readonly Step[]): ChosenFont[] {
  choose ??= createChooserWithEmoji(useSettings().catalog)
  return [...fontsIn(steps, choose)]
}

function isBuiltInEmoji(subset: Subset): boolean {
  const { emojiSet, subsets } = useSettings().catalog.at(-1)!
  return !!emojiSet && subsets.includes(subset)
}

function fontFilesOf(fonts: ChosenFont[]): string[] {
  const used = fonts.flatMap(({ style, subsets }) =>
    subsets.filter(subset => !subset.emoji).map(subset => ({ subset, file: matchFace(subset.faces, style)[0] })))
  // The larger files of the letters go first.
  used.sort((a, b) => Number(isBuiltInEmoji(a.subset)) - Number(isBuiltInEmoji(b.subset)))
  return [...new Set(used.map(({ file }) => file))].slice(0, MAX_FILES_OF_A_KIND)
}

/** Those that are the site's own, as the browser will ask for them. Another host's may have to go through the relay. */
function ownImages(srcs: string[]): string[] {
  const { baseURL } = useSettings()
  const paths = srcs.filter(src => /^\/(?![/\\])/.test(src)).slice(0, MAX_FILES_OF_A_KIND)
  return paths.map(path => path.startsWith(baseURL) ? path : joinURL(baseURL, path))
}

function urlsOf(scripts: Iterable<string>, fonts: string[]): Omit<Preloads, 'images'> {
  const { baseURL, cdnURL, buildAssetsDir } = useSettings()
  return {
    scripts: [...scripts].map(file => joinURL(cdnURL || baseURL, buildAssetsDir, file)),
    fonts: fonts.map(file => joinURL(cdnURL || baseURL, STATIC_DIR, 'fonts', file)),
  }
}

export function preloadsForSketch(name: string): Preloads {
  const defaultFont = fontFilesOf(fontsOf(compile([{ type: 'fillText', text: 'a', x: 0, y: 0 }])))
  return { ...urlsOf(useSettings().chunks.sketches[name] ?? [], defaultFont), images: [] }
}

export function preloadsFor(steps: readonly Step[], hasShapes: boolean): Preloads {
  const { chunks } = useSettings()
  const { hasImages, hasLayers, hasText, hasWrapping, hasTargets, imageSrcs } = needsOf(steps)
  const fonts = hasText ? fontsOf(steps) : []
  const scripts = new Set([
    ...hasText ? chunks.text : [],
    ...hasWrapping ? chunks.wrapping : [],
    ...hasWrapping && needsLevels(steps) ? chunks.direction : [],
    ...fonts.some(font => font.subsets.some(isBuiltInEmoji)) ? chunks.emoji : [],
    ...hasImages ? chunks.images : [],
    ...hasLayers ? chunks.layers : [],
    ...hasShapes || hasTargets ? chunks.shapes : [],
  ])
  return { ...urlsOf(scripts, fontFilesOf(fonts)), images: ownImages([...imageSrcs]) }
}

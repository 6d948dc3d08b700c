import { joinURL } from 'ufo'
import { STATIC_DIR } from '../../core/bridge'
import type { Preloads } from '../../core/bridge'
import { compile } from '../../core/list/compile'
import { needsOf } from '../../core/list/steps'
import type { Step } from '../../core/list/steps'
import { fontsIn, needsLevels } from '../../core/text/needs'
import { matchFace } from '../../core/text/faces'
import { createFontChooser } from '../../core/text/fonts'
import type { FontChooser } from '../../core/text/fonts'
import { useSettings } from '../site/settings'

/** More would take the line from the page's own scripts. So would an emoji font, by its size. */
const MAX_FILES_OF_A_KIND = 4

let choose: FontChooser | undefined

function fontFilesOf(steps: readonly Step[]): string[] {
  choose ??= createFontChooser(useSettings().catalog)
  const files = [...fontsIn(steps, choose)].flatMap(({ style, subsets }) =>
    subsets.filter(subset => !subset.emoji).map(({ faces }) => matchFace(faces, style)[0]))
  return [...new Set(files)].slice(0, MAX_FILES_OF_A_KIND)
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
  const defaultFont = fontFilesOf(compile([{ type: 'fillText', text: 'a', x: 0, y: 0 }]))
  return { ...urlsOf(useSettings().chunks.sketches[name] ?? [], defaultFont), images: [] }
}

export function preloadsFor(steps: readonly Step[], hasShapes: boolean): Preloads {
  const { chunks } = useSettings()
  const { hasImages, hasLayers, hasText, hasWrapping, hasTargets, imageSrcs } = needsOf(steps)
  const scripts = new Set([
    ...hasText ? chunks.text : [],
    ...hasWrapping ? chunks.wrapping : [],
    ...hasWrapping && needsLevels(steps) ? chunks.direction : [],
    ...hasImages ? chunks.images : [],
    ...hasLayers ? chunks.layers : [],
    ...hasShapes || hasTargets ? chunks.shapes : [],
  ])
  return { ...urlsOf(scripts, hasText ? fontFilesOf(steps) : []), images: ownImages([...imageSrcs]) }
}

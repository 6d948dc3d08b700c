import { copyFileSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createCanvas } from '@napi-rs/canvas'
import { afterAll } from 'vitest'
import { buildFonts } from '../../src/build/fonts/catalog'
import { withEmoji } from '../../src/build/fonts/emoji'
import { findFaces } from '../../src/build/fonts/sources'
import { createPlayback } from '../../src/runtime/core/surface/playback'
import { StyledText } from '../../src/runtime/core/text/styled'
import { surfaceOn } from '../../src/runtime/server/node/library'
import { ROOT } from './apps'

const nuxt = { options: { _layers: [{ cwd: ROOT, config: {} }], srcDir: ROOT, alias: {} } }
export const fontsOf = async fonts => withEmoji(await buildFonts(await findFaces(fonts, nuxt, ROOT)), `${ROOT}/src`)

const MANY_SCRIPTS = [
  '@fontsource/lora',
  '@fontsource/noto-sans-arabic',
  '@fontsource/noto-sans-hebrew',
  '@fontsource-variable/noto-sans-jp',
  '@fontsource/noto-color-emoji',
]

/** The server's own text engine, in this process. Once a suite. */
export async function useText(fonts = MANY_SCRIPTS) {
  const { catalog, files } = await fontsOf(fonts)
  const fontDir = mkdtempSync(join(tmpdir(), 'nuxt-canvas-fonts-'))
  afterAll(() => rmSync(fontDir, { recursive: true }))
  for (const [name, path] of files) copyFileSync(path, join(fontDir, name))
  const setup = { catalog, fontDir, libraryFrom: import.meta.url }
  const surfaceOf = (width = 1, height = 1) => surfaceOn(createCanvas(width, height), setup, { width, height })
  const playback = createPlayback(surfaceOf())

  /** `spans` may be one text. `meter` hears of each measure. */
  function style(spans, { font = '20px Inter', wordBreak, meter } = {}) {
    const paragraph = { spans: typeof spans === 'string' ? [{ text: spans }] : spans, wordBreak }
    return new StyledText(Object.assign(playback, { font: { font }, meter }), playback.text, paragraph)
  }
  return { catalog, files, fontDir, surfaceOf, style, ctx: playback.ctx, choose: playback.text.choose }
}

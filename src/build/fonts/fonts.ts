import type { Nuxt } from '@nuxt/schema'
import type { CanvasFont } from '../../options'
import { buildFonts } from './catalog'
import type { Fonts } from './catalog'
import { withEmoji } from './emoji'
import { useNuxtFonts } from './nuxt-fonts'
import type { FontFile } from './nuxt-fonts'
import { findFaces } from './sources'

type Entry = string | CanvasFont

const hasFiles = (entry: Entry): entry is string | FontFile => typeof entry === 'string' || !!entry.src

/** Reads the fonts. Those from @nuxt/fonts are added to the result once Nuxt is ready, which is before any build. */
export async function setUpFonts(entries: Entry[], nuxt: Nuxt, moduleDir: string): Promise<Fonts> {
  const read = async (found: (string | FontFile)[]): Promise<Fonts> =>
    withEmoji(await buildFonts(await findFaces(found, nuxt, moduleDir)), moduleDir)
  const fonts = await read(entries.filter(hasFiles))
  if (entries.every(hasFiles) || nuxt.options._prepare) return fonts
  const findFiles = useNuxtFonts(nuxt)
  nuxt.hook('ready', async () => {
    const found = await Promise.all(entries.map(async entry => hasFiles(entry) ? [entry] : findFiles(entry.family)))
    Object.assign(fonts, await read(found.flat()))
  })
  return fonts
}

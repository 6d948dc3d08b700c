import { FONT_SHORTHAND, toPixels } from '../surface/css'
import type { Size } from '../surface/playback'
import { covers } from './catalog'
import type { Catalog, Family, Subset } from './catalog'

export interface ChosenFont {
  /** Style, weight and the like, ready to stand before a size. */
  style: string
  size: string
  subsets: Subset[]
  /** The subsets' names, ready to stand after a size. */
  families: string
}

export type FontChooser = (font: string, text: string) => ChosenFont

const SIZE_KEYWORDS: Record<string, number> = {
  'xx-small': 9, 'x-small': 10, 'small': 13, 'medium': 16, 'large': 18, 'x-large': 24, 'xx-large': 32, 'xxx-large': 48,
  'smaller': 10 / 1.2, 'larger': 12,
}

// Near enough to a grapheme for choosing a file, and far cheaper than Intl.Segmenter.
const CLUSTER = /.(?:\u200D.|[\p{M}\p{Emoji_Modifier}\u{E0020}-\u{E007F}])*/gsu
const INVISIBLE = /[\p{Default_Ignorable_Code_Point}\p{Cc}]/gu
const MAX_REMEMBERED = 4096

export function fontSizeOf({ size }: ChosenFont, drawing: Size): number {
  return SIZE_KEYWORDS[size] ?? Number.parseFloat(toPixels(size, drawing)) / (size.endsWith('%') ? 10 : 1)
}

/**
 * Chooses the files for a text. Families that the catalog lacks are passed over, even if the host has them installed:
 * only then do both sides agree.
 */
export function createFontChooser(catalog: Catalog, warn?: (message: string) => void): FontChooser {
  const remembered = new Map<string, ChosenFont>()

  function familiesOf(list: string): Family[] {
    const names = list.split(',').map(name => name.trim().replace(/^["']|["']$/g, ''))
    const named = names.map(name => catalog.find(family => family.names.includes(name.toLowerCase())))
    if (!named[0]) warn?.(`The font family "${names[0]}" is unknown, so another stands in for it. Add its file or its Fontsource package to canvas.fonts.`)
    return [...new Set([...named.filter(family => !!family), ...catalog])]
  }

  function choose(font: string, text: string): ChosenFont {
    const [, style = '', size = '', list = ''] = FONT_SHORTHAND.exec(font) ?? []
    const families = familiesOf(list)
    const candidates = families.flatMap(family => family.subsets)
    const find = (characters: string, among = candidates): Subset | undefined =>
      among.find(subset => [...characters].every(character => covers(subset, character.codePointAt(0)!)))
    const used = new Set<Subset | undefined>()
    for (const cluster of new Set(text.replace(/[\t\n\f\r]/g, ' ').match(CLUSTER))) {
      // The shaper composes a letter and its accents, so the file to find is the one with the composed form.
      const visible = cluster.normalize().replace(INVISIBLE, '')
      if (!visible) continue
      const emojiFonts = /\uFE0F|\p{Emoji_Presentation}/u.test(cluster) ? candidates.filter(subset => subset.emoji) : []
      const whole = find(visible, emojiFonts) ?? find(visible)
      if (whole) used.add(whole)
      else {
        for (const character of visible) {
          const subset = find(character)
          used.add(subset)
          if (!subset) warn?.(`No font has "${character}" (U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}). Add one that does to canvas.fonts, such as a Noto package from Fontsource.`)
        }
      }
    }
    // The first font sets the baselines, so the first family is always there.
    const primary = families[0]!.subsets
    if (!primary.some(subset => used.has(subset))) used.add(find(' ', primary) ?? primary[0])
    const subsets = candidates.filter(subset => used.has(subset))
    return { style, size: size.toLowerCase(), subsets, families: subsets.map(subset => subset.name).join() }
  }

  return (font, text) => {
    const key = `${font}\n${text}`
    let chosen = remembered.get(key)
    if (!chosen) {
      if (remembered.size >= MAX_REMEMBERED) remembered.clear()
      chosen = choose(font, text)
      if (key.length < 1024) remembered.set(key, chosen)
    }
    return chosen
  }
}

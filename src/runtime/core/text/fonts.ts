import type { Size } from '../geometry/units'
import { FONT_SHORTHAND, toPixels } from '../surface/css'
import { covers } from './catalog'
import type { Catalog, Family, Subset } from './catalog'
import type { Gaps } from './gaps'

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
  'xx-small': 9,
  'x-small': 10,
  'small': 13,
  'medium': 16,
  'large': 18,
  'x-large': 24,
  'xx-large': 32,
  'xxx-large': 48,
  'smaller': 10 / 1.2,
  'larger': 12,
}

/** Near enough to a grapheme for choosing a file, and far cheaper than Intl.Segmenter. */
const CLUSTER = /.(?:\u200D.|[\p{M}\p{Emoji_Modifier}\u{E0020}-\u{E007F}])*/gsu
const INVISIBLE = /[\p{Default_Ignorable_Code_Point}\p{Cc}]/gu
const EMOJI = /\uFE0F|\p{Emoji_Presentation}/u
const MAX_REMEMBERED = 4096
const MAX_KEY_LENGTH = 1024

export function fontSizeOf({ size }: ChosenFont, drawing: Size): number {
  const amount = SIZE_KEYWORDS[size] ?? Number.parseFloat(toPixels(size, drawing))
  // A percentage is of the default font's 10 px.
  return size.endsWith('%') ? amount / 10 : amount
}

/** The families that a font names, then all others. */
function familiesFor(list: string, catalog: Catalog, gaps?: Gaps): Family[] {
  const names = list.split(',').map(name => name.trim().replace(/^["']|["']$/g, ''))
  const named = names.map(name => catalog.find(family => family.names.includes(name.toLowerCase())))
  if (!named[0]) gaps?.family(names[0]!)
  return [...new Set([...named.filter(family => !!family), ...catalog])]
}

function findCovering(characters: string, subsets: Subset[]): Subset | undefined {
  return subsets.find(subset => [...characters].every(character => covers(subset, character.codePointAt(0)!)))
}

/** One subset that has all of a cluster; failing that, one for each of its characters. */
function subsetsFor(cluster: string, candidates: Subset[], gaps?: Gaps): (Subset | undefined)[] {
  // The shaper composes a letter and its accents, so the file to find is the one with the composed form.
  const visible = cluster.normalize().replace(INVISIBLE, '')
  if (!visible) return []
  const preferred = EMOJI.test(cluster) ? candidates.filter(subset => subset.emoji) : []
  const whole = findCovering(visible, preferred) ?? findCovering(visible, candidates)
  if (whole) return [whole]

  return [...visible].map((character) => {
    const subset = findCovering(character, candidates)
    if (!subset) gaps?.character(character)
    return subset
  })
}

function chooseFont(font: string, text: string, catalog: Catalog, gaps?: Gaps): ChosenFont {
  const [, style = '', size = '', list = ''] = FONT_SHORTHAND.exec(font) ?? []
  const families = familiesFor(list, catalog, gaps)
  const candidates = families.flatMap(family => family.subsets)
  const clusters = new Set(text.replace(/[\t\n\f\r]/g, ' ').match(CLUSTER))
  const used = new Set([...clusters].flatMap(cluster => subsetsFor(cluster, candidates, gaps)))
  // The first font sets the baselines, so the first family is always there.
  const primary = families[0]!.subsets
  if (!primary.some(subset => used.has(subset))) used.add(findCovering(' ', primary) ?? primary[0])
  const subsets = candidates.filter(subset => used.has(subset))
  return { style, size: size.toLowerCase(), subsets, families: subsets.map(subset => subset.name).join() }
}

/**
 * Chooses the files for a text. Families that the catalog lacks are passed over, even if the host has them installed:
 * only then do both sides agree.
 */
export function createFontChooser(catalog: Catalog, gaps?: Gaps): FontChooser {
  const remembered = new Map<string, ChosenFont>()
  return (font, text) => {
    const key = `${font}\n${text}`
    const known = remembered.get(key)
    if (known) return known
    const chosen = chooseFont(font, text, catalog, gaps)
    if (remembered.size >= MAX_REMEMBERED) remembered.clear()
    if (key.length < MAX_KEY_LENGTH) remembered.set(key, chosen)
    return chosen
  }
}

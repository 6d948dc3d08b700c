import type { Size } from '../geometry/units'
import { FONT_SHORTHAND, toPixels } from '../surface/css'
import { covers } from './catalog'
import type { Catalog, Family, Subset } from './catalog'
import type { Gaps } from './gaps'

/** What to hand to a context for a text: the same, with stand-ins for the built-in emoji. */
export type Spell = (text: string, ctx?: Pick<CanvasTextDrawingStyles, 'direction'>) => string

export interface ChosenFont {
  /** Style, weight and the like, ready to stand before a size. */
  style: string
  size: string
  subsets: Subset[]
  /** The subsets' names, ready to stand after a size. */
  families: string
  spell: Spell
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
const REMEMBERED = { texts: 4096, fonts: 64, clusters: 1024 }
const SEPARATOR = '\0'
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
  const codePoints = Array.from(characters, character => character.codePointAt(0)!)
  return subsets.find(subset => codePoints.every(codePoint => covers(subset, codePoint)))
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

/** A `font`, read once. */
interface Candidates extends Pick<ChosenFont, 'style' | 'size'> {
  /** In the order in which they are tried. */
  all: Subset[]
  /** Those of the first family. */
  primary: Subset[]
  byCluster: (cluster: string) => (Subset | undefined)[]
}

/** Remembers a function's latest results. */
function remembering<Result>(find: (key: string) => Result, count: number): (key: string) => Result {
  const remembered = new Map<string, Result>()
  return (key) => {
    const known = remembered.get(key)
    if (known) return known
    const found = find(key)
    if (remembered.size >= count) remembered.clear()
    if (key.length < MAX_KEY_LENGTH) remembered.set(key, found)
    return found
  }
}

function candidatesFor(font: string, catalog: Catalog, gaps?: Gaps): Candidates {
  const [, style = '', size = '', list = ''] = FONT_SHORTHAND.exec(font) ?? []
  const families = familiesFor(list, catalog, gaps)
  const all = families.flatMap(family => family.subsets)
  const byCluster = remembering(cluster => subsetsFor(cluster, all, gaps), REMEMBERED.clusters)
  return { style, size: size.toLowerCase(), all, primary: families[0]!.subsets, byCluster }
}

function chooseFont({ style, size, all, primary, byCluster }: Candidates, text: string, spell: Spell): ChosenFont {
  const used = new Set<Subset | undefined>()
  for (const cluster of new Set(spell(text).replace(/[\t\n\f\r]/g, ' ').match(CLUSTER))) {
    for (const subset of byCluster(cluster)) used.add(subset)
  }
  // The first font sets the baselines, so the first family is always there.
  if (!primary.some(subset => used.has(subset))) used.add(findCovering(' ', primary) ?? primary[0])
  const subsets = all.filter(subset => used.has(subset))
  return { style, size, subsets, families: subsets.map(subset => subset.name).join(), spell }
}

/**
 * Chooses the files for a text. Families that the catalog lacks are passed over, even if the host has them installed:
 * only then do both sides agree.
 */
export function createFontChooser(catalog: Catalog, gaps?: Gaps, spell: Spell = text => text): FontChooser {
  const candidatesOf = remembering(font => candidatesFor(font, catalog, gaps), REMEMBERED.fonts)
  const choose = remembering((key) => {
    const end = key.indexOf(SEPARATOR)
    return chooseFont(candidatesOf(key.slice(0, end)), key.slice(end + 1), spell)
  }, REMEMBERED.texts)
  return (font, text) => choose(font.replaceAll(SEPARATOR, '') + SEPARATOR + text)
}

import { useRuntimeConfig } from '#app/nuxt'
import { catalog as built, emojiPattern } from '#build/canvas/sketch-fonts.mjs'
import { STATIC_DIR } from '../../core/bridge'
import { splitFont } from '../../core/sketch/text'
import { covers, edgesOf } from '../../core/text/catalog'
import type { Family } from '../../core/text/catalog'
import type { Spell } from '../../core/text/fonts'

const catalog: Family[] = [...built]
const EMOJI = new RegExp(emojiPattern, 'u')

/** The built-in emoji, once a text has needed them. */
let emoji: { family: Family, spell: Spell } | undefined

export const spell: Spell = (text, ctx) => emoji?.spell(text, ctx) ?? text

/** The families that a library has added itself, in lower case. */
export const ownFamilies = new Set<string>()

/** A private name, which the page's CSS never meets. */
const nameOf = (family: Family): string => `nuxt-canvas-sketch-${catalog.indexOf(family)}`

const has = ({ subsets }: Family, codePoint: number): boolean => subsets.some(subset => covers(subset, codePoint))

export const isCovered = (codePoint: number): boolean => catalog.some(family => has(family, codePoint))

function unicodeRangeOf(edges: number[]): string {
  return edges.flatMap((end, at) => at % 2 ? `U+${edges[at - 1]!.toString(16)}-${(end - 1).toString(16)}` : []).join()
}

const declared = new Set<Family>()

function declareFamilies(): void {
  if (declared.size === catalog.length) return
  const { baseURL, cdnURL } = useRuntimeConfig().app
  const dir = `${(cdnURL || baseURL).replace(/\/$/, '')}/${STATIC_DIR}/fonts`
  for (const family of catalog.filter(family => !declared.has(family))) {
    declared.add(family)
    // The face that is added last is tried first.
    for (const subset of [...family.subsets].reverse()) {
      const unicodeRange = unicodeRangeOf(edgesOf(subset))
      for (const [file, weight, style] of subset.faces) {
        document.fonts.add(new FontFace(nameOf(family), `url("${dir}/${file}")`, { weight, style, unicodeRange }))
      }
    }
  }
}

/** The families that some names ask for, then all others, as on the server. */
function familiesFor(names: string[]): Family[] {
  return [...new Set([...names.flatMap(name => catalog.filter(family => family.names.includes(name))), ...catalog])]
}

/** The font to draw with, for one that a sketch has set. */
export function fontFor(font: string): string {
  const { start, names } = splitFont(font)
  const own = names.filter(name => ownFamilies.has(name)).map(name => `"${name}"`)
  return start + [...own, ...familiesFor(names).map(nameOf)].join()
}

/** The fonts that a text takes its characters from. Asked for a list of families, a browser would load them all. */
function fontsWith(font: string, text: string): [font: string, text: string][] {
  const { start, names } = splitFont(font)
  const hasOwn = names.some(name => ownFamilies.has(name))
  const families = familiesFor(names).filter(family => !hasOwn || family === emoji?.family)
  const texts = new Map<Family | undefined, string>()
  for (const character of new Set(spell(text))) {
    const family = families.find(family => has(family, character.codePointAt(0)!))
    texts.set(family, (texts.get(family) ?? '') + character)
  }
  return families.filter(family => texts.has(family)).map(family => [start + nameOf(family), texts.get(family)!])
}

async function loadEmoji(): Promise<void> {
  const { family, spell } = await import('../paint/emoji')
  if (!emoji) catalog.push(family)
  emoji = { family, spell }
}

/** Loads what a text lacks. Returns nothing if it is all there. */
export function loadMissing(font: string, text: string): Promise<unknown> | undefined {
  if (!emoji && EMOJI.test(text)) return loadEmoji().then(() => loadMissing(font, text))
  declareFamilies()
  const missing = fontsWith(font, text).filter(wanted => !document.fonts.check(...wanted))
  if (missing.length) return Promise.all(missing.map(wanted => document.fonts.load(...wanted)))
}

/** Libraries measure text once and remember, so the fonts that are likely to be used must be in beforehand. */
export function loadLikelyFonts(words: string): Promise<unknown> {
  const named = catalog.map(family => family.names[0]!).filter((name, at) => !at || words.includes(name))
  const styles = ['', 'bold ', ...words.includes('italic') ? ['italic '] : []]
  return Promise.allSettled(named.flatMap(name => styles.map(style => loadMissing(`${style}1px ${name}`, `a${words}`))))
}

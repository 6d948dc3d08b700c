// Unicode's bidirectional algorithm.
import createBidi from 'bidi-js'
import type { Bidi } from 'bidi-js'

/** The library reads UTF-16 units, so a character beyond them is replaced by two of its type. */
const STAND_INS: Record<string, string> = { R: '\u05D0', AL: '\u0627', EN: '0', AN: '\u0660', NSM: '\u0300', ON: '*' }
const ASTRAL = /[\u{10000}-\u{10FFFF}]/gu
/** It also pairs these with their ASCII likes, which Unicode does not. Each is replaced by a rare bracket. */
const WIDE_BRACKETS = '（）［］｛｝｢｣'
const RARE_BRACKETS = '⦃⦄⦇⦈⦉⦊⦋⦌'
const WIDE_BRACKET = new RegExp(`[${WIDE_BRACKETS}]`, 'g')
/** Each would start a paragraph, at the cost of the whole text. A context draws none of them as a line's end. */
const CONTROL = /\p{Cc}/gu
/** Its time can grow with the square of the length, as on digits. A long text is read in parts, each with context. */
const PART = 2048
const CONTEXT = 512

let bidi: Bidi | undefined

/** The embedding level of each unit of a line that the text itself ends. An odd one runs from right to left. */
export function levelsOf(text: string, isRtl: boolean): Uint8Array {
  bidi ??= createBidi()
  const { getBidiCharTypeName, getEmbeddingLevels } = bidi
  const basic = text.replace(CONTROL, control => control === '\t' ? control : ' ').replace(ASTRAL, (character) => {
    const type = getBidiCharTypeName(character)
    return (type === 'BN' ? '\u200B' : STAND_INS[type] ?? 'a').repeat(2)
  }).replace(WIDE_BRACKET, bracket => RARE_BRACKETS[WIDE_BRACKETS.indexOf(bracket)]!)
  const levels = new Uint8Array(text.length)
  for (let from = 0; from < text.length; from += PART) {
    const before = Math.min(from, CONTEXT)
    const part = getEmbeddingLevels(basic.slice(from - before, from + PART + CONTEXT), isRtl ? 'rtl' : 'ltr')
    levels.set(part.levels.subarray(before, before + PART), from)
  }
  return levels
}

import type { EmojiSet } from '../text/catalog'
import type { Spell } from '../text/fonts'
import { FIRST_STAND_IN, PICTOGRAPH, sequencesOf } from './set'

const FLAG = '\\p{Regional_Indicator}{2}'
const KEYCAP = '[#*\\d]\\uFE0F?\\u20E3'
const MODIFIER = '[\\uFE0E\\uFE0F\\p{Emoji_Modifier}\\u{E0020}-\\u{E007F}]'
/** Bounds the search within one. The longest that Unicode recommends has 7. */
const MAX_ADDITIONS = 12
const SEQUENCE = new RegExp(
  `${FLAG}|${KEYCAP}|${PICTOGRAPH}(?:${MODIFIER}|\\u200D${PICTOGRAPH}){0,${MAX_ADDITIONS}}`, 'gu')
const SELECTORS = /[\uFE0E\uFE0F]/g
const INVISIBLE = /\p{Default_Ignorable_Code_Point}/u
const ASKS_FOR_TEXT = /^(?:\P{Emoji_Presentation}|.\uFE0E)$/u
/** The text engine's own test would bring all of its chunk to a sketch. */
const MAY_TURN = /[\u0590-\u08FF\u200F\u202B\u202E\u2067\uFB1D-\uFDFF\uFE70-\uFEFC\uD802\uD803\uD83A\uD83B]/

/** A private code point counts as a Latin letter in the order of a line. Isolated, it has no direction, as an emoji. */
const isolate = (standIns: string): string => `\u2066${standIns}\u2069`

/** A sequence that the set lacks is shown as its parts, as Unicode asks. */
function spellParts(sequence: string, standIns: Map<string, string>): string {
  const characters = [...sequence]
  let spelled = ''
  for (let from = 0; from < characters.length;) {
    let to = characters.length
    while (to > from + 1 && !standIns.has(characters.slice(from, to).join(''))) to--
    const part = characters.slice(from, to).join('')
    spelled += standIns.get(part) ?? part.replace(INVISIBLE, '')
    from = to
  }
  return spelled
}

export function createSpeller({ files, alsoText, ceded }: EmojiSet): Spell {
  const standIns = new Map(sequencesOf(files)
    .map((sequence, index) => [sequence, String.fromCodePoint(FIRST_STAND_IN + index)]))
  const ofOtherFonts = new Set(ceded)

  return (text, ctx) => {
    let mayTurn: boolean | undefined
    return text.replace(SEQUENCE, (written) => {
      const sequence = written.replace(SELECTORS, '')
      if (ofOtherFonts.has(sequence) || (ASKS_FOR_TEXT.test(written) && alsoText.includes(sequence))) return written
      const spelled = standIns.get(sequence) ?? spellParts(sequence, standIns)
      mayTurn ??= ctx?.direction === 'rtl' || MAY_TURN.test(text)
      return mayTurn ? isolate(spelled) : spelled
    })
  }
}

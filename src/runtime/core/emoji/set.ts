// The built-in emoji's fonts have no ligatures: each emoji is one private code point, its stand-in, in one file. So no
// engine's rules of fallback can split a sequence, or take a keycap's digit from the wrong font.
import type { EmojiSet, Family, Subset } from '../text/catalog'

/** High in plane 16, where no well-known icon font is. */
export const FIRST_STAND_IN = 0x10E000
/** In an entry, each of the five skin tones in turn. */
export const ANY_TONE = '~'
/** As a pattern: a character that an emoji is made of. The range has those that are newer than the engine. */
export const PICTOGRAPH = '(?![#*\\d])[\\p{Emoji}\\u{1F300}-\\u{1FAFF}]'

const NAME = 'nuxt-canvas-emoji'
const TONES = [...'🏻🏼🏽🏾🏿']

export function expandTones(entry: string): string[] {
  return entry.includes(ANY_TONE) ? TONES.flatMap(tone => expandTones(entry.replace(ANY_TONE, tone))) : [entry]
}

const sequencesIn = (entries: string): string[] => entries.split(' ').flatMap(expandTones)

/** In the order of their stand-ins. */
export const sequencesOf = (files: EmojiSet['files']): string[] => files.flatMap(([, entries]) => sequencesIn(entries))

/** The family that has the stand-ins, with a subset for each file. */
export function familyOf(emojiSet: EmojiSet): Family {
  let next = FIRST_STAND_IN
  const subsets = emojiSet.files.map(([file, entries], index): Subset => {
    const count = sequencesIn(entries).length
    const coverage = `${next.toString(36)} ${count.toString(36)}`
    next += count
    // For every weight, so that none is faked.
    return { name: `${NAME}-${index}`, coverage, faces: [[file, '1 1000', 'normal']] }
  })
  return { names: [NAME], subsets, emojiSet }
}

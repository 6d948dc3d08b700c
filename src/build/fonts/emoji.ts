import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { familyOf, PICTOGRAPH, sequencesOf } from '../../runtime/core/emoji/set'
import { covers } from '../../runtime/core/text/catalog'
import type { EmojiSet, Family, Subset } from '../../runtime/core/text/catalog'
import type { Fonts } from './catalog'

const VISIBLE = /\P{Default_Ignorable_Code_Point}/gu

function hasAll(subsets: Subset[], sequence: string): boolean {
  const codePoints = sequence.match(VISIBLE)!.map(character => character.codePointAt(0)!)
  return subsets.some(subset => codePoints.every(codePoint => covers(subset, codePoint)))
}

/** In colour or not. A font for text may well have a few faces and hearts. */
function isEmojiFont({ subsets }: Family, characters: string[]): boolean {
  return characters.filter(character => hasAll(subsets, character)).length > characters.length / 2
}

/** Adds the built-in emoji as the last family, unless an emoji font is configured. */
export async function withEmoji(fonts: Fonts, moduleDir: string): Promise<Fonts> {
  const dir = join(moduleDir, '../emoji')
  const files = JSON.parse(await readFile(join(dir, 'index.json'), 'utf8')) as EmojiSet['files']
  const sequences = sequencesOf(files)
  const characters = sequences.filter(sequence => [...sequence].length === 1)
  if (fonts.catalog.some(family => isEmojiFont(family, characters))) return fonts
  const subsets = fonts.catalog.flatMap(family => family.subsets)
  const colored = subsets.filter(subset => subset.emoji)
  const family = familyOf({
    files,
    alsoText: characters.filter(character => hasAll(subsets, character)).join(''),
    ceded: sequences.filter(sequence => hasAll(colored, sequence)),
  })
  return {
    catalog: [...fonts.catalog, family],
    files: new Map([...fonts.files, ...files.map(([name]) => [name, join(dir, name)] as const)]),
  }
}

/** All that a page knows of the set until it needs it: a pattern for the texts that do. A plain © does not. */
export function emojiPatternOf(emojiSet?: EmojiSet): string {
  if (!emojiSet) return '(?!)'
  const plain = emojiSet.alsoText.replace(/\p{Emoji_Presentation}/gu, '')
  return `\\u20E3|(?![${plain}](?!\\uFE0F))${PICTOGRAPH}`
}

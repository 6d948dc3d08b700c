import type { Catalog } from '../text/catalog'
import { createFontChooser } from '../text/fonts'
import type { FontChooser, Spell } from '../text/fonts'
import type { Gaps } from '../text/gaps'
import { createSpeller } from './spell'

const spellers = new WeakMap<Catalog, Spell>()

/** For the server, whose catalog has the built-in emoji from the start. */
export function createChooserWithEmoji(catalog: Catalog, gaps?: Gaps): FontChooser {
  const emojiSet = catalog.at(-1)?.emojiSet
  if (emojiSet && !spellers.has(catalog)) spellers.set(catalog, createSpeller(emojiSet))
  return createFontChooser(catalog, gaps, spellers.get(catalog))
}

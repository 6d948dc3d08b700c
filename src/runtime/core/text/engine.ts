import type { FontChooser } from './fonts'
import { setParagraph } from './paragraph'
import { createFontSelector } from './select'
import type { BeforeUse } from './select'
import type { FontSelector, Typesetter } from './typesetter'

export function withWrapping(selector: FontSelector, findLevels?: Typesetter['findLevels']): Typesetter {
  const typesetter: Typesetter = {
    ...selector,
    findLevels,
    paragraph: (playback, paragraph, measuresOnly) => setParagraph(playback, typesetter, paragraph, measuresOnly),
  }
  return typesetter
}

export function createTextEngine(
  choose: FontChooser,
  { beforeUse, findLevels }: Pick<Typesetter, 'findLevels'> & { beforeUse?: BeforeUse } = {},
): Typesetter {
  return withWrapping(createFontSelector(choose, beforeUse), findLevels)
}

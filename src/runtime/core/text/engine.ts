import type { FontChooser } from './fonts'
import { setParagraph } from './paragraph'
import { cutBySpan } from './pieces'
import { createFontSelector } from './select'
import type { BeforeUse } from './select'
import type { FontSelector, Typesetter } from './typesetter'

export function withWrapping(selector: FontSelector, cutter = cutBySpan): Typesetter {
  const typesetter: Typesetter = {
    ...selector,
    cutter,
    paragraph: (playback, paragraph, measuresOnly) => setParagraph(playback, typesetter, paragraph, measuresOnly),
  }
  return typesetter
}

export function createTextEngine(
  choose: FontChooser,
  { beforeUse, cutter }: Partial<Pick<Typesetter, 'cutter'>> & { beforeUse?: BeforeUse } = {},
): Typesetter {
  return withWrapping(createFontSelector(choose, beforeUse), cutter)
}

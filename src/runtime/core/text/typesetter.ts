import type { Playback } from '../surface/playback'
import type { TextEngine } from '../surface/surface'
import type { ChosenFont, FontChooser } from './fonts'
import type { FindLevels } from './pieces'

/** The text engine, with the parts that the player has no need of. */
export interface Typesetter extends TextEngine {
  choose: FontChooser
  setFont: (playback: Playback, chosen: ChosenFont, size: number) => void
  /** Handed in, so that a page whose text runs from left to right never loads it. */
  findLevels?: FindLevels
}

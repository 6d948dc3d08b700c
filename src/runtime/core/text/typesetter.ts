import type { Playback } from '../surface/playback'
import type { TextEngine } from '../surface/surface'
import type { ChosenFont, FontChooser } from './fonts'
import type { Cutter } from './pieces'

/** The part of the text engine that text on one line needs. */
export interface FontSelector extends Pick<TextEngine, 'select'> {
  choose: FontChooser
  setFont: (playback: Playback, chosen: ChosenFont, size: number) => void
}

/** The text engine, with the parts that the player has no need of. */
export interface Typesetter extends FontSelector, Required<TextEngine> {
  /** Handed in, so that a page whose text runs from left to right never loads the code for other text. */
  cutter: Cutter
}

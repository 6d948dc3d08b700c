import type { Size } from '../../core/geometry/units'
import type { CanvasSketch } from '../../core/sketch/define'

/** What a page knows of a sketch without loading it. */
export interface SketchInfo extends Size {
  /** The families that its code names, `italic` if it says so, and its characters beyond ASCII. */
  words: string
  isThemed: boolean
  /** Only in the browser. */
  load: () => Promise<{ default: CanvasSketch }>
}

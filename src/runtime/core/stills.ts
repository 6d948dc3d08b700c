// A drawing within another is an image of it, which the server draws first, as sharp as it is shown.
import type { Size } from './geometry/units'

/** Issued URLs hold this, so its form must stay. Without a size, the sketch has that of the box it is drawn in. */
export interface SketchStill extends Partial<Size> {
  drawing: string
  props: object
}

export const SKETCH_SCHEME = 'sketch:'
/** Followed by the number of a renderer in a card of HTML. */
export const RENDERER_SCHEME = 'renderer:'
/** What those become in a checked list, with the number of the picture. */
export const STILL_SCHEME = 'still:'

export const srcOfSketch = ({ drawing, ...rest }: SketchStill): string =>
  SKETCH_SCHEME + JSON.stringify({ drawing, ...rest })

export const isOfSketch = (src: string, drawing: string): boolean =>
  src.startsWith(`${SKETCH_SCHEME}{"drawing":${JSON.stringify(drawing)},`)

export const isOfAStill = (src: string): boolean => src.startsWith(SKETCH_SCHEME) || src.startsWith(RENDERER_SCHEME)

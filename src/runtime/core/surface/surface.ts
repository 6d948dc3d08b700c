import type { Bounds, Point, Size } from '../geometry/units'
import type { ImagePlacement } from '../imaging/images'
import type { Pixels } from '../table/pixels'
import type { Paragraph } from '../table/text'
import type { Playback } from './playback'

/** The part of a 2D context that browsers and the server's canvas library share. */
export type Context = Omit<OffscreenCanvasRenderingContext2D, 'canvas'> & { canvas: Size, lang?: string }

export interface DecodedImage extends Size {
  source: CanvasImageSource
}

/** A theme: colours by name. */
export type Colors = Record<string, string>

export interface TextBox extends Point {
  text: string
  width: number
  height?: number
  lineHeight?: number
  maxLines?: number
  align?: CanvasTextAlign
  verticalAlign?: 'top' | 'middle' | 'bottom'
  minFontSize?: number
}

/** Handed in, so that a page without text never loads it. */
export interface TextEngine {
  /** Gives the context the current font, with the files that `text` needs. */
  select: (playback: Playback, text: string) => void
  box: (playback: Playback, box: TextBox) => void
  /** Handed in too, for a list that has one. Returns the box that it takes. */
  paragraph?: (playback: Playback, paragraph: Paragraph, measuresOnly?: boolean) => Bounds
}

export interface Imaging {
  drawImage: (playback: Playback, placement: ImagePlacement) => void
  putPixels: (playback: Playback, pixels: Pixels) => void
}

/** All that a list is played on and with. Its size is in the drawing's units; the context knows the pixels. */
export interface Surface extends Size {
  ctx: Context
  createPath: (data: string) => Path2D
  image: (src: string) => DecodedImage | undefined
  text?: TextEngine
  imaging?: Imaging
  colors?: Colors
}

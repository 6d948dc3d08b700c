import type { Matrix } from '../geometry/matrix'
import type { Bounds, Size } from '../geometry/units'
import type { ImagePlacement, Paragraph, Pixels } from './content'
import type { Playback } from './playback'

/** Pixels in the form that one engine's contexts can draw. Only that engine looks inside. */
export type ImageSource = object

/** Likewise, a path that was made from SVG path data. */
export type Path = object

type EngineSpecific = 'canvas' | 'drawImage' | 'createPattern' | 'getTransform' | 'fill' | 'stroke' | 'clip'
  | 'isPointInPath' | 'isPointInStroke'

/** The part of a 2D context that browsers and the server's engines share. */
export interface Context extends Omit<OffscreenCanvasRenderingContext2D, EngineSpecific> {
  canvas: Size
  lang?: string
  drawImage(image: ImageSource, ...placement: number[]): void
  createPattern(image: ImageSource, repetition: string | null): CanvasPattern | null
  getTransform(): Matrix
  fill(fillRule?: CanvasFillRule): void
  fill(path: Path, fillRule?: CanvasFillRule): void
  stroke(path?: Path): void
  clip(fillRule?: CanvasFillRule): void
  clip(path: Path, fillRule?: CanvasFillRule): void
  isPointInPath(x: number, y: number, fillRule?: CanvasFillRule): boolean
  isPointInPath(path: Path, x: number, y: number, fillRule?: CanvasFillRule): boolean
  isPointInStroke(x: number, y: number): boolean
  isPointInStroke(path: Path, x: number, y: number): boolean
}

export interface DecodedImage extends Size {
  source: ImageSource
}

/** A theme: colours by name. */
export type Colors = Record<string, string>

/** A step, as far as a surface knows of one. */
export interface Playable {
  type: string
  values: object
  index: number
  definition: { play(ctx: Context, values: object, playback: Playback): void }
}

/** Handed in, so that a page without text never loads it. */
export interface TextEngine {
  /** Gives the context the current font, with the files that `text` needs. Returns the text to hand to it. */
  select: (playback: Playback, text: string) => string
  /** Lays wrapped text out, and draws it unless it `measuresOnly`. Returns the box that it takes. */
  paragraph?: (playback: Playback, paragraph: Paragraph, measuresOnly?: boolean) => Bounds
}

/** Hears of work before it is done, and throws where there has been too much. */
export interface Meter {
  /** A text's fonts and line breaks are to be found. */
  read: (text: string, spans: number) => void
  measure: (text: string) => void
  /** Small steps, such as asking whether a line may end at one place. */
  step: (count: number) => void
  /** Shapes are to be laid out. */
  arrange: (shapes: number) => void
  /** The outlines of some steps are to be followed. */
  trace(steps: readonly Playable[]): void
}

export interface Imaging {
  drawImage: (playback: Playback, placement: ImagePlacement) => void
  putPixels: (playback: Playback, pixels: Pixels) => void
}

/** A second canvas to paint on. */
export interface Layer {
  ctx: Context
  /** What it shows now, for `drawImage`. */
  source: () => ImageSource
}

/** All that a list is played on and with. Its size is in the drawing's units; the context knows the pixels. */
export interface Surface extends Size {
  ctx: Context
  createPath: (data: string) => Path
  /** Its size is in pixels. */
  createLayer: (size: Size) => Layer
  image: (src: string) => DecodedImage | undefined
  text?: TextEngine
  imaging?: Imaging
  /** The steps, with those between a `beginLayer` and its end played on a layer. */
  withLayers?(steps: readonly Playable[]): readonly Playable[]
  colors?: Colors
  /** Present where laying out would hold up a server. */
  meter?: Meter
}

/** The part of a 2D context that browsers and the server's canvas library share. */
export type Context = Omit<OffscreenCanvasRenderingContext2D, 'canvas'> & { canvas: Size, lang?: string }

export interface Size {
  width: number
  height: number
}

export interface Point {
  x: number
  y: number
}

/** A box in the drawing's own units. */
export interface Bounds extends Point, Size {}

export interface DecodedImage extends Size {
  source: CanvasImageSource
}

/** A theme: colours by name. */
export type Colors = Record<string, string>

/** The font as the list gave it. The context gets it only with a text, since the text decides which files it needs. */
export interface FontState {
  font: string
  fontStretch?: CanvasFontStretch
  fontVariantCaps?: CanvasFontVariantCaps
}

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
}

/** All that a list is played with. `width` and `height` are in the drawing's units; the context knows the pixels. */
export interface Surface extends Size {
  ctx: Context
  createPath: (data: string) => Path2D
  image: (src: string) => DecodedImage | undefined
  text?: TextEngine
  colors?: Colors
}

export interface Playback extends Surface {
  scaleX: number
  scaleY: number
  /** Replaced, never changed, so that `save` need not copy it. */
  font: FontState
  saved: FontState[]
  /** The font that the context holds, where that is known. */
  selected?: string
}

export const DEFAULT_FONT: FontState = { font: '10px sans-serif' }

/** The pixels along a side. Both sides round alike, so the placeholder and the canvas share one grid. */
export const toPixelCount = (length: number, ratio: number): number => length > 0 ? Math.max(1, Math.round(length * ratio)) : 0

/** Clears the canvas and gives the context the state from which every list starts. */
export function resetPlayback(playback: Playback): void {
  const { ctx } = playback
  if (ctx.reset) ctx.reset()
  // Safari before 17.2 has no reset(); setting a side does the same.
  else ctx.canvas.width += 0
  ctx.setTransform(playback.scaleX, 0, 0, playback.scaleY, 0, 0)
  // Without these, hinting and the page's language and direction would make the two sides differ.
  ctx.textRendering = 'geometricPrecision'
  ctx.lang = 'en'
  ctx.direction = 'ltr'
  playback.font = DEFAULT_FONT
  playback.saved = []
  playback.selected = undefined
}

export function createPlayback(surface: Surface): Playback {
  const { canvas } = surface.ctx
  const playback: Playback = {
    ...surface,
    scaleX: canvas.width / surface.width || 1,
    scaleY: canvas.height / surface.height || 1,
    font: DEFAULT_FONT,
    saved: [],
    selected: undefined,
  }
  resetPlayback(playback)
  return playback
}

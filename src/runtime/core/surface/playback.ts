import type { Surface } from './surface'

/** The font as the list gave it. The context gets it only with a text, which decides what files it needs. */
export interface FontState {
  font: string
  fontStretch?: CanvasFontStretch
  fontVariantCaps?: CanvasFontVariantCaps
}

/** A surface while a list is played on it: the state that the context cannot hold itself. */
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

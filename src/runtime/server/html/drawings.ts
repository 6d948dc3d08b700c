// A renderer or a sketch in a card is laid out as an image of its size. app/nested/nested.ts writes its element.
import type { Element } from 'domhandler'
import { isOfAStill } from '../../core/stills'
import type { Replaced } from './layout/box'

const sideOf = (given?: string): number => Math.max(0, Number(given) || 0)

export function drawingOf({ attribs: { src = '', width, height } }: Element): Replaced {
  const natural = { width: sideOf(width), height: sideOf(height) }
  const layers = isOfAStill(src) ? [{ src, blendMode: 'normal' as const }] : []
  return { layersAt: () => layers, natural, ratio: natural.width / natural.height || undefined }
}

/** What its `sizing` means on a page. Only a sketch that fills its box is ever out of its own shape. */
export function hintsOfDrawing({ attribs: { width, sizing, fills } }: Element): string {
  const fixed = `display:inline-block;vertical-align:top;max-width:100%;width:${sideOf(width)}px`
  const fluid = `display:block;width:100%;min-width:0${sizing === 'fill' ? ';height:100%;min-height:0' : ''}`
  return `${sizing === 'fixed' ? fixed : fluid};overflow:clip;object-fit:${fills === undefined ? 'contain' : 'fill'}`
}

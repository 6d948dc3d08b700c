import { drawings } from '#canvas/drawings'
import type { CanvasDrawing } from '../../core/drawings'
import { quote, refuse } from '../order/refusal'

export async function findDrawing(name: string): Promise<CanvasDrawing> {
  const load = drawings.get(name)
  if (!load) {
    const hint = import.meta.dev ? `. The files in canvas/ are: ${[...drawings.keys()].join(', ') || 'none'}` : ''
    refuse(404, `There is no drawing named ${quote(name)}${hint}`)
  }
  const drawing = (await load()).default
  if (typeof drawing?.draw !== 'function') {
    throw new TypeError(`[nuxt-canvas] canvas/${name} must export defineCanvasDrawing({ ... }) as its default.`)
  }
  return drawing
}

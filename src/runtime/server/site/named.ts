import { drawings } from '#canvas/drawings'
import { build } from '#canvas/build'
import type { CanvasDrawing } from '../../core/drawings'
import { quote, refuse } from '../order/refusal'

/** A named drawing as the server knows it: with a `draw`, a card with `kinds`, or a sketch with a `script`. */
export interface Named extends Omit<CanvasDrawing, 'draw'>, Partial<Pick<CanvasDrawing, 'draw'>> {
  script?: string
  /** Only a sketch has this, though the server has none of its code. */
  mount?: unknown
  /** Of a card, whose defaults are its own affair: a value of each prop's type, or null where any will do. */
  kinds?: Record<string, unknown>
  /** Of a card whose template is not plainly all shapes. */
  mayBeHtml?: boolean
  /** Why a sketch has no script. */
  fault?: string
}

export const isSketch = (drawing: Named): boolean => 'mount' in drawing

export async function findDrawing(name: string): Promise<Named> {
  const load = drawings.get(name)
  if (!load) {
    const hint = `. The app's drawings are: ${[...drawings.keys()].join(', ') || 'none'}. `
      + 'A built-in card is among them once your code or config names it'
    refuse(404, `There is no drawing named ${quote(name)}${import.meta.dev ? hint : ''}`)
  }
  const drawing = (await load()).default
  if (drawing?.fault) refuse(501, `The sketch "${name}" cannot be drawn on the server: ${drawing.fault}`)
  if (drawing?.script && build.engine === 'wasm') {
    refuse(501, `The sketch "${name}" cannot run on this host. Give it a draw(), or prerender its page`)
  }
  if (!drawing?.script && !drawing?.kinds && typeof drawing?.draw !== 'function') {
    throw new TypeError(`[nuxt-canvas] canvas/${name} must export defineCanvasDrawing({ ... }) `
      + 'or defineCanvasSketch({ ... }) as its default.')
  }
  return drawing
}

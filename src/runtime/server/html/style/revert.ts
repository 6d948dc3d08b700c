// Declarations with their places in the cascade, which `revert` and `revert-layer` go back through.
import { isWord } from '../css/values'
import type { Value } from '../css/values'

/** The app's layers count up from 0, between the attributes that say something of style and `style` itself. */
export const LAYER = { browser: -2, hints: -1, inline: Number.MAX_SAFE_INTEGER }

export interface Layered {
  values: Value[]
  layer: number
}

/** Of one property's declarations, the weakest first: those that are not reverted, the strongest first. */
export function* inForce<Given extends Layered>(declarations: Given[]): Generator<Given> {
  let ceiling = Infinity
  for (const declaration of declarations.toReversed()) {
    const { values, layer } = declaration
    if (layer >= ceiling) continue
    const only = values.length === 1 ? values[0] : undefined
    if (isWord(only, 'revert')) ceiling = LAYER.hints
    else if (isWord(only, 'revert-layer')) ceiling = layer
    else yield declaration
  }
}

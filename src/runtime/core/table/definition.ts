import type { Playback } from '../surface/playback'
import type { Context } from '../surface/surface'
import { fail, number, optional } from './fields'
import type { Field, Fields, Values } from './fields'

/** One instruction: its fields, and what it does. */
export interface Definition<F extends Fields = Fields, V = Values<F>> {
  fields: F
  play: (ctx: Context, values: V, playback: Playback) => void
  /** Throws `Invalid` where the standard throws. Runs only if no field was ignored, as in the standard. */
  check?: (values: V) => void
}

export function define<F extends Fields>(
  fields: F,
  play: Definition<F>['play'],
  check?: Definition<F>['check'],
): Definition<F> {
  return { fields, play, check }
}

/** A property that goes to the context as it is. */
export function property<Name extends keyof Context, Value extends Context[Name]>(
  name: Name,
  value: Field<Value>,
): Definition<{ value: Field<Value> }, { value: Value }> {
  const play = (ctx: Context, values: { value: Value }): void => {
    ctx[name] = values.value
  }
  // With all three keys, every definition has one shape, which keeps the player's loop fast.
  return { fields: { value }, play, check: undefined }
}

export const notNegative = (...names: string[]) => (values: Record<string, unknown>): void => {
  for (const name of names) {
    if (values[name] as number < 0) fail('must not be negative', name)
  }
}

export const POINT = {
  /** The horizontal coordinate, or in `translate` and `scale` the horizontal amount. */
  x: number,
  /** The vertical coordinate, or in `translate` and `scale` the vertical amount. */
  y: number,
}
export const BOX = {
  ...POINT,
  /** The rectangle's width. */
  width: number,
  /** The rectangle's height. */
  height: number,
}
export const maybeNumber = optional(number)

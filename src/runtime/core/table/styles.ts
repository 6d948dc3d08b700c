import { resolveColor } from '../surface/css'
import type { Playback } from '../surface/playback'
import type { Context } from '../surface/surface'
import { POINT } from './definition'
import { choice, fail, IGNORED, isRecord, list, number, object, optional, string } from './fields'
import type { Field, Inputs } from './fields'

const stopFields = {
  /** The colour's position, from 0 at the gradient's start to 1 at its end. */
  offset: number,
  /** A CSS colour. */
  color: string,
}
/** Named, so that the built declarations keep the fields' comments. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- an alias would be inlined
export interface GradientStop extends Inputs<typeof stopFields> {}
const stop: Field<GradientStop> = object(stopFields)
const ramp = {
  /** The gradient's colours and their positions. */
  stops: list(stop),
}

export const GRADIENT_KINDS = {
  linear: { x0: number, y0: number, x1: number, y1: number, ...ramp },
  radial: { x0: number, y0: number, r0: number, x1: number, y1: number, r1: number, ...ramp },
  conic: { startAngle: number, ...POINT, ...ramp },
}

type Kinds = typeof GRADIENT_KINDS

export interface OfKind<Kind> {
  /** Chooses between `createLinearGradient`, `createRadialGradient` and `createConicGradient`. */
  kind: Kind
}

/**
 * A gradient, for the `gradient` field of `fillStyle` and `strokeStyle`, and for a shape's `fill` or `stroke`.
 *
 * @example
 * const dusk: Gradient = {
 *   kind: 'linear', x0: 0, y0: 0, x1: 300, y1: 0,
 *   stops: [{ offset: 0, color: 'indigo' }, { offset: 1, color: 'tomato' }],
 * }
 */
export type Gradient = { [Kind in keyof Kinds]: OfKind<Kind> & Inputs<Kinds[Kind]> }[keyof Kinds]

const kind = choice('linear', 'radial', 'conic')

export const gradient: Field<Gradient> = {
  read(input) {
    const fields = isRecord(input) && GRADIENT_KINDS[input.kind as keyof Kinds]
    const value = object({ kind, ...fields }).read(input) as Gradient | typeof IGNORED
    if (value === IGNORED) return value
    if (value.kind === 'radial' && Math.min(value.r0, value.r1) < 0) fail('must not have a negative radius')
    if (value.stops.some(({ offset }) => offset < 0 || offset > 1)) fail('must have offsets from 0 to 1', 'stops')
    return value
  },
}

const patternFields = {
  /** The image: a path in `public/`, an imported file, a `data:` URL, or a URL on one of `canvas.imageHosts`. */
  src: string,
  /**
   * The directions in which the image repeats.
   *
   * @default 'repeat'
   */
  repetition: optional(choice('repeat', 'repeat-x', 'repeat-y', 'no-repeat', '')),
}
export const pattern = object(patternFields)

/**
 * A repeated image, for the `pattern` field of `fillStyle` and `strokeStyle`, and for a shape's `fill` or `stroke`.
 *
 * @example
 * const paper: Pattern = { src: '/paper.png', repetition: 'repeat' }
 */
export type Pattern = Inputs<typeof patternFields>

export interface Style {
  value?: string
  gradient?: Gradient
  pattern?: Pattern
}

function createEmptyGradient(ctx: Context, spec: Gradient): CanvasGradient {
  if (spec.kind === 'linear') return ctx.createLinearGradient(spec.x0, spec.y0, spec.x1, spec.y1)
  if (spec.kind === 'radial') return ctx.createRadialGradient(spec.x0, spec.y0, spec.r0, spec.x1, spec.y1, spec.r1)
  // Safari before 16.1 has no conic gradients; one without a length paints nothing.
  return ctx.createConicGradient?.(spec.startAngle, spec.x, spec.y) ?? ctx.createLinearGradient(0, 0, 0, 0)
}

/** A stop's colour, with no opacity left. */
export const faded = (color: string): string => `rgb(from ${color} r g b/0%)`

/** As it is written, a faded colour would have the whole gradient blended in Oklab. So the context spells it anew. */
function toStopColor(ctx: Context, color: string): string {
  const [, original] = /^rgb\(from (.+) r g b\/0%\)$/.exec(color) ?? []
  if (!original) return color
  ctx.save()
  ctx.fillStyle = '#0000'
  ctx.fillStyle = original
  const spelled = ctx.fillStyle as string
  ctx.restore()
  if (spelled[0] === '#') return `${spelled.slice(0, 7)}00`
  return spelled.startsWith('rgba(') ? spelled.replace(/[^,]*$/, '0)') : color
}

function createGradient({ ctx, colors }: Playback, spec: Gradient): CanvasGradient {
  const made = createEmptyGradient(ctx, spec)
  for (const { offset, color } of spec.stops) {
    try {
      // The two sides interpolate a missing component differently, and agree on 0.
      made.addColorStop(offset, toStopColor(ctx, resolveColor(color, colors)).replace(/\bnone\b/gi, '0'))
    }
    catch {
      fail(`holds "${color}", which is not a colour`, 'gradient.stops')
    }
  }
  return made
}

export function createStyle(playback: Playback, style: Style): string | CanvasGradient | CanvasPattern {
  const { value, gradient, pattern } = style
  if (gradient) return createGradient(playback, gradient)
  if (!pattern) return resolveColor(value!, playback.colors)
  const image = playback.image(pattern.src)
  // A pattern that did not load paints nothing, like any other missing image.
  return (image && playback.ctx.createPattern(image.source, pattern.repetition ?? '')) ?? '#0000'
}

import { clamp } from '../../core/geometry/units'
import { looksTheSame } from '../../core/scene/node'
import { toPoints } from '../../core/shapes/line'
import type { LineProps } from '../../core/shapes/line'
import type { ShapeProps } from '../../core/shapes/props'
import { useScratch } from '../paint/surfaces'

type Values = Record<string, unknown>

const NEVER_EASED = /^(?:on[A-Z]|ref)|^(?:id|key|text|label|src|path|sides|maxLines|transition|instructions)$/
const COLORS = new Set(['fill', 'stroke', 'color'])
const WHEN_UNSET: Values = { x: 0, y: 0, rotation: 0, scale: 1, opacity: 1, lineWidth: 1 }
const UNIT = /(?:%|px|r?em)$/

const awaitingFrame = new Set<() => void>()

function runFrame(): void {
  const all = [...awaitingFrame]
  awaitingFrame.clear()
  for (const onFrame of all) onFrame()
}

function mixColors(from: string, to: string, progress: number): string {
  const mixed = `color-mix(in srgb, ${from}, ${to} ${clamp(progress * 100, 0, 100)}%)`
  if (mixed.includes('gradient(')) return to
  if (mixed.includes('var(')) return mixed
  // The context works it out, so that an interrupted mix does not go into the next. What is no colour jumps.
  const ctx = useScratch()
  ctx.fillStyle = '#0000'
  const unparsed = ctx.fillStyle
  ctx.fillStyle = mixed
  return ctx.fillStyle === unparsed ? to : ctx.fillStyle as string
}

/** Two values of a prop in one spelling. Points that only one has start from, or end at, the other's last. */
function spelledAlike(name: string, ends: unknown[]): unknown[] {
  if (name === 'points') {
    const lines = ends.map(points => toPoints(points as LineProps['points']))
    const length = Math.max(...lines.map(line => line.length))
    return lines.map(line => Array.from({ length }, (_, index) => line[index] ?? line.at(-1)))
  }
  const other = ends.find(end => typeof end === 'object')
  if (!other || !['scale', 'radius', 'padding', 'margin', 'gap'].includes(name)) return ends
  const spread = (end: unknown): unknown => Array.isArray(other) ? other.map(() => end) : { x: end, y: end }
  return ends.map(end => typeof end === 'object' ? end : spread(end))
}

function mixNumbers(name: string, from: unknown, to: unknown, progress: number): unknown {
  const units = [from, to].map(end => UNIT.exec(String(end))?.[0] ?? '')
  const [start = 0, end = 0] = [from, to].map(end => Number(String(end).replace(UNIT, '')))
  const mixed = start + (end - start) * progress
  if (Number.isNaN(mixed) || to === '' || (units[0] !== units[1] && start && end)) return to
  // An easing may overshoot, and a radius must not be negative.
  const amount = /radius/i.test(name) ? Math.max(0, mixed) : mixed
  const unit = end ? units[1] : units[0]
  return unit ? amount + unit : amount
}

function mix(name: string, start: unknown, end: unknown, progress: number): unknown {
  if (start === end || start == null || end == null) return end
  const [from, to] = spelledAlike(name, [start, end])
  if (COLORS.has(name) && typeof from === 'string' && typeof to === 'string') return mixColors(from, to, progress)
  if (typeof from !== 'object' || typeof to !== 'object') return mixNumbers(name, from, to, progress)
  const parts = Object.entries(to!).map(([key, value]) => [key, mix(key, Reflect.get(from!, key), value, progress)])
  return Array.isArray(to) ? parts.map(([, value]) => value) : Object.fromEntries(parts)
}

const valuesOf = (props: object): Values =>
  Object.fromEntries(Object.entries(props).filter(([name]) => !NEVER_EASED.test(name)))

/** The browser's own clock and easing, on no element. */
function startTiming({ transition }: ShapeProps): Animation | undefined {
  if (matchMedia('(prefers-reduced-motion: reduce)').matches) return
  const { duration, easing = 'ease' } = typeof transition === 'object' ? transition : { duration: Number(transition) }
  const timing = new Animation(new KeyframeEffect(null, null, { duration: Math.max(0, duration) || 0, easing }))
  timing.startTime = document.timeline.currentTime
  return timing
}

/** Eases the props of one shape. */
export class Transition {
  readonly #onFrame: () => void
  #from: Values = {}
  #to: Values
  #timing?: Animation

  /** `onFrame` is to ask for the props again. */
  constructor(first: ShapeProps, onFrame: () => void) {
    this.#to = valuesOf(first)
    this.#onFrame = onFrame
  }

  /** The props on their way to the wanted ones, from wherever the shape was last shown. */
  towards(wanted: ShapeProps, shown: ShapeProps, jumps: boolean): ShapeProps {
    const to = valuesOf(wanted)
    if (!looksTheSame(to, this.#to)) {
      this.#from = this.#timing ? valuesOf(shown) : this.#to
      this.#to = to
      this.#timing = jumps ? undefined : startTiming(wanted)
    }
    const progress = this.#timing?.effect!.getComputedTiming().progress
    if (progress == null) {
      this.#timing = undefined
      return wanted
    }

    if (!awaitingFrame.size) requestAnimationFrame(runFrame)
    awaitingFrame.add(this.#onFrame)
    const from = this.#from
    const mixed = Object.keys({ ...from, ...to })
      .map(name => [name, mix(name, from[name] ?? WHEN_UNSET[name], to[name] ?? WHEN_UNSET[name], progress)])
    return { ...wanted, ...Object.fromEntries(mixed) }
  }
}

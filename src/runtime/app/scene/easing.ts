import { shallowRef } from 'vue'
import type { ComponentInternalInstance, ShallowRef } from 'vue'
import { clamp } from '../../core/geometry/units'
import { shapeOf, useScratch } from '../input/targets'
import { inHand } from '../shapes/position'
import type { ShapeProps } from '../shapes/props'

type Values = Record<string, unknown>

interface Transition {
  from: Values
  /** A copy, since a list of points may be changed in place. */
  to: Values
  /** The browser's own clock and easing, on no element. */
  timing?: Animation
  frames: ShallowRef<number>
}

const NEVER_EASED = /^(?:on[A-Z]|ref)|^(?:id|key|text|label|src|path|sides|maxLines|transition)$|-/
const COLORS = new Set(['fill', 'stroke', 'color'])
const WHEN_UNSET: Values = { x: 0, y: 0, rotation: 0, scale: 1, opacity: 1, lineWidth: 1 }

const transitions = new WeakMap<ComponentInternalInstance, Transition>()
const running = new Set<Transition>()
const reducedMotion = matchMedia('(prefers-reduced-motion: reduce)')

function runFrame(): void {
  for (const { frames } of running) frames.value++
  running.clear()
}

function mixColors(from: string, to: string, progress: number): string {
  const mixed = `color-mix(in srgb, ${from}, ${to} ${clamp(progress * 100, 0, 100)}%)`
  if (mixed.includes('var(')) return mixed
  // The context works it out, so that an interrupted mix does not go into the next. What is no colour jumps.
  const ctx = useScratch()
  ctx.fillStyle = '#0000'
  const unparsed = ctx.fillStyle
  ctx.fillStyle = mixed
  return ctx.fillStyle === unparsed ? to : ctx.fillStyle as string
}

function mix(name: string, from: unknown, to: unknown, progress: number): unknown {
  if (from === to || from == null || to == null) return to
  if (COLORS.has(name) && typeof from === 'string' && typeof to === 'string') return mixColors(from, to, progress)
  if (typeof from === 'object' && typeof to === 'object') {
    const parts = Object.entries(to).map(([key, value]) => [key, mix(key, Reflect.get(from, key), value, progress)])
    return Array.isArray(to) ? parts.map(([, value]) => value) : Object.fromEntries(parts)
  }
  const mixed = Number(from) + (Number(to) - Number(from)) * progress
  if (Number.isNaN(mixed) || typeof to === 'boolean' || to === '') return to
  // An easing may overshoot, and a radius must not be negative.
  return /radius/i.test(name) ? Math.max(0, mixed) : mixed
}

function valuesOf(props: object): Values {
  const eased = Object.entries(props).filter(([name]) => !NEVER_EASED.test(name))
  return JSON.parse(JSON.stringify(Object.fromEntries(eased)))
}

function startTiming({ transition }: ShapeProps): Animation {
  const { duration, easing = 'ease' } = typeof transition === 'object' ? transition : { duration: Number(transition) }
  const timing = new Animation(new KeyframeEffect(null, null, { duration: Math.max(0, duration) || 0, easing }))
  timing.startTime = document.timeline.currentTime
  return timing
}

/** A shape's props on their way to the given ones, from wherever it was last shown. */
export function ease(owner: ComponentInternalInstance, props: ShapeProps): ShapeProps {
  const to = valuesOf(props)
  const shown = shapeOf(owner)?.props
  const transition = transitions.get(owner) ?? { from: to, to: shown ? valuesOf(shown) : to, frames: shallowRef(0) }
  transitions.set(owner, transition)
  if (JSON.stringify(to) !== JSON.stringify(transition.to)) {
    const from = transition.timing && shown ? valuesOf(shown) : transition.to
    const jumps = reducedMotion.matches || inHand.has(owner)
    Object.assign(transition, { from, to, timing: jumps ? undefined : startTiming(props) })
  }
  const progress = transition.timing?.effect!.getComputedTiming().progress
  if (progress == null) {
    transition.timing = undefined
    return props
  }

  // Read, so that the shape renders again in the next frame.
  void transition.frames.value
  if (!running.size) requestAnimationFrame(runFrame)
  running.add(transition)
  const { from } = transition
  const mixed = Object.keys({ ...from, ...to })
    .map(name => [name, mix(name, from[name] ?? WHEN_UNSET[name], to[name] ?? WHEN_UNSET[name], progress)])
  return { ...props, ...Object.fromEntries(mixed) }
}

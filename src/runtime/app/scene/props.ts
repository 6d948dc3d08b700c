import { camelize, isReactive } from 'vue'
import type { ShapeProps } from '../../core/shapes/props'

/** Props as Vue has them. */
export type Given = Record<string, unknown>

/** Those that may be objects or arrays, and so change in place. Others may be any data that `v-bind` has spread. */
const NESTED = new Set([
  'scale', 'shadow', 'transition', 'fill', 'stroke', 'lineDash', 'clip', 'radius', 'points', 'crop', 'margin',
  'padding', 'gap', 'instructions',
])
/** That of a list's gradient stops. */
const MAX_DEPTH = 5

function copyOf(value: unknown, depth = MAX_DEPTH): unknown {
  if (typeof value !== 'object' || !value || !depth) return value
  if (Array.isArray(value)) return value.map(part => copyOf(part, depth - 1))
  if (!isReactive(value) && Object.getPrototypeOf(value) !== Object.prototype) return value
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, copyOf(part, depth - 1)]))
}

/** Whether a node can have the props as they are. */
export function arePlain(given: Given): boolean {
  for (const key in given) {
    if (key.includes('-') || (typeof given[key] === 'object' && NESTED.has(key))) return false
  }
  return true
}

/** In camel case, and with nothing in them that can change. Reads all that is reactive in them. */
export function readProps(given: Given): ShapeProps {
  return Object.fromEntries(Object.entries(given).map(([written, value]) => {
    const key = camelize(written)
    return [key, NESTED.has(key) ? copyOf(value) : value]
  }))
}

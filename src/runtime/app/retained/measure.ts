import { findRegions } from '../../core/hit/regions'
import type { Region } from '../../core/hit/regions'
import { exactFollower } from '../../core/hit/svg-path'
import type { Step } from '../../core/list/steps'
import { toPixels } from '../../core/surface/css'
import type { Playback } from '../../core/surface/playback'
import type { Shape } from '../shapes/tree'
import { grow, nowhere, widened } from '../../core/scene/extent'
import type { Extent } from '../../core/scene/extent'

const TEXT = new Set(['fillText', 'strokeText', 'textBox', 'paragraph'])
/** These change pixels that the shape does not cover. */
const UNBOUNDED_BLENDING = new Set(['copy', 'source-in', 'source-out', 'destination-in', 'destination-atop'])
/** For a font whose size is not in px. */
const LARGE_FONT = 100

const lengthsIn = (css: string, playback: Playback): number[] =>
  (toPixels(css, playback).match(/[\d.]+(?=px)/g) ?? []).map(Number)

const between = (x: number, y: number, width: number, height: number): Extent => ({
  left: Math.min(x, x + width),
  top: Math.min(y, y + height),
  right: Math.max(x, x + width),
  bottom: Math.max(y, y + height),
})

/** Glyphs may reach past the box of their lines, and a stroke past the glyphs. */
function slackOf({ step, state, slack }: Region, steps: Step[], playback: Playback): number {
  if (!TEXT.has(step.type)) return slack
  const fonts = steps.flatMap(({ type, values }) => {
    if (type === 'paragraph') return values.spans.flatMap(span => span.font ?? [])
    return type === 'font' ? values.value : []
  })
  const size = Math.max(...fonts.map(font => lengthsIn(font, playback)[0] ?? LARGE_FONT), 16)
  const { lineHeight = 0 } = step.values as { lineHeight?: number }
  const { a, b, c, d } = state.matrix
  const line = lineHeight > 4 ? lineHeight : lineHeight * size
  return (1.5 * size + line + state.lineWidth * state.miterLimit) * Math.hypot(a, b, c, d)
}

/** Around all that a shape's own steps paint, in its parent's units. */
export function extentOf({ before, after }: Shape, playback: Playback): Extent {
  const last = before[1]
  if (before.length === 2 && last?.type === 'fillRect') {
    return between(last.values.x, last.values.y, last.values.width, last.values.height)
  }
  const extent = nowhere()
  for (const region of findRegions([...before, ...after], playback, exactFollower)) {
    if (!(region.width >= 0)) continue
    grow(extent, widened(between(region.x, region.y, region.width, region.height), slackOf(region, before, playback)))
  }
  return extent
}

/** How far past a shape its shadow and its filter paint, in the drawing's units. */
export function reachOf({ props: { shadow, filter, blendMode } }: Shape, playback: Playback): [number, number] {
  if (UNBOUNDED_BLENDING.has(blendMode ?? '')) return [Infinity, 0]
  const { blur = 0, x = 0, y = 0 } = shadow ?? {}
  const byShadow = 2 * Math.abs(blur) + Math.abs(x) + Math.abs(y) || 0
  return [byShadow, lengthsIn(filter ?? '', playback).reduce((sum, length) => sum + 4 * length, 0)]
}

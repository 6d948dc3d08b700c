import { findRegions } from '../hit/regions'
import type { Region } from '../hit/regions'
import { farthestReach } from '../list/reach'
import type { Step } from '../list/steps'
import { lengthsIn } from '../surface/css'
import type { Playback } from '../surface/playback'
import { grow, nowhere, toExtent, widened } from './extent'
import type { Extent } from './extent'
import type { SceneNode } from './node'

const TEXT = new Set(['fillText', 'strokeText', 'textBox', 'paragraph'])
/** These change pixels that the shape does not cover. */
const UNBOUNDED_BLENDING = new Set(['copy', 'source-in', 'source-out', 'destination-in', 'destination-atop'])
/** For a font whose size is not in px. */
const LARGE_FONT = 100

/** Glyphs may reach past the box of their lines, and a stroke past the glyphs. */
function slackOf({ step, state, slack }: Region, fontSize: number): number {
  if (!TEXT.has(step.type)) return slack
  const { lineHeight = 0 } = step.values as { lineHeight?: number }
  const { a, b, c, d } = state.matrix
  const line = lineHeight > 4 ? lineHeight : lineHeight * fontSize
  return (1.5 * fontSize + line + state.lineWidth * state.miterLimit) * Math.hypot(a, b, c, d)
}

function largestFontIn(steps: Step[], playback: Playback): number {
  const fonts = steps.flatMap(({ type, values }) => {
    if (type === 'paragraph') return values.spans.flatMap(span => span.font ?? [])
    return type === 'font' ? values.value : []
  })
  return fonts.reduce((most, font) => Math.max(most, lengthsIn(font, playback)[0] ?? LARGE_FONT), 16)
}

/** Around all that a shape's own steps paint, in its parent's units. */
export function extentOf({ steps: { before, after } }: SceneNode, playback: Playback): Extent {
  const extent = nowhere()
  const fontSize = largestFontIn(before, playback)
  for (const region of findRegions([...before, ...after], playback)) {
    if (region.width >= 0) grow(extent, widened(toExtent(region), slackOf(region, fontSize)))
  }
  return extent
}

const isUnbounded = ({ type, values }: Step): boolean => type === 'clearRect' || type === 'putImageData'
  || (type === 'globalCompositeOperation' && UNBOUNDED_BLENDING.has(values.value))

/** How far past its extent a shape may change pixels, in the drawing's units. */
export const reachOf = ({ steps: { before } }: SceneNode, playback: Playback): number =>
  before.some(isUnbounded) ? Infinity : farthestReach(before, playback)

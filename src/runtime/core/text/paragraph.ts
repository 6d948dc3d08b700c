import type { Bounds } from '../geometry/units'
import type { Playback } from '../surface/playback'
import type { Paragraph } from '../surface/content'
import { anchorOf } from './anchor'
import { drawLines } from './draw'
import { layOutText, widestOf } from './layout'
import { StyledText } from './styled'
import type { Typesetter } from './typesetter'

/** The part of a box's spare height that lies above its lines. */
const SPACE_ABOVE = { top: 0, middle: 0.5, bottom: 1 }

/** Lays a paragraph out, and draws it unless it `measuresOnly`. Returns the box that it takes. */
export function setParagraph(
  playback: Playback,
  typesetter: Typesetter,
  paragraph: Paragraph,
  measuresOnly = false,
): Bounds {
  const { x, y, align = 'start', verticalAlign = 'top' } = paragraph
  if (!paragraph.spans.length) return { x, y, width: paragraph.width ?? 0, height: paragraph.height ?? 0 }
  const styled = new StyledText(playback, typesetter, paragraph)
  const laid = layOutText(styled, paragraph)
  const { width = widestOf(styled, laid), height = laid.height } = paragraph
  const anchor = anchorOf(align, playback.ctx.direction)
  // Without a width, `x` is where the lines are anchored, as for fillText.
  const left = paragraph.width === undefined ? x - width * anchor : x
  if (!measuresOnly) {
    const placement = { x: left + width * anchor, anchor, top: y + (height - laid.height) * SPACE_ABOVE[verticalAlign] }
    drawLines(playback, styled, laid.lines, placement, typesetter.cutter)
  }
  return { x: left, y, width, height }
}

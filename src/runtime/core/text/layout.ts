import type { Paragraph } from '../surface/content'
import { LineBreaker } from './lines'
import type { BrokenLine } from './lines'
import { bisect } from './search'
import { rangesIn } from './styled'
import type { StyledText } from './styled'

const DEFAULT_LINE_HEIGHT = 1.2
/** Up to here `lineHeight` is a multiple of the font size; above, a length. */
const MAX_LINE_HEIGHT_FACTOR = 4
/** From the middle of a line to its baseline, in em. Fixed, since browsers disagree on font metrics. */
const BASELINE = 0.35
/** A line may reach this far past the height, for rounding. */
const OVERHANG = 0.01

export type Frame = Omit<Paragraph, 'spans' | 'x' | 'y' | 'align' | 'verticalAlign' | 'wordBreak'>

export interface Line extends BrokenLine {
  /** From the paragraph's top. */
  baseline: number
}

export interface Laid {
  lines: Line[]
  height: number
  /** Whether all of the text is there, and no word is split. */
  fits: boolean
}

interface Room {
  width: number
  height: number
  maxLines: number
  /** A line's height over its font size. */
  leading: number
}

/** Sets lines one below the other, until the room is full. The largest span of each gives its height. */
function fill(styled: StyledText, { width, height, maxLines, leading }: Room, stopsAtMisfit: boolean): Laid {
  const breaker = new LineBreaker(styled, width)
  const sizeOf = (line: BrokenLine): number =>
    rangesIn(styled.runs, line).reduce((largest, run) => Math.max(largest, run.size), 0) * styled.scale
  const leastHeight = styled.runs.reduce((least, run) => Math.min(least, run.size), Infinity) * styled.scale * leading
  const laid: Laid = { lines: [], height: 0, fits: true }
  const { lines } = laid
  for (const line of breaker.lines()) {
    const size = sizeOf(line)
    const bottom = laid.height + size * leading
    const overflows = bottom > height + OVERHANG
    if (overflows && lines.length) break
    lines.push({ ...line, baseline: bottom - size * (leading / 2 - BASELINE) })
    laid.height = bottom
    laid.fits &&= !line.isSplit && !overflows
    const isFull = lines.length >= maxLines || bottom + leastHeight > height + OVERHANG
    if (isFull || (stopsAtMisfit && !laid.fits)) break
  }
  const last = lines.at(-1)!
  if (last.isLast) return laid
  if (!stopsAtMisfit) lines[lines.length - 1] = { ...last, ...breaker.withEllipsis(last) }
  return { ...laid, fits: false }
}

export const widestOf = (styled: StyledText, { lines }: Laid): number =>
  lines.reduce((widest, line) => Math.max(widest, styled.widthOf(line)), 0)

/** The narrowest lines that are no more than before. */
function balance(styled: StyledText, room: Room, laid: Laid): Laid {
  const count = laid.lines.length
  const narrowed = (width: number): Laid => fill(styled, { ...room, width, maxLines: count }, true)
  return narrowed(bisect(Math.ceil(widestOf(styled, laid)), 0, width => narrowed(width).fits))
}

/** Finds a paragraph's lines, at the largest size that fits. Leaves `styled` at that size. */
export function layOutText(styled: StyledText, frame: Frame): Laid {
  const { width = Infinity, height = Infinity, minFontSize = Infinity } = frame
  const fullSize = styled.size
  const lineHeight = frame.lineHeight || DEFAULT_LINE_HEIGHT
  const leading = lineHeight > MAX_LINE_HEIGHT_FACTOR ? lineHeight / fullSize : lineHeight
  const room = { width, height, leading, maxLines: Math.floor(frame.maxLines || Infinity) || 1 }

  function layOutAt(size: number, isTrial: boolean): Laid {
    styled.scale = size / fullSize || 1
    return fill(styled, room, isTrial)
  }

  const smallest = Math.max(1, minFontSize)
  const mayShrink = smallest < fullSize
  let laid = layOutAt(fullSize, mayShrink)
  if (mayShrink && !laid.fits) {
    const fitting = bisect(Math.floor(smallest), Math.ceil(fullSize), size => layOutAt(size, true).fits)
    laid = layOutAt(Math.max(smallest, fitting), false)
  }
  const isWrapped = laid.lines.some((line, index) => line.within === laid.lines[index + 1]?.within)
  return frame.textWrap === 'balance' && laid.fits && isWrapped ? balance(styled, room, laid) : laid
}

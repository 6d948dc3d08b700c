// What is on one line, from left to right.
import { sum } from '../../../core/flex/item'
import type { HardLine } from '../../../core/text/breaks'
import { ELLIPSIS, RIGHT_TO_LEFT } from '../../../core/text/characters'
import { inVisualOrder } from '../../../core/text/bidi-pieces'
import { levelsOf } from '../../../core/text/direction'
import type { BrokenLine } from '../../../core/text/lines'
import type { Range } from '../../../core/text/segments'
import { rangesIn } from '../../../core/text/styled'
import { textOf } from './inline-text'
import type { Paragraph, Run, Span } from './paragraph'

/** A part of a line with one style and one direction. */
export interface Piece extends Range {
  run: Run
  /** Odd where it runs from right to left. */
  level: number
  text: string
}

/** Pieces that lie side by side within one inline element. */
export interface Group {
  span: Span
  members: (Piece | Group)[]
}

const levels = new WeakMap<HardLine, Uint8Array | undefined>()

function levelsIn({ text, style }: Paragraph, within: HardLine): Uint8Array | undefined {
  if (!levels.has(within)) {
    const isRtl = style.direction === 'rtl'
    const own = text.slice(within.from, within.to)
    levels.set(within, isRtl || RIGHT_TO_LEFT.test(own) ? levelsOf(own, isRtl) : undefined)
  }
  return levels.get(within)
}

export function piecesOf(paragraph: Paragraph, line: BrokenLine): Piece[] {
  const base = Number(paragraph.style.direction === 'rtl')
  const found = levelsIn(paragraph, line.within)
  const levelAt = (at: number): number => found?.[at - line.within.from] ?? base
  const pieces: Piece[] = []
  for (const run of rangesIn(paragraph.runs, line)) {
    const end = Math.min(run.to, line.to)
    let from = Math.max(run.from, line.from)
    do {
      const level = levelAt(from)
      let to = found ? from : end
      while (to < end && levelAt(to) === level) to++
      // An empty line has a piece too, for its height, but never a box.
      const shown = to > from || !run.box ? run : { ...run, box: undefined }
      pieces.push({ from, to, run: shown, level, text: run.box ? '' : textOf(paragraph, { from, to }, line) })
      from = to
    } while (from < end)
  }
  if (line.suffix !== ELLIPSIS) pieces.at(-1)!.text += line.suffix
  return inVisualOrder(pieces)
}

function spansAround({ run }: Piece): Span[] {
  const spans: Span[] = []
  for (let { span } = run; span; span = span.parent) spans.unshift(span)
  return spans
}

/** Gives pieces the nesting of their elements. One that the direction cuts in two makes two groups. */
export function grouped(pieces: Piece[]): Group['members'] {
  const top: Group['members'] = []
  for (const piece of pieces) {
    let members = top
    for (const span of spansAround(piece)) {
      const last = members.at(-1)
      const group = last && 'span' in last && last.span === span ? last : { span, members: [] }
      if (group !== last) members.push(group)
      members = group.members
    }
    members.push(piece)
  }
  return top
}

export const groupsIn = (members: Group['members']): Group[] =>
  members.flatMap(member => 'span' in member ? [member, ...groupsIn(member.members)] : [])

export const countSpaces = (pieces: Piece[]): number => sum(pieces.map(({ text }) => text.split(/[ \xA0]/).length - 1))

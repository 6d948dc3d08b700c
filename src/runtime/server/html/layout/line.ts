// One line: its pieces side by side, and on their baselines.
import type { Pair } from '../../../core/flex/item'
import type { Range } from '../../../core/text/segments'
import type { Fonts, Reach } from '../fonts'
import { isScroller } from '../style/properties'
import type { Style } from '../style/properties'
import { inReadingOrder } from './alignment'
import type { Box, Part, Placed, Sides, SpanPart } from './box'
import { countSpaces, grouped, groupsIn } from './line-pieces'
import type { Group, Piece } from './line-pieces'
import type { Span } from './paragraph'
import { along, baselineOf, edgesOf, orZero, resolve } from './sizes'

export interface LineSetting {
  style: Style
  fonts: Fonts
  width: number
  boxes: Map<Box, Placed>
  /** Added to each space. */
  stretch: number
}

/** A line whose parts are measured from its start and its baseline. */
export interface SetLine extends Reach {
  parts: Part[]
  width: number
  /** The first part that each element has on it. */
  spans: Map<Span, SpanPart>
  /** Where each piece starts. */
  lefts: Map<Piece, number>
}

/** With its margins. A block that hides what overflows stands on its bottom edge. */
function reachOfBox(placed: Placed): Reach {
  const { margin, box: { style } } = placed.sized
  const isBlock = style.display === 'inline-block'
  const baseline = isBlock && isScroller(style) ? undefined : baselineOf(placed, isBlock ? 'last' : 'first')
  const height = placed.height + along(margin, 1)
  const ascent = baseline === undefined ? height : orZero(margin[1][0]) + baseline
  return { ascent, descent: height - ascent }
}

/** How far `vertical-align` puts a baseline below that of the element around it. */
function shiftOf(style: Style, { ascent, descent }: Reach, around: Style, fonts: Fonts): number {
  const font = fonts.fontOf(around)
  const alignment = style['vertical-align']
  switch (alignment) {
    case 'sub': return font.size / 5 + 1
    case 'super': return -font.size / 3 - 1
    case 'middle': return (ascent - descent - font.xHeight) / 2
    case 'text-top': return ascent - font.ascent
    case 'text-bottom': return font.descent - descent
    default: return -(resolve(alignment, fonts.fontOf(style).lineHeight) ?? 0)
  }
}

export function moveParts(parts: Part[], x: number, y: number): void {
  for (const part of parts) {
    const point = part.kind === 'anchor' ? part.area : part
    point.x += x
    if ('baseline' in point) point.baseline += y
    else point.y += y
    if (part.kind === 'span') moveParts(part.parts, x, y)
  }
}

export const widen = (reach: Reach, { ascent, descent }: Reach, shift = 0): Reach =>
  Object.assign(reach, {
    ascent: Math.max(reach.ascent, ascent - shift),
    descent: Math.max(reach.descent, descent + shift),
  })

class LineSetter {
  pen = 0
  readonly spans = new Map<Span, SpanPart>()
  readonly lefts = new Map<Piece, number>()
  /** What is aligned with the line's top or bottom, and so waits for its height. */
  readonly waiting: { part: Part, reach: Reach, isAtTop: boolean }[] = []
  readonly #setting: LineSetting
  readonly #line: Range
  /** The leftmost and the rightmost group of each element. */
  readonly #outermost = new Map<Span, Pair<Group>>()

  constructor(members: Group['members'], line: Range, setting: LineSetting) {
    this.#setting = setting
    this.#line = line
    for (const group of groupsIn(members)) {
      this.#outermost.set(group.span, [this.#outermost.get(group.span)?.[0] ?? group, group])
    }
  }

  /** Sets what is within an element, about its baseline. */
  set(members: Group['members'], around: Style): { parts: Part[], reach: Reach } {
    const { fonts } = this.#setting
    const reach = fonts.reachOf(around)
    const parts = members.map((member) => {
      const own = 'span' in member ? this.#setGroup(member) : this.#setPiece(member)
      const alignment = own.style?.['vertical-align']
      if (alignment === 'top' || alignment === 'bottom') {
        this.waiting.push({ ...own, isAtTop: alignment === 'top' })
        return own.part
      }
      const shift = own.style ? shiftOf(own.style, own.reach, around, fonts) : 0
      if (shift) moveParts([own.part], 0, shift)
      widen(reach, own.reach, shift)
      return own.part
    })
    return { parts, reach }
  }

  #setPiece(piece: Piece): { part: Part, reach: Reach, style?: Style } {
    const { fonts, boxes, stretch } = this.#setting
    const { text, level, run: { box, style, decorations } } = piece
    const x = this.pen
    this.lefts.set(piece, x)
    if (box) {
      const placed = boxes.get(box)!
      const { margin } = placed.sized
      const reach = reachOfBox(placed)
      this.pen += placed.width + along(margin, 0)
      return {
        part: { ...placed, x: x + orZero(margin[0][0]), y: orZero(margin[1][0]) - reach.ascent },
        reach,
        style: box.style,
      }
    }
    const width = fonts.widthOf(style, text) + (stretch && stretch * countSpaces([piece]))
    this.pen += width
    const font = fonts.fontOf(style)
    const part: Part = {
      kind: 'text',
      text,
      style,
      font,
      x,
      baseline: 0,
      width,
      isRtl: level % 2 === 1,
      stretch,
      decorations,
    }
    return { part, reach: fonts.reachOf(style, text) }
  }

  #setGroup(group: Group): { part: Part, reach: Reach, style: Style } {
    const { span, span: { style } } = group
    const [hasLeft, hasRight] = inReadingOrder([span.from >= this.#line.from, span.to <= this.#line.to], style)
    const [leftmost, rightmost] = this.#outermost.get(span)!
    const ends: Pair<boolean> = [hasLeft && group === leftmost, hasRight && group === rightmost]
    const whole = edgesOf(style, this.#setting.width)
    const sliced = ([across, down]: Sides<number | 'auto'>): Sides =>
      [[ends[0] ? orZero(across[0]) : 0, ends[1] ? orZero(across[1]) : 0], [orZero(down[0]), orZero(down[1])]]
    const [margin, border, edges] = [sliced(whole.margin), sliced(whole.border), sliced(whole.edges)]
    const x = this.pen + margin[0][0]
    this.pen = x + edges[0][0]
    const { parts, reach } = this.set(group.members, style)
    const width = this.pen + edges[0][1] - x
    this.pen = x + width + margin[0][1]
    const { ascent, descent } = this.#setting.fonts.fontOf(style)
    const bounds = { x, y: -ascent - edges[1][0], width, height: ascent + descent + along(edges, 1) }
    const part: SpanPart = { kind: 'span', style, ...bounds, border, edges, ends, parts }
    if (!this.spans.has(span)) this.spans.set(span, part)
    return { part, reach, style }
  }
}

/** `line` is with the spaces that hang from it. */
export function setLine(pieces: Piece[], line: Range, setting: LineSetting): SetLine {
  const members = grouped(pieces)
  const setter = new LineSetter(members, line, setting)
  const { parts, reach } = setter.set(members, setting.style)
  for (const { reach: { ascent, descent }, isAtTop } of setter.waiting) {
    const lacking = Math.max(0, ascent + descent - reach.ascent - reach.descent)
    reach[isAtTop ? 'descent' : 'ascent'] += lacking
  }
  for (const { part, reach: own, isAtTop } of setter.waiting) {
    moveParts([part], 0, isAtTop ? own.ascent - reach.ascent : reach.descent - own.descent)
  }
  return { ...reach, parts, width: setter.pen, spans: setter.spans, lefts: setter.lefts }
}

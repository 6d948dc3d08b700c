// Text and inline boxes, in lines.
import type { Extent } from '../../../core/flex/widths'
import type { HardLine } from '../../../core/text/breaks'
import { ELLIPSIS } from '../../../core/text/characters'
import type { LazyList } from '../../../core/text/lazy-list'
import { LineBreaker, shown, TOLERANCE } from '../../../core/text/lines'
import type { BrokenLine } from '../../../core/text/lines'
import { endsIn } from '../../../core/text/segments'
import type { Range } from '../../../core/text/segments'
import type { Style } from '../style/properties'
import { logical, shareOf } from './alignment'
import type { Anchor, Arrangement, Box, Clamp, Format, Frame, LayoutTools, Part, Placed, TextPart } from './box'
import { evenOut, MAX_BALANCED_LINES } from './even-lines'
import { clampOf } from './flow'
import { hardLinesOf, InlineText, runAt } from './inline-text'
import { moveParts, setLine, widen } from './line'
import type { SetLine } from './line'
import { countSpaces, piecesOf } from './line-pieces'
import type { Paragraph } from './paragraph'
import { along, atWidth, contributionOf, fittedWidth, sizedIn } from './sizes'

/** A line before its end is cut off for an ellipsis, which does not change where it starts. */
interface Broken {
  whole: BrokenLine
  shown: BrokenLine
}

/** The stretches that no line can end within. */
function* wordsOf(paragraph: Paragraph, { from, wordEnds }: HardLine): Generator<Range> {
  for (const to of wordEnds) {
    const { style } = runAt(paragraph, from)
    const splits
      = style['text-wrap-mode'] === 'wrap'
        && (style['overflow-wrap'] === 'anywhere' || style['word-break'] === 'break-word')
    for (const end of splits ? endsIn(paragraph.text, { from, to }) : [to]) {
      yield { from, to: end }
      from = end
    }
  }
}

/** Evens out all but a last stretch of text whose end has not been reached. */
function evenOutWhole(source: InlineText, lines: BrokenLine[], width: number, style: Style): BrokenLine[] {
  const last = lines.at(-1)
  const count = !last || last.isLast ? lines.length : lines.findIndex(line => line.within === last.within)
  return [...evenOut(source, lines.slice(0, count), width, style), ...lines.slice(count)]
}

/** Stops soon after `inView` lines: late enough that evening out the rest would change none of those. */
function breakLines(source: InlineText, style: Style, width: number, inView: number, clamp?: Clamp): Broken[] {
  const breaker = new LineBreaker(source, width)
  const most = clamp?.lines ?? Infinity
  const needed = clamp ? Math.max(most, MAX_BALANCED_LINES) : inView + MAX_BALANCED_LINES
  let lines: BrokenLine[] = []
  for (const line of breaker.lines()) {
    if (lines.push(line) > needed) break
  }
  if (lines.length <= most) lines = evenOutWhole(source, lines, width, style)
  const cutsOverflow = style['text-overflow'] === 'ellipsis' && style['overflow-x'] !== 'visible'
  return lines.slice(0, most).map((whole, index) => {
    const isClamped = index === most - 1 && (!whole.isLast || clamp!.isFollowed)
    const isCut = isClamped || (cutsOverflow && source.widthOf(whole) > width + TOLERANCE)
    return { whole, shown: isCut ? breaker.withEllipsis(whole) : whole }
  })
}

class InlineFormat implements Format {
  readonly fillsHeight = false
  readonly #paragraph: Paragraph
  readonly #tools: LayoutTools
  readonly #hardLines: LazyList<HardLine>

  constructor(paragraph: Paragraph, tools: LayoutTools) {
    this.#paragraph = paragraph
    this.#tools = tools
    this.#hardLines = hardLinesOf(paragraph, tools)
    tools.meter.read(paragraph.text, paragraph.runs.length)
  }

  widthOf(extent: Extent, { height }: Pick<Frame, 'height'>): number {
    const widthOfBox = (box: Box): number => contributionOf(sizedIn(box, [undefined, height]), extent)
    const source = new InlineText(this.#paragraph, { hardLines: this.#hardLines, tools: this.#tools, widthOfBox })
    let widest = 0
    for (const line of this.#hardLines) {
      for (const range of extent === 'mostWidth' ? [line] : wordsOf(this.#paragraph, line)) {
        widest = Math.max(widest, source.widthOf(shown(source.text, range)))
      }
    }
    return widest
  }

  arrange({ width, height, clamp }: Frame): Arrangement {
    const paragraph = this.#paragraph
    const boxes = new Map(paragraph.runs.flatMap(({ box }): [Box, Placed][] => {
      const sized = box && sizedIn(box, [width, height])
      return sized ? [[box, atWidth(sized, fittedWidth(sized, width))]] : []
    }))
    const widthOfBox = (box: Box): number => boxes.get(box)!.width + along(boxes.get(box)!.sized.margin, 0)
    const source = new InlineText(paragraph, { hardLines: this.#hardLines, tools: this.#tools, width, widthOfBox })
    const { depthOfView, fonts, meter } = this.#tools
    const inView = Math.ceil(depthOfView / fonts.fontOf(paragraph.style).lineHeight)
    const lines = breakLines(source, paragraph.style, width, inView, clampOf(paragraph.style, clamp))
    meter.arrange(lines.length)
    const absolutes = paragraph.absolutes.toReversed()
    const emptySpans = paragraph.emptySpans.toReversed()
    const parts: Part[] = []
    const baselines: number[] = []
    let y = 0
    lines.forEach((line, index) => {
      const { set, x } = this.#set(source, line, width, boxes)
      const end = lines[index + 1]?.whole.from ?? Infinity
      const last = paragraph.text[end - 1] === '\n' ? end - 1 : end
      while (emptySpans.length && emptySpans.at(-1)!.from <= last) widen(set, fonts.reachOf(emptySpans.pop()!.style))
      while ((absolutes.at(-1)?.at ?? Infinity) < end) this.#anchor(absolutes.pop()!, set, line.whole, { x, width })
      moveParts(set.parts, x, y + set.ascent)
      for (const part of set.parts) parts.push(part)
      baselines.push(y + set.ascent)
      y += set.ascent + set.descent
    })
    return { height: y, parts, lineCount: lines.length, baselineOf: which => baselines.at(which === 'first' ? 0 : -1) }
  }

  /** Sets a line, and says where it starts. */
  #set(
    source: InlineText,
    { whole, shown }: Broken,
    width: number,
    boxes: Map<Box, Placed>,
  ): { set: SetLine, x: number } {
    const { style } = this.#paragraph
    const { fonts } = this.#tools
    const pieces = piecesOf(this.#paragraph, shown)
    const free = Math.max(0, width - source.widthOf(whole))
    const alignment = logical(style['text-align'], style)
    const isJustified = alignment === 'justify' && source.endOf(whole) < whole.within.to
    const stretch = isJustified && countSpaces(pieces) ? free / countSpaces(pieces) : 0
    const set = setLine(pieces, { from: shown.from, to: source.endOf(shown) }, { style, fonts, width, boxes, stretch })
    const start = (whole.from ? 0 : source.indent) + (alignment === 'justify' ? 0 : free * shareOf(alignment))
    const isRtl = style.direction === 'rtl'
    if (shown.suffix === ELLIPSIS) {
      const own = fonts.widthOf(style, ELLIPSIS)
      const look = { style, font: fonts.fontOf(style), isRtl, stretch: 0, decorations: [] }
      const ellipsis: TextPart = {
        kind: 'text',
        text: ELLIPSIS,
        x: isRtl ? -own : set.width,
        baseline: 0,
        width: own,
        ...look,
      }
      set.parts.push(ellipsis)
    }
    return { set, x: isRtl ? width - start - set.width : start }
  }

  /** An inline one stands where it is in the text, and a block below the line's text so far. */
  #anchor(
    { box, at, span }: Paragraph['absolutes'][number],
    set: SetLine,
    line: Range,
    frame: { x: number, width: number },
  ): void {
    const isRtl = this.#paragraph.style.direction === 'rtl'
    const [piece, left = 0] = [...set.lefts].find(([{ to }]) => to > at) ?? []
    const before
      = piece && this.#tools.fonts.widthOf(piece.run.style, piece.text.slice(0, Math.max(0, at - piece.from)))
    const inText = piece && !isRtl ? left + before! : Number(isRtl === (at <= line.from)) * set.width
    const area = box.style.display.startsWith('inline')
      ? { x: inText, y: -set.ascent, width: 0, height: 0 }
      : { x: -frame.x, y: at > line.from ? set.descent : -set.ascent, width: frame.width, height: 0 }
    const anchor: Anchor = { kind: 'anchor', box, area, share: [Number(isRtl), 0] }
    const { parts } = (span && set.spans.get(span)) ?? set
    parts.push(anchor)
  }
}

export const inlineFormat = (paragraph: Paragraph, tools: LayoutTools): Format => new InlineFormat(paragraph, tools)

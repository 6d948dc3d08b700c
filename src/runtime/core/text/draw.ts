import { resolveColor } from '../surface/css'
import type { Playback } from '../surface/playback'
import { joinsAt } from './joining'
import type { Line } from './layout'
import type { Cutter, Piece } from './pieces'
import type { Span, StyledText } from './styled'

/** From the baseline down to a decoration's top, and its thickness, in em. */
const DECORATION = { 'underline': 0.12, 'line-through': -0.32, 'thickness': 0.065 }

export interface Placement {
  /** Where the lines are anchored, and which part of each lies to the left of that. */
  x: number
  anchor: number
  top: number
}

/** The spans up to `end`, with those that look alike made one. Only the context knows whether two colours are. */
function distinctSpans({ ctx, colors }: Playback, spans: Span[], end: number): Span[] {
  if (spans.length === 1) return spans
  const fill = ctx.fillStyle
  const distinct: Span[] = []
  let lastPaint: unknown
  for (const span of spans) {
    if (span.from > end) break
    if (span.color) ctx.fillStyle = resolveColor(span.color, colors)
    const paint = span.color ? ctx.fillStyle : fill
    if (span.color) ctx.fillStyle = fill
    const last = distinct.at(-1)
    const isAlike = last?.run === span.run && paint === lastPaint
      && (last.decoration ?? 'none') === (span.decoration ?? 'none')
    if (isAlike) last.to = span.to
    else distinct.push({ ...span })
    lastPaint = paint
  }
  return distinct
}

/** How far a piece moves the pen, with the kerning that a change of colour after it would lose. */
function advanceOf(styled: StyledText, piece: Piece, next: Piece | undefined): number {
  const { run } = piece.span
  const width = styled.measure(run, piece.text)
  if (next?.span.run !== run || next.level !== piece.level) return width
  const at = Math.max(piece.from, next.from)
  if (joinsAt(styled.text, at)) return width
  const [before = '', after = ''] = [styled.text[at - 1], styled.text[at]]
  if (/[\uD800-\uDFFF]/.test(before + after)) return width
  return width + styled.measure(run, before + after) - styled.measure(run, before) - styled.measure(run, after)
}

function drawPiece({ ctx, colors }: Playback, styled: StyledText, piece: Piece, x: number, y: number): void {
  const { color, decoration = 'none', run } = piece.span
  const fill = color && ctx.fillStyle
  if (color) ctx.fillStyle = resolveColor(color, colors)
  ctx.direction = piece.level % 2 ? 'rtl' : 'ltr'
  styled.inStyleOf(run, () => ctx.fillText(run.chosen.spell(piece.text, ctx), x, y))
  if (decoration !== 'none') {
    const em = run.size * styled.scale
    ctx.fillRect(x, y + em * DECORATION[decoration], styled.measure(run, piece.text), em * DECORATION.thickness)
  }
  if (fill) ctx.fillStyle = fill
}

export function drawLines(
  playback: Playback,
  styled: StyledText,
  lines: Line[],
  { x, anchor, top }: Placement,
  cutter: Cutter,
): void {
  const { ctx, selected } = playback
  const end = lines.at(-1)!.to
  ctx.save()
  try {
    const spans = distinctSpans(playback, styled.spans, end)
    const piecesOf = cutter({ styled, spans, end, isRtl: ctx.direction === 'rtl' })
    ctx.textAlign = 'left'
    ctx.textBaseline = 'alphabetic'
    for (const line of lines) {
      const pieces = piecesOf(line)
      const advances = pieces.map((piece, index) => advanceOf(styled, piece, pieces[index + 1]))
      let pen = x - anchor * advances.reduce((sum, advance) => sum + advance)
      pieces.forEach((piece, index) => {
        drawPiece(playback, styled, piece, pen, top + line.baseline)
        pen += advances[index]!
      })
    }
  }
  finally {
    ctx.restore()
    playback.selected = selected
  }
}

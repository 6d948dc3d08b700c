// Loaded only by pages whose lists have a paragraph.
import type { Bounds } from '../geometry/units'
import { resolveColor } from '../surface/css'
import type { Playback } from '../surface/playback'
import type { Paragraph } from '../table/text'
import { anchorOf, SPACE_ABOVE } from './box'
import { layOutParagraph } from './layout'
import { inVisualOrder } from './direction'
import type { Run } from './direction'
import { StyledText } from './styled'

/** From the baseline down to a decoration's top, and its thickness, in em. */
const DECORATION = { 'underline': 0.12, 'line-through': -0.32, 'thickness': 0.065 }

function drawRuns({ ctx, colors }: Playback, styled: StyledText, runs: Run[], x: number, y: number): void {
  const fill = ctx.fillStyle
  for (const run of runs) {
    const { color, decoration = 'none', size } = run.span
    const width = styled.widthOf([run])
    const em = size * styled.scale
    if (color) ctx.fillStyle = resolveColor(color, colors)
    ctx.direction = run.isRtl ? 'rtl' : 'ltr'
    styled.inStyleOf(run.span, () => ctx.fillText(run.text, x, y))
    if (decoration !== 'none') ctx.fillRect(x, y + em * DECORATION[decoration], width, em * DECORATION.thickness)
    if (color) ctx.fillStyle = fill
    x += width
  }
}

export function drawParagraph(playback: Playback, paragraph: Paragraph, measuresOnly = false): Bounds {
  const { ctx, ctx: { direction } } = playback
  ctx.save()
  try {
    const styled = new StyledText(playback, paragraph.spans)
    const laid = layOutParagraph(styled, paragraph)
    const { y, align = 'start', verticalAlign = 'top', width = laid.width, height = laid.height } = paragraph
    const anchor = anchorOf(align, direction)
    // Without a width, `x` is where the lines are anchored, as for fillText.
    const x = paragraph.width === undefined ? paragraph.x - width * anchor : paragraph.x
    const top = y + (height - laid.height) * SPACE_ABOVE[verticalAlign]
    ctx.textAlign = 'left'
    ctx.textBaseline = 'alphabetic'
    for (const line of measuresOnly ? [] : laid.lines) {
      const runs = inVisualOrder(line.pieces, direction === 'rtl')
      drawRuns(playback, styled, runs, x + (width - line.width) * anchor, top + line.baseline)
    }
    return { x, y, width, height }
  }
  finally {
    ctx.restore()
    playback.selected = undefined
  }
}

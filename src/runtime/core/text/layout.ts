import type { Paragraph } from '../table/text'
import { BASELINE, DEFAULT_LINE_HEIGHT, MAX_LINE_HEIGHT_FACTOR } from './box'
import { breakLines, shown, wordsIn } from './lines'
import type { Piece, StyledText } from './styled'

export interface Line {
  pieces: Piece[]
  width: number
  /** From the paragraph's top. */
  baseline: number
  bottom: number
}

export interface Laid {
  lines: Line[]
  width: number
  height: number
  fits: boolean
}

/** Bounds each search, whatever sizes a list gives. */
const MAX_HALVINGS = 12

/** The largest whole number from `holding` towards `failing` for which `holds` does. */
function search(holding: number, failing: number, holds: (value: number) => boolean): number {
  for (let round = 0; round < MAX_HALVINGS && Math.abs(failing - holding) > 1; round++) {
    const middle = Math.floor((holding + failing) / 2)
    if (holds(middle)) holding = middle
    else failing = middle
  }
  return holding
}

/** Sets lines one below the other. The largest span of each gives its height, and all share its baseline. */
function stack(styled: StyledText, lines: Piece[][], leading: number): Line[] {
  let bottom = 0
  return lines.map((pieces) => {
    const size = Math.max(...pieces.map(({ span }) => span.size)) * styled.scale
    bottom += size * leading
    return { pieces, width: styled.widthOf(pieces), baseline: bottom - size * (leading / 2 - BASELINE), bottom }
  })
}

/** Finds a paragraph's lines, at the largest size that fits. Leaves `styled` at that size. */
export function layOutParagraph(styled: StyledText, paragraph: Omit<Paragraph, 'spans' | 'x' | 'y'>): Laid {
  const { width = Infinity, height = Infinity, wordBreak, textWrap } = paragraph
  if (!styled.text.trim()) return { lines: [], width: 0, height: 0, fits: true }
  const words = wordsIn(styled.text, wordBreak === 'keep-all')
  const sizes = styled.spans.map(span => span.size)
  const fullSize = Math.max(...sizes)
  const lineHeight = paragraph.lineHeight || DEFAULT_LINE_HEIGHT
  const leading = lineHeight > MAX_LINE_HEIGHT_FACTOR ? lineHeight / fullSize : lineHeight

  function layOutAt(size: number, within = width): Laid {
    styled.scale = size / fullSize || 1
    const mostByHeight = Math.ceil(height / (Math.min(...sizes) * styled.scale * leading)) || 1
    let broken = breakLines(
      styled,
      words,
      within,
      Math.floor(Math.min(paragraph.maxLines || Infinity, mostByHeight)) || 1,
    )
    let lines = stack(styled, broken.lines, leading)
    const room = lines.filter(line => line.bottom <= height + 0.01).length
    if (room < lines.length) {
      broken = { ...breakLines(styled, words, within, room || 1), fits: false }
      lines = stack(styled, broken.lines, leading)
    }
    return { lines, width: Math.max(...lines.map(line => line.width)), height: lines.at(-1)!.bottom, fits: broken.fits }
  }

  const smallest = Math.max(1, Math.min(paragraph.minFontSize ?? fullSize, fullSize))
  const full = layOutAt(fullSize)
  const size = full.fits || smallest >= fullSize
    ? fullSize
    : Math.max(smallest, search(Math.floor(smallest), Math.ceil(fullSize), size => layOutAt(size).fits))
  const laid = size === fullSize ? full : layOutAt(size)
  if (textWrap !== 'balance' || !laid.fits || laid.lines.length <= words.length) return laid
  return layOutAt(size, search(Math.ceil(laid.width), 0, (narrower) => {
    const { fits, lines } = layOutAt(size, narrower)
    return fits && lines.length === laid.lines.length
  }))
}

/** The width of the widest word. */
export function leastWidthOf(styled: StyledText, keepsWords: boolean): number {
  styled.scale = 1
  const words = styled.text.trim() ? wordsIn(styled.text, keepsWords).flat() : []
  return words.reduce((widest, word) => Math.max(widest, styled.widthOf(shown(styled, word))), 0)
}

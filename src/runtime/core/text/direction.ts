import type { Piece } from './styled'

export interface Run extends Piece {
  isRtl: boolean
}

type Kind = 'L' | 'R' | 'number' | 'neutral'

const NUMBER = /^\p{Nd}/u
const RIGHT_TO_LEFT = /^[\u0590-\u08FF\uFB1D-\uFDFF\uFE70-\uFEFC\u200F]/
const LETTER = /^[\p{L}\u200E]/u
/** A number with what lies between its digits, or one character with its marks. */
const UNIT = /\p{Nd}+(?:[.,:/]\p{Nd}+)*%?|.\p{M}*/gsu

function kindOf(unit: string): Kind {
  if (NUMBER.test(unit)) return 'number'
  if (RIGHT_TO_LEFT.test(unit)) return 'R'
  return LETTER.test(unit) ? 'L' : 'neutral'
}

/** The levels of Unicode's bidirectional algorithm, for text without explicit embeddings. */
function levelsOf(units: string[], base: number): number[] {
  const outer: Kind = base ? 'R' : 'L'
  let strong: Kind = outer
  const kinds = units.map(kindOf).map((kind): Kind => {
    if (kind === 'L' || kind === 'R') strong = kind
    return kind === 'number' && strong === 'L' ? 'L' : kind
  })
  const sideOf = (kind: Kind = outer): Kind => kind === 'number' ? 'R' : kind
  const levels = { L: 2 * base, R: 1, number: 2, neutral: base }
  let before: Kind = outer
  return kinds.map((kind, index) => {
    if (kind !== 'neutral') {
      before = sideOf(kind)
      return levels[kind]
    }
    const after = sideOf(kinds.find((other, at) => at > index && other !== 'neutral'))
    return before === after ? levels[after] : base
  })
}

/** A line's pieces from left to right. Within one piece, the context does this itself. */
export function inVisualOrder(pieces: Piece[], isRtl: boolean): Run[] {
  const units = pieces.flatMap(({ span, text }) => (text.match(UNIT) ?? []).map(unit => ({ span, text: unit })))
  const isPlain = pieces.length === 1 || (!isRtl && !units.some(({ text }) => RIGHT_TO_LEFT.test(text)))
  if (isPlain) return pieces.map(piece => ({ ...piece, isRtl }))

  const levels = levelsOf(units.map(unit => unit.text), Number(isRtl))
  const runs: (Piece & { level: number })[] = []
  units.forEach(({ span, text }, index) => {
    const last = runs.at(-1)
    if (last?.span === span && last.level === levels[index]) last.text += text
    else runs.push({ span, text, level: levels[index]! })
  })
  for (const level of [2, 1]) {
    for (let start = 0; start < runs.length; start++) {
      let end = start
      while (runs[end] && runs[end]!.level >= level) end++
      runs.splice(start, end - start, ...runs.slice(start, end).reverse())
      start = end
    }
  }
  return runs.map(({ span, text, level }) => ({ span, text, isRtl: level === 1 }))
}

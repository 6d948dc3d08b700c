import type { Face } from './catalog'

const WEIGHT_KEYWORDS: Record<string, number> = { normal: 400, bold: 700, bolder: 700, lighter: 100 }

const toWeight = (word: string): number => WEIGHT_KEYWORDS[word] ?? Number(word)

/** The weight and the slant in what stands before a font's size. */
export function traitsOf(style: string): { weight: number, isSlanted: boolean } {
  const words = style.toLowerCase().split(/\s+/)
  const weight = words.filter(word => word !== 'normal').map(toWeight).find(number => number > 0)
  return { weight: weight ?? 400, isSlanted: words.includes('italic') || words.includes('oblique') }
}

/** Lower for a face that CSS tries sooner: the wanted weight, then those in its direction, then the others. */
function rankByWeight([, range]: Face, wanted: number): number {
  const [least = 400, most = least] = range.split(' ').map(toWeight)
  const nearest = Math.min(most, Math.max(least, wanted))
  const gap = Math.abs(nearest - wanted)
  if (wanted >= 400 && wanted <= 500 && nearest >= wanted && nearest <= 500) return gap
  const isInDirection = wanted > 500 ? nearest >= wanted : nearest <= wanted
  return gap + (isInDirection ? 1000 : 2000)
}

/** The face that a browser takes for a font, by the matching of CSS Fonts 4. */
export function matchFace(faces: readonly Face[], style: string): Face {
  const { weight, isSlanted } = traitsOf(style)
  const alike = faces.filter(face => (face[2] !== 'normal') === isSlanted)
  const candidates = alike.length ? alike : faces
  return candidates.reduce((best, face) => rankByWeight(face, weight) < rankByWeight(best, weight) ? face : best)
}

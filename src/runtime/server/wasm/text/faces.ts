import { covers } from '../../../core/text/catalog'
import type { Subset } from '../../../core/text/catalog'
import { matchFace, traitsOf } from '../../../core/text/faces'
import type { State } from '../context/state'
import type { FontFacts, WasmSetup } from '../setup'

/** The file that a font takes of one subset, and what a browser would fake because the file lacks it. */
export interface ChosenFace {
  subset: Subset
  file: string
  facts: FontFacts
  fakesBold: boolean
  fakesItalic: boolean
}

/** The least weight that counts as bold. */
const BOLD = 600

const WIDTHS: Record<CanvasFontStretch, number> = {
  'ultra-condensed': 50,
  'extra-condensed': 62.5,
  'condensed': 75,
  'semi-condensed': 87.5,
  'normal': 100,
  'semi-expanded': 112.5,
  'expanded': 125,
  'extra-expanded': 150,
  'ultra-expanded': 200,
}

export function facesOf({ catalog, fonts }: WasmSetup, { fontFamilies, fontStyle }: State): ChosenFace[] {
  const subsets = catalog.flatMap(family => family.subsets)
  const { weight, isSlanted } = traitsOf(fontStyle)
  return fontFamilies.split(',').flatMap((name) => {
    const subset = subsets.find(subset => subset.name === name)
    if (!subset) return []
    const [file, weights, style] = matchFace(subset.faces, fontStyle)
    const heaviest = traitsOf(weights.split(' ').at(-1)!).weight
    const fakes = { fakesBold: weight >= BOLD && heaviest < BOLD, fakesItalic: isSlanted && style === 'normal' }
    return { subset, file, facts: fonts[file]!, ...fakes }
  })
}

export const faceWith = (faces: ChosenFace[], codePoint: number): ChosenFace =>
  faces.find(({ subset }) => covers(subset, codePoint)) ?? faces[0]!

/** Only for axes that a file has: Skia opens a file anew for each setting. */
export function variationsOf(faces: ChosenFace[], state: State, size: number): { axis: string, value: number }[] {
  const values = { wght: traitsOf(state.fontStyle).weight, wdth: WIDTHS[state.fontStretch], opsz: size }
  return Object.entries(values)
    .filter(([axis]) => faces.some(({ facts }) => facts.axes.includes(axis)))
    .map(([axis, value]) => ({ axis, value }))
}

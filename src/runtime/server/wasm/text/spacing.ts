import type { GlyphRun } from 'canvaskit-wasm'
import type { State } from '../context/state'
import { faceWith } from './faces'
import type { ChosenFace } from './faces'
import type { Run } from './shaper'

interface Spaced {
  runs: Run[]
  width: number
}

/** Spacing would tear joined letters apart, so browsers leave it out. */
const CURSIVE = /[\p{sc=Arabic}\p{sc=Syriac}\p{sc=Mongolian}\p{sc=Nko}\p{sc=Mandaic}]/u
const INVISIBLE = /[\p{Default_Ignorable_Code_Point}\p{Cc}]/u

export const letterGapOf = ({ letterGap, fontSize }: State): number => letterGap.px + letterGap.em * fontSize
export const wordGapOf = ({ wordGap, fontSize }: State): number => wordGap.px + wordGap.em * fontSize

/** What `letterSpacing` and `wordSpacing` add after the cluster that starts with a character. */
function gapAfter(character: string, isFirst: boolean, state: State): number {
  if (CURSIVE.test(character) || INVISIBLE.test(character)) return 0
  const partsWords = character === '\u00A0' || (character === ' ' && !isFirst)
  return letterGapOf(state) + (partsWords ? wordGapOf(state) : 0)
}

/** The OpenType features for a state, but for those of small capitals. */
export function featuresOf(state: State): { name: string, value: number }[] {
  const off = [...letterGapOf(state) ? ['liga', 'clig', 'calt'] : [], ...state.fontKerning === 'none' ? ['kern'] : []]
  return off.map(name => ({ name, value: 0 }))
}

/** Sets Skia's runs side by side on a baseline at zero, with the state's spacing. Their offsets are into `utf8`. */
export function space(shaped: GlyphRun[], utf8: Buffer, faces: ChosenFace[], state: State): Spaced {
  const characterAt = (offset = 0): string => [...utf8.toString('utf8', offset, offset + 4)][0] ?? ''
  const isSpaced = !!(letterGapOf(state) || wordGapOf(state))
  let added = 0
  let width = 0
  const runs = shaped.map(({ typeface, size, glyphs, offsets, positions: given }) => {
    // The last pair is where the run ends.
    const [end = 0, baseline = 0] = given.subarray(-2)
    const positions = new Float32Array(glyphs.length * 2)
    for (const index of glyphs.keys()) {
      positions[index * 2] = given[index * 2]! + added
      positions[index * 2 + 1] = given[index * 2 + 1]! - baseline
      const endsCluster = index === glyphs.length - 1 || offsets[index + 1] !== offsets[index]
      if (isSpaced && endsCluster) added += gapAfter(characterAt(offsets[index]), !offsets[index], state)
    }
    width = end + added
    return { typeface, size, glyphs, positions, face: faceWith(faces, characterAt(offsets[0]).codePointAt(0) ?? 0) }
  })
  return { runs, width }
}

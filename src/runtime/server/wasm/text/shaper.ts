import type { Font, FontCollection, GlyphRun, TextStyle, Typeface, TypefaceFontProvider } from 'canvaskit-wasm'
import { LRUCache } from 'lru-cache'
import { COST } from '../budget'
import type { Budget } from '../budget'
import { rectAround } from '../context/geometry'
import type { Rect } from '../context/geometry'
import type { State } from '../context/state'
import type { Engine, Keep } from '../engine'
import type { FontFacts } from '../setup'
import { CAPITALS, fakeCapitals } from './capitals'
import type { Piece } from './capitals'
import { facesOf, variationsOf } from './faces'
import type { ChosenFace } from './faces'
import { fontFileOf } from './files'
import { featuresOf, letterGapOf, space, wordGapOf } from './spacing'

/** Glyphs of one face and size. The positions are pairs, from the line's left end on its baseline. */
export interface Run {
  typeface: Typeface
  face: ChosenFace
  size: number
  glyphs: Uint16Array
  positions: Float32Array
}

/** A text, shaped. Its runs last until the next text is. */
export interface Line {
  width: number
  ink: Rect
  /** Of its first font, which sets the baselines. */
  facts?: FontFacts
  /** None if a font file is not at hand: the rest is then an estimate. */
  runs?: Run[]
}

/** A context draws all of these as a space. Skia would start a new line. */
const SPACES = /[\t\n\v\f\r\x85\u2028\u2029]/g
/** What Skia puts in its text for one. */
const PLACEHOLDER = '\uFFFC'
const NO_INK: Rect = [0, 0, 0, 0]
const NO_WRAP = 1e9
const FAKE_SLANT = -0.25
const CACHE = { characters: 50_000, perLine: 50 }

function estimate(text: string, { fontSize }: State, facts?: FontFacts): Line {
  const width = [...text].reduce((sum, character) => sum + (character < '\u2E80' ? 0.55 : 1), 0) * fontSize
  return { width, ink: [0, -0.8 * fontSize, width, 0.2 * fontSize], facts }
}

function keyOf(text: string, state: State): string {
  const { fontStyle, fontSize, fontFamilies, fontStretch, fontVariantCaps, fontKerning, direction } = state
  const font = [fontStyle, fontSize, fontFamilies, fontStretch, fontVariantCaps, fontKerning]
  return [...font, direction, letterGapOf(state), wordGapOf(state), text].join('|')
}

/**
 * Turns text into glyphs. Skia's paragraphs shape it, with fallback and in both directions. They do not draw it, since
 * they would hint it, and space and fake it unlike a browser.
 */
export class Shaper {
  readonly #engine: Engine
  readonly #provider: TypefaceFontProvider
  readonly #collection: FontCollection
  readonly #font: Font
  readonly #registered = new Set<string>()
  readonly #variations = new Set<string>()
  readonly #lines = new LRUCache<string, Line>({
    maxSize: CACHE.characters,
    sizeCalculation: (_, key) => Math.min(CACHE.characters, key.length + CACHE.perLine),
    dispose: ({ runs }) => runs?.forEach(run => run.typeface.delete()),
  })

  constructor(engine: Engine) {
    const { kit } = engine
    this.#engine = engine
    this.#provider = kit.TypefaceFontProvider.Make()
    this.#collection = kit.FontCollection.Make()
    this.#collection.setDefaultFontManager(this.#provider)
    // As Chromium draws under `geometricPrecision`.
    this.#font = new kit.Font(null)
    this.#font.setHinting(kit.FontHinting.None)
    this.#font.setSubpixel(true)
    this.#font.setLinearMetrics(true)
    this.#font.setEmbeddedBitmaps(true)
  }

  /** Says whether the file is now there to be used. Each is a family of its own, since the choice is ours. */
  register(file: string): boolean {
    if (this.#registered.has(file)) return true
    const bytes = fontFileOf(this.#engine.setup, file)
    if (!bytes) return false
    this.#engine.scoped(() => this.#provider.registerFont(bytes, file))
    this.#registered.add(file)
    return true
  }

  /** The engine's one font, set for a run. */
  fontFor({ typeface, size, face }: Run): Font {
    this.#font.setTypeface(typeface)
    this.#font.setSize(size)
    this.#font.setEmbolden(face.fakesBold)
    this.#font.setSkewX(face.fakesItalic ? FAKE_SLANT : 0)
    return this.#font
  }

  shape(given: string, state: State, budget?: Budget): Line {
    const text = given.replace(SPACES, ' ').toWellFormed()
    const key = keyOf(text, state)
    const known = this.#lines.get(key)
    if (known) return known
    const faces = facesOf(this.#engine.setup, state)
    const facts = faces[0]?.facts
    if (!text || !state.fontSize) return { width: 0, ink: NO_INK, facts, runs: [] }
    if (!facts || faces.filter(({ file }) => !this.register(file)).length) return estimate(text, state, facts)

    const variation = state.fontFamilies + JSON.stringify(variationsOf(faces, state, state.fontSize))
    budget?.spend((text.length + 10) * COST.character + (this.#variations.has(variation) ? 0 : COST.variation))
    this.#variations.add(variation)
    const line = this.#engine.scoped(keep => this.#shapeAnew(text, faces, state, keep))
    this.#lines.set(key, line)
    return line
  }

  #layOut(pieces: Piece[], faces: ChosenFace[], state: State, capitals: string[], keep: Keep): GlyphRun[] {
    const { kit } = this.#engine
    const styleAt = (fontSize: number): TextStyle => new kit.TextStyle({
      fontSize,
      fontFamilies: faces.map(({ file }) => file),
      fontVariations: variationsOf(faces, state, fontSize),
      fontFeatures: [...featuresOf(state), ...capitals.map(name => ({ name, value: 1 }))],
      locale: 'en',
    })
    const builder = keep(kit.ParagraphBuilder.MakeFromFontCollection(new kit.ParagraphStyle({
      textStyle: styleAt(state.fontSize),
      textAlign: kit.TextAlign.Left,
      textDirection: state.direction === 'rtl' ? kit.TextDirection.RTL : kit.TextDirection.LTR,
      applyRoundingHack: false,
    }), this.#collection))
    for (const { text, size } of pieces) {
      builder.pushStyle(styleAt(size))
      builder.addText(text)
      // Or spaces at the end would be left out, and pieces kerned with each other.
      builder.addPlaceholder(0, 0)
    }
    const paragraph = keep(builder.build())
    paragraph.layout(NO_WRAP)
    return paragraph.getShapedLines().flatMap(line => line.runs)
  }

  /** The font's own features for `fontVariantCaps`. Skia does not list features, so they are tried. */
  #capitalsOf(faces: ChosenFace[], state: State, keep: Keep): string[] | undefined {
    const glyphsWith = (features: string[]): string => this
      .#layOut([{ text: 'aA', size: state.fontSize }], faces, state, features, keep)
      .map(run => keep(run.typeface) && run.glyphs.join()).join()
    return CAPITALS[state.fontVariantCaps].find(features => glyphsWith(features) !== glyphsWith([]))
  }

  #shapeAnew(text: string, faces: ChosenFace[], state: State, keep: Keep): Line {
    const capitals = this.#capitalsOf(faces, state, keep)
    const pieces = fakeCapitals(text, state.fontSize, capitals ? 'normal' : state.fontVariantCaps)
    const shaped = this.#layOut(pieces, faces, state, capitals ?? [], keep)
    const utf8 = Buffer.from(pieces.map(piece => piece.text).join(PLACEHOLDER))
    const { runs, width } = space(shaped, utf8, faces, state)
    return { width, runs, ink: this.#inkOf(runs), facts: faces[0]!.facts }
  }

  #inkOf(runs: Run[]): Rect {
    const corners = runs.flatMap((run) => {
      const boxes = this.fontFor(run).getGlyphBounds(run.glyphs)
      return [...run.glyphs.keys()].flatMap((index) => {
        const [left = 0, top = 0, right = 0, bottom = 0] = boxes.subarray(index * 4, index * 4 + 4)
        const [x = 0, y = 0] = run.positions.subarray(index * 2, index * 2 + 2)
        return left === right ? [] : [{ x: x + left, y: y + top }, { x: x + right, y: y + bottom }]
      })
    })
    return corners.length ? rectAround(corners) : NO_INK
  }
}

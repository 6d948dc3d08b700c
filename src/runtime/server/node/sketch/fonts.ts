import { createChooserWithEmoji } from '../../../core/emoji/chooser'
import { splitFont } from '../../../core/sketch/text'
import type { Context } from '../../../core/surface/surface'
import type { ChosenFont, FontChooser } from '../../../core/text/fonts'
import { gapsTo } from '../../../core/text/gaps'
import { MAX_NOTES } from '../../order/job'
import { registerFonts } from '../library'
import { loadBytes } from './files'
import type { Run } from './run'

const choosers = new WeakMap<Run, Record<TextUse, FontChooser>>()
const NOT_PRIVATE = /\P{Private_Use}/gu
let ownFontCount = 0

/** Libraries measure characters that they never draw, so only drawing one that no font has is worth a note. */
export type TextUse = 'measure' | 'draw'

function choosersOf(run: Run): Record<TextUse, FontChooser> {
  const { remarks: { notes }, setup: { catalog } } = run
  // An unknown family is no news: it is a library's default, and both sides draw Inter for it.
  const gaps = { ...gapsTo(gap => notes.length < MAX_NOTES && notes.push(gap)), family() {} }
  const known = choosers.get(run)
    ?? { measure: createChooserWithEmoji(catalog), draw: createChooserWithEmoji(catalog, gaps) }
  choosers.set(run, known)
  return known
}

/** The font and the text to hand to a context, for those that a sketch has given it. */
export function typeset(run: Run, ctx: Context, given: string, use: TextUse): { font: string, text: string } {
  const { start, names } = splitFont(ctx.font)
  const own = names.flatMap(name => run.ownFonts.get(name) ?? [])
  const choose = (text: string): ChosenFont => choosersOf(run)[use](`1px "${names.join('","')}"`, text)
  const text = choose(' ').spell(given, ctx)
  // A library's own font is trusted with all but the built-in emoji.
  const { subsets, families } = choose(own.length ? ` ${text === given ? '' : text.replace(NOT_PRIVATE, '')}` : given)
  registerFonts(subsets, run.setup)
  return { font: start + [...own, families].join(), text }
}

async function readSource(run: Run, source: string | BufferSource): Promise<Uint8Array> {
  if (typeof source === 'string') return loadBytes(run, /url\(\s*["']?([^"')]+)/.exec(source)?.[1] ?? '')
  return ArrayBuffer.isView(source)
    ? new Uint8Array(source.buffer, source.byteOffset, source.byteLength)
    : new Uint8Array(source)
}

/** `FontFace` and `document.fonts`, for a library that brings fonts of its own. They last for one picture. */
export function installFonts(run: Run): void {
  const { GlobalFonts } = run.library
  const nameFor = (family: string): string => {
    const name = family.replace(/["']/g, '').toLowerCase()
    if (!run.ownFonts.has(name)) run.ownFonts.set(name, `sketch-font-${ownFontCount++}`)
    return run.ownFonts.get(name)!
  }

  class FontFace {
    status = 'loading'
    readonly family: string
    readonly loaded: Promise<this>

    constructor(family: string, source: string | BufferSource, { weight, style }: FontFaceDescriptors = {}) {
      this.family = family
      this.loaded = readSource(run, source).then((bytes) => {
        const key = GlobalFonts.register(Buffer.from(bytes), nameFor(family), { weight, style: style as 'normal' })
        if (!key) throw new Error(`The font "${family}" cannot be read`)
        run.cleanUps.push(() => GlobalFonts.remove(key))
        this.status = 'loaded'
        return this
      })
      this.loaded.catch(() => {})
    }

    load(): Promise<this> {
      return this.loaded
    }
  }

  const faces = new Set<FontFace>()
  const all = (): Promise<unknown> => Promise.allSettled([...faces].map(face => face.loaded)).then(() => [...faces])
  const fonts = Object.assign(faces, { load: all, check: () => true, addEventListener() {}, removeEventListener() {} })
  Object.defineProperty(fonts, 'ready', { get: () => all().then(() => fonts) })
  Object.assign(run.window, { FontFace })
  Object.defineProperty(run.window.document, 'fonts', { value: fonts })
}

import { readFile } from 'node:fs/promises'
import { extname } from 'node:path'
import { create } from 'fontkitten'
import type { Font } from 'fontkitten'
import type { Face } from '../../runtime/core/text/catalog'
import { sha256 } from '../../runtime/server/order/digest'
import { messageOf } from '../../runtime/server/order/refusal'
import type { DeclaredFace } from './sources'

export interface ReadFace {
  path: string
  face: Face
  codePoints: number[]
  isColored: boolean
}

type Tables = Record<string, { offset: number, length: number, compLength?: number }>

const COLOR_TABLES = ['COLR', 'CBDT', 'sbix']

function inRanges(unicodeRange: string): (codePoint: number) => boolean {
  const ranges = unicodeRange.split(',').map((range) => {
    const [first = '', last = first] = range.trim().slice(2).split('-')
    return [first.replaceAll('?', '0'), last.replaceAll('?', 'f')].map(hex => Number.parseInt(hex, 16))
  })
  return codePoint => ranges.some(([first = 0, last = 0]) => codePoint >= first && codePoint <= last)
}

/** fontkitten's types leave the directory out. */
function tablesOf(font: Font & { directory?: { tables: Tables } }): Tables {
  if (!font.directory) throw new Error('this version of fontkitten does not list its tables')
  return font.directory.tables
}

function openFont(bytes: Buffer): Font {
  const font = create(bytes)
  if (font.isCollection) throw new Error('it is a collection; extract one font from it')
  // A WOFF2's offsets are into its unpacked form, and unpacking fails by itself if it is cut short.
  const ends = Object.values(tablesOf(font)).map(table => table.offset + (table.compLength ?? table.length))
  if (font.type !== 'WOFF2' && ends.some(end => end > bytes.length)) throw new Error('it is cut short')
  return font
}

function hasOutlines(font: Font): boolean {
  return font.glyphForCodePoint(font.characterSet.at(-2) ?? 0).path.commands.length > 0
}

function weightOf(font: Font): string | number {
  const axis = font.variationAxes.wght
  return axis ? `${axis.min} ${axis.max}` : font['OS/2']?.usWeightClass || 400
}

async function readOrThrow(declared: DeclaredFace): Promise<ReadFace> {
  const [path = '', ...alternatives] = declared.files
  const bytes = await readFile(path)
  const font = openFont(bytes)
  const isColored = COLOR_TABLES.some(tag => tag in tablesOf(font))
  // Neither Chromium nor the server draws SVG glyphs. Fontsource's emoji have only those in woff2, but COLR in woff.
  if ('SVG ' in tablesOf(font) && !isColored) {
    if (alternatives.length) return readFace({ ...declared, files: alternatives })
    if (!hasOutlines(font)) throw new Error('its glyphs are SVG, which Chromium cannot draw; use a COLR build')
  }
  const name = sha256(bytes).slice(0, 8) + extname(path)
  const weight = declared.weight ?? weightOf(font)
  const style = declared.style ?? (font.italicAngle ? 'italic' : 'normal')
  const codePoints = font.characterSet
    .filter(inRanges(declared.unicodeRange ?? 'U+0-10FFFF'))
    .filter(codePoint => font.hasGlyphForCodePoint(codePoint))
  return { path, codePoints, isColored, face: [name, String(weight), style] }
}

/** Reads what a font file really is and has. */
export async function readFace(declared: DeclaredFace): Promise<ReadFace> {
  try {
    return await readOrThrow(declared)
  }
  catch (cause) {
    throw new Error(`[nuxt-canvas] The font file "${declared.files[0]}" cannot be used: ${messageOf(cause)}`, { cause })
  }
}

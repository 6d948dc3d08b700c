import { readFile } from 'node:fs/promises'
import { extname } from 'node:path'
import { create } from 'fontkitten'
import type { Catalog, Face, Family, Subset } from '../../runtime/core/text/catalog'
import { sha256 } from '../../runtime/server/order/digest'
import { messageOf } from '../../runtime/server/order/refusal'
import type { DeclaredFace } from './sources'

export interface Fonts {
  catalog: Catalog
  /** The files to ship: their paths, by the name that the catalog gives them. */
  files: Map<string, string>
}

interface ReadFace {
  path: string
  face: Face
  codePoints: number[]
  colored: boolean
}

function inRanges(unicodeRange: string): (codePoint: number) => boolean {
  const ranges = unicodeRange.split(',').map((range) => {
    const [first = '', last = first] = range.trim().slice(2).split('-')
    return [Number.parseInt(first.replaceAll('?', '0'), 16), Number.parseInt(last.replaceAll('?', 'f'), 16)] as const
  })
  return codePoint => ranges.some(([first, last]) => codePoint >= first && codePoint <= last)
}

async function readFace({ files: [path = '', ...alternatives], ...declared }: DeclaredFace): Promise<ReadFace> {
  try {
    const bytes = await readFile(path)
    const font = create(bytes)
    if (font.isCollection) throw new Error('it is a collection; extract one font from it')
    const { tables } = (font as unknown as { directory: { tables: Record<string, { offset: number, length: number, compLength?: number }> } }).directory
    if (font.type !== 'WOFF2' && Object.values(tables).some(table => table.offset + (table.compLength ?? table.length) > bytes.length)) throw new Error('it is cut short')
    const colored = ['COLR', 'CBDT', 'sbix'].some(tag => tag in tables)
    // Neither Chromium nor the server draws SVG glyphs. Fontsource's emoji have only those in woff2, but COLR in woff.
    if ('SVG ' in tables && !colored) {
      if (alternatives.length) return await readFace({ ...declared, files: alternatives })
      if (font.glyphForCodePoint(font.characterSet.at(-2) ?? 0).path.commands.length === 0) throw new Error('its glyphs are SVG, which Chromium cannot draw; use a COLR build')
    }
    const axis = font.variationAxes.wght
    const weight = declared.weight ?? (axis ? `${axis.min} ${axis.max}` : font['OS/2']?.usWeightClass || 400)
    const codePoints = font.characterSet.filter(inRanges(declared.unicodeRange ?? 'U+0-10FFFF')).filter(codePoint => font.hasGlyphForCodePoint(codePoint))
    return { path, codePoints, colored, face: [sha256(bytes).slice(0, 8) + extname(path), `${weight}`, declared.style ?? (font.italicAngle ? 'italic' : 'normal')] }
  }
  catch (error) {
    throw new Error(`[nuxt-canvas] The font file "${path}" cannot be used: ${messageOf(error)}`, { cause: error })
  }
}

function toCoverage(codePoints: number[]): string {
  const edges: number[] = []
  for (const codePoint of [...new Set(codePoints)].sort((a, b) => a - b)) {
    if (edges.at(-1) === codePoint) edges[edges.length - 1]!++
    else edges.push(codePoint, codePoint + 1)
  }
  return edges.map((edge, index) => (edge - (edges[index - 1] ?? 0)).toString(36)).join(' ')
}

/** Reads every face, so that a broken one fails the build, and so that coverage is what a file really has. */
export async function buildFonts(faces: DeclaredFace[]): Promise<Fonts> {
  const files = new Map<string, string>()
  const families = new Map<string, Map<string, ReadFace[]>>()
  for (const declared of faces) {
    const read = await readFace(declared)
    const name = declared.family.toLowerCase()
    const subsets = families.get(name) ?? families.set(name, new Map()).get(name)!
    let range = declared.unicodeRange ?? ''
    if (subsets.get(range)?.some(({ face }) => face.join() === read.face.join())) continue
    // Two files for one weight and style can only be subsets whose ranges were not given.
    while (subsets.get(range)?.some(({ face }) => face[1] === read.face[1] && face[2] === read.face[2])) range += '+'
    subsets.set(range, [...subsets.get(range) ?? [], read])
    files.set(read.face[0], read.path)
  }

  let count = 0
  const toSubset = (reads: ReadFace[]): Subset => ({
    name: `nuxt-canvas-${count++}`,
    coverage: toCoverage(reads.flatMap(read => read.codePoints)),
    faces: reads.map(read => read.face),
    ...reads[0]!.colored && { emoji: true },
  })
  // As in CSS, the subset declared last is tried first.
  const catalog = [...families].map(([name, subsets]): Family => ({ names: [name, `${name} variable`], subsets: [...subsets.values()].reverse().map(toSubset) }))
  if (!families.has('sans-serif')) catalog[0]!.names.push('sans-serif')
  return { catalog, files }
}

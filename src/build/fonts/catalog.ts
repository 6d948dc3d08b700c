import type { Catalog, Family, Subset } from '../../runtime/core/text/catalog'
import { readFace } from './file'
import type { ReadFace } from './file'
import type { DeclaredFace } from './sources'

export interface Fonts {
  catalog: Catalog
  /** The files to ship: their paths, by the name that the catalog gives them. */
  files: Map<string, string>
}

/** A family's faces, by the `unicode-range` that they were declared with. */
type FacesByRange = Map<string, ReadFace[]>

function toCoverage(codePoints: number[]): string {
  const edges: number[] = []
  for (const codePoint of [...new Set(codePoints)].sort((a, b) => a - b)) {
    if (edges.at(-1) === codePoint) edges[edges.length - 1]!++
    else edges.push(codePoint, codePoint + 1)
  }
  return edges.map((edge, index) => (edge - (edges[index - 1] ?? 0)).toString(36)).join(' ')
}

/** Says whether the face was new to its family. */
function addFace(family: FacesByRange, declaredRange: string, read: ReadFace): boolean {
  const [file, weight, style] = read.face
  const rivalIn = (range: string): ReadFace | undefined =>
    family.get(range)?.find(({ face }) => face[1] === weight && face[2] === style)
  if (rivalIn(declaredRange)?.face[0] === file) return false
  // Two files for one weight and style can only be subsets whose ranges were not given.
  let range = declaredRange
  while (rivalIn(range)) range += '+'
  family.set(range, [...family.get(range) ?? [], read])
  return true
}

function toCatalog(families: Map<string, FacesByRange>): Catalog {
  let count = 0
  const toSubset = (reads: ReadFace[]): Subset => ({
    name: `nuxt-canvas-${count++}`,
    coverage: toCoverage(reads.flatMap(read => read.codePoints)),
    faces: reads.map(read => read.face),
    ...reads[0]!.isColored && { emoji: true },
  })
  const catalog = [...families].map(([name, family]): Family => ({
    names: [name, `${name} variable`],
    // As in CSS, the subset declared last is tried first.
    subsets: [...family.values()].reverse().map(toSubset),
  }))
  if (!families.has('sans-serif')) catalog[0]!.names.push('sans-serif')
  return catalog
}

/** Reads every face, so that a broken one fails the build, and so that coverage is what a file really has. */
export async function buildFonts(faces: DeclaredFace[]): Promise<Fonts> {
  const files = new Map<string, string>()
  const families = new Map<string, FacesByRange>()
  for (const declared of faces) {
    const read = await readFace(declared)
    const name = declared.family.toLowerCase()
    if (!families.has(name)) families.set(name, new Map())
    if (addFace(families.get(name)!, declared.unicodeRange ?? '', read)) files.set(read.face[0], read.path)
  }
  return { catalog: toCatalog(families), files }
}

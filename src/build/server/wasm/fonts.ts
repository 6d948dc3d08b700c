import { readFile } from 'node:fs/promises'
import { create } from 'fontkitten'
import type { Font } from 'fontkitten'
import { covers } from '../../../runtime/core/text/catalog'
import type { Subset } from '../../../runtime/core/text/catalog'
import { MEGABYTE } from '../../../runtime/server/order/limits'
import type { FontFacts } from '../../../runtime/server/wasm/setup'
import type { Fonts } from '../../fonts/catalog'

/** What is in the bundle takes a Worker's memory whether it is used or not. */
const BUNDLED = { inAll: 2 * MEGABYTE, wholeFamily: 0.6 * MEGABYTE }
const LETTER_A = 0x61

const filesOf = (subsets: Subset[]): string[] => subsets.flatMap(subset => subset.faces.map(([file]) => file))

function factsOf(bytes: Buffer): FontFacts {
  const font = create(bytes) as Font
  const { ascent, descent, unitsPerEm } = font
  const { typoAscender = 0, typoDescender = 0 } = font['OS/2'] ?? {}
  const [above, below] = typoAscender > 0 ? [typoAscender, -typoDescender] : [ascent, -descent]
  return {
    ascent: ascent / unitsPerEm,
    descent: -descent / unitsPerEm,
    emAscent: above / (above + below),
    axes: Object.keys(font.variationAxes),
  }
}

/** Every family's Latin files, then the rest of the small families. A page can measure with these without a wait. */
function chooseBundled({ catalog }: Fonts, contents: Map<string, Buffer>): Set<string> {
  const sizeOf = (files: string[]): number => files.reduce((sum, file) => sum + contents.get(file)!.length, 0)
  const latin = filesOf(catalog.flatMap(family => family.subsets).filter(subset => covers(subset, LETTER_A)))
  const small = catalog.map(family => filesOf(family.subsets)).filter(files => sizeOf(files) <= BUNDLED.wholeFamily)
  const bundled = new Set<string>()
  for (const file of [...latin, ...small.flat()]) {
    if (sizeOf([...bundled, file]) <= BUNDLED.inAll) bundled.add(file)
  }
  return bundled
}

/** What the Wasm engine must know of each font file. Those that are not bundled, it fetches as a browser does. */
export async function describeFonts(fonts: Fonts): Promise<Record<string, FontFacts>> {
  const contents = new Map<string, Buffer>()
  for (const [file, path] of fonts.files) contents.set(file, await readFile(path))
  const bundled = chooseBundled(fonts, contents)
  return Object.fromEntries([...contents].map(([file, bytes]) =>
    [file, { ...factsOf(bytes), base64: bundled.has(file) ? bytes.toString('base64') : undefined }]))
}

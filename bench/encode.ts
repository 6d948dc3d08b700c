import { mkdirSync, writeFileSync } from 'node:fs'
import { findFaces } from '../src/build/font-sources'
import { buildFonts } from '../src/build/fonts'
import { writeSupportFiles } from '../src/build/support'
import { compile } from '../src/runtime/core/steps'
import { draw } from '../src/runtime/server/draw/draw'
import { DEFAULT_LIMITS } from '../src/runtime/server/limits'
import { BUILDS, ROOT } from '../test/helpers/apps'
import { KINDS, listFor, SIZE } from './lib/cards.mjs'
import { race, row } from './lib/measure'
import { PHOTO, renderWithTakumi } from './lib/takumi.mjs'

const fonts = await buildFonts(await findFaces([], { options: { _layers: [] } }, ROOT))
const dir = `${BUILDS}/bench-support`
await writeSupportFiles({ fonts, runtime: path => `${ROOT}/src/runtime/${path}.ts` }, dir)
const setup = { catalog: fonts.catalog, fontDir: `${dir}/fonts`, libraryFrom: `${ROOT}/package.json`, limits: DEFAULT_LIMITS }

/** From the list to the PNG, checking included. */
async function render(kind, n) {
  const list = JSON.stringify(compile(listFor(kind, n)).map(({ index, type, values }) => [index, type, values]))
  return (await draw({ ...SIZE, scale: 1, format: 'png', list, images: kind === 'photo' ? [{ src: '/ridge.jpg', bytes: PHOTO, digest: 'ridge' }] : [] }, setup)).bytes
}

const TIME_TARGETS = { flat: 0.6, gradient: 0.9 }
const SIZE_TARGETS = { flat: 50, gradient: 160 }
mkdirSync(`${ROOT}/bench/.cache`, { recursive: true })

for (const kind of KINDS) {
  const [ours, theirs] = await race([n => render(kind, n), n => renderWithTakumi(kind, n)], { block: kind in TIME_TARGETS ? 15 : 4 })
  row(`Draw and encode, ${kind}, against takumi`, 'ms', ours, theirs, { most: TIME_TARGETS[kind] })
}
for (const kind of KINDS) {
  const pictures = { ours: await render(kind, 1), takumi: await renderWithTakumi(kind, 1) }
  for (const [name, bytes] of Object.entries(pictures)) writeFileSync(`${ROOT}/bench/.cache/${kind}-${name}.png`, bytes)
  row(`PNG size, ${kind} (takumi: ${Math.round(pictures.takumi.length / 1024)} KB)`, 'KB', pictures.ours.length / 1024, undefined, { most: SIZE_TARGETS[kind] })
}

import { readFileSync } from 'node:fs'
import { findFaces } from '../../src/build/fonts/sources'
import { buildFonts } from '../../src/build/fonts/catalog'
import { writeSupportFiles } from '../../src/build/server/support'
import { checkList } from '../../src/runtime/server/resolve/check'
import { draw } from '../../src/runtime/server/node/draw'
import { DEFAULT_LIMITS } from '../../src/runtime/server/order/limits'
import { BUILDS, ROOT } from '../../test/helpers/apps'
import { listFor, SIZE } from './cards.mjs'

export const PHOTO = readFileSync(`${ROOT}/playground/public/ridge.jpg`)
export const fonts = await buildFonts(await findFaces([], { options: { _layers: [] } }, ROOT))
const dir = `${BUILDS}/bench-support`
await writeSupportFiles({ fonts, runtime: path => `${ROOT}/src/runtime/${path}.ts` }, dir)
export const setup = {
  catalog: fonts.catalog,
  fontDir: `${dir}/fonts`,
  libraryFrom: `${ROOT}/package.json`,
  limits: DEFAULT_LIMITS,
}

/** From the list to the PNG, checking included. */
export async function render(kind, n) {
  const { list } = await checkList(listFor(kind, n), setup, true)
  return (await draw({
    ...SIZE,
    scale: 1,
    format: 'png',
    list,
    images: kind === 'photo' ? [{ src: '/ridge.jpg', bytes: PHOTO, digest: 'ridge' }] : [],
  }, setup)).bytes
}

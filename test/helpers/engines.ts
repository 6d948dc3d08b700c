import { readFileSync, rmSync } from 'node:fs'
import { afterAll } from 'vitest'
import { buildFonts } from '../../src/build/fonts/catalog'
import { findFaces } from '../../src/build/fonts/sources'
import { describeFonts } from '../../src/build/server/wasm/fonts'
import { adaptPackage, CANVASKIT, RESVG } from '../../src/build/server/wasm/packages'
import { writeSupportFiles } from '../../src/build/server/support'
import { draw as drawNatively } from '../../src/runtime/server/node/draw'
import { sha256 } from '../../src/runtime/server/order/digest'
import { DEFAULT_LIMITS, EDGE_LIMITS } from '../../src/runtime/server/order/limits'
import { checkList } from '../../src/runtime/server/resolve/check'
import { draw as drawInWasm } from '../../src/runtime/server/wasm/draw'
import { BUILDS, ROOT } from './apps'
import { decode } from './pixels'

const FONTS = [
  '@fontsource/lora',
  { family: 'House Serif', src: '@fontsource/lora/files/lora-latin-500-italic.woff', style: 'normal' },
  '@fontsource-variable/noto-sans-jp',
  '@fontsource/noto-sans-arabic',
  '@fontsource/noto-color-emoji',
]

async function load(recipe) {
  const { start, binary, initialPages } = await adaptPackage(recipe, `${ROOT}/node_modules/${recipe.name}`)
  const module = new WebAssembly.Module(binary)
  return { start: new Function(`'use strict'; return ${start}`)(), compile: () => module, initialPages }
}

const nuxt = { options: { rootDir: ROOT, srcDir: ROOT, modulesDir: [`${ROOT}/node_modules`], alias: {}, _layers: [] } }
const fonts = await buildFonts(await findFaces(FONTS, nuxt, ROOT))
const supportDir = `${BUILDS}-support-${process.pid}`
await writeSupportFiles({ fonts, runtime: path => `${ROOT}/src/runtime/${path}.ts` }, supportDir)
afterAll(() => rmSync(supportDir, { recursive: true }))

/** The two engines in this process, with the same fonts. */
export const setups = {
  native: {
    catalog: fonts.catalog,
    fontDir: `${supportDir}/fonts`,
    libraryFrom: `${ROOT}/package.json`,
    limits: DEFAULT_LIMITS,
  },
  wasm: {
    packages: { canvasKit: await load(CANVASKIT), resvg: await load(RESVG) },
    catalog: fonts.catalog,
    fonts: await describeFonts(fonts),
    limits: EDGE_LIMITS,
    readFont: async file => readFileSync(fonts.files.get(file)),
  },
}

async function toJob({ instructions, files = {}, ...rest }) {
  const { list, imageSrcs } = await checkList(instructions, setups.native, false)
  const images = imageSrcs.map((src) => {
    const bytes = files[src] ?? readFileSync(`${ROOT}/test/fixtures/site/public${src}`)
    return { src, bytes, digest: sha256(bytes) }
  })
  return { width: 160, height: 120, scale: 1, format: 'png', ...rest, list, images }
}

export const native = async drawing => drawNatively(await toJob(drawing), setups.native)
export const wasm = async drawing => drawInWasm(await toJob(drawing), setups.wasm)
export const both = drawing =>
  Promise.all([wasm, native].map(async draw => decode(Buffer.from((await draw(drawing)).bytes))))

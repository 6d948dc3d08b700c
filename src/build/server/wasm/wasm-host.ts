import { readdir, readFile, stat } from 'node:fs/promises'
import { join, relative } from 'node:path'
import type { Nuxt } from '@nuxt/schema'
import type { Nitro } from 'nitropack/types'
import { sha256 } from '../../../runtime/server/order/digest'
import type { AssetSource } from '../../../runtime/server/wasm/assets'
import type { BuildContext } from '../../context'
import { nitroMajorOf } from '../nitro'
import { describeFonts } from './fonts'
import { asImportedFile, asModule, asText, wasmModules } from './modules'
import { adaptPackage, CANVASKIT, installCommand, locatePackage, RESVG } from './packages'
import type { Adapted } from './packages'

/** The presets that can run CanvasKit, and where each keeps its public files. */
const PRESETS: Record<string, AssetSource> = {
  'cloudflare-module': 'binding',
  'cloudflare-durable': 'binding',
  'cloudflare-pages': 'binding',
  'deno-deploy': 'server',
  'netlify-edge': 'cdn',
}

/** A site may have very many of these, and none is an image or a font. */
const NEVER_DRAWN = /\.(?:html|m?js|css|json|map|gz|br)$/

const sourceOf = ({ options }: Nitro): AssetSource | undefined => PRESETS[options.preset.replaceAll('_', '-')]

function lacksNodeCompat(nuxt: Nuxt, nitro: Nitro): boolean {
  const isByDefault = nitroMajorOf(nuxt) > 2
  return sourceOf(nitro) === 'binding' && !(nitro.options.cloudflare?.nodeCompat ?? isByDefault)
}

/** What a user must do before a preset without native modules can draw on request. Nothing if it can. */
export function adviceFor(nuxt: Nuxt, nitro: Nitro): string | undefined {
  if (nitro.options.preset.startsWith('vercel')) {
    return 'Vercel\'s edge runtime has no zlib or node:crypto for the Wasm engine: use the preset "vercel".'
  }
  if (!sourceOf(nitro)) return `To draw on request, use a preset for Node, or ${Object.keys(PRESETS).join(', ')}.`
  const steps = [
    !locatePackage(CANVASKIT, nuxt.options.modulesDir) && `run "${installCommand(CANVASKIT)}"`,
    lacksNodeCompat(nuxt, nitro) && 'set nitro.cloudflare.nodeCompat, and give the Worker the flag nodejs_compat',
  ].filter(Boolean)
  return steps.length ? `To draw on request, ${steps.join(', then ')}.` : undefined
}

async function filesIn(dir: string): Promise<string[]> {
  const entries = await readdir(dir, { recursive: true, withFileTypes: true }).catch(() => [])
  return entries.filter(entry => !entry.isDirectory()).map(entry => join(entry.parentPath, entry.name)).sort()
}

async function listPublicFiles(dir: string): Promise<Record<string, number>> {
  const files = (await filesIn(dir)).filter(file => !NEVER_DRAWN.test(file))
  const pathOf = (file: string): string => `/${relative(dir, file).replaceAll('\\', '/')}`
  return Object.fromEntries(await Promise.all(files.map(async file => [pathOf(file), (await stat(file)).size])))
}

async function adaptPackages({ options: { modulesDir } }: Nuxt): Promise<Map<string, Adapted>> {
  const adapted = new Map<string, Adapted>()
  for (const [name, recipe] of Object.entries({ canvasKit: CANVASKIT, resvg: RESVG })) {
    const dir = locatePackage(recipe, modulesDir)
    if (dir) adapted.set(name, await adaptPackage(recipe, dir))
  }
  return adapted
}

/** Gets the binaries into the output. Returns the source that defines a `compile_<name>` for each. */
async function shipBinaries(nuxt: Nuxt, nitro: Nitro, binaries: [string, Uint8Array][]): Promise<string[]> {
  if (sourceOf(nitro) !== 'binding') return binaries.map(([name, binary]) => asText(name, binary))
  if (nitroMajorOf(nuxt) > 2) {
    const dir = join(nuxt.options.buildDir, 'canvas')
    return Promise.all(binaries.map(([name, binary]) => asImportedFile(name, binary, dir)))
  }
  const plugin = wasmModules(new Map(binaries))
  nitro.hooks.hook('rollup:before', (_, config) => void (config.plugins as object[]).unshift(plugin))
  return binaries.map(([name]) => asModule(name))
}

/** Binds `#canvas/wasm` to the adapted packages and the site's files. Returns a digest of the engine. */
export async function shipWasmHost({ nuxt, fonts, runtime }: BuildContext, nitro: Nitro): Promise<string> {
  const source = sourceOf(nitro)
  const packages = [...await adaptPackages(nuxt)]
  const compilers = await shipBinaries(nuxt, nitro, packages.map(([name, { binary }]) => [name, binary]))
  nitro.options.virtual['#canvas/wasm'] = async () => [
    'import { Buffer } from \'node:buffer\'',
    ...compilers,
    `export const packages = {${packages.map(([name, { start, initialPages }]) =>
      `${name}: { compile: compile_${name}, initialPages: ${initialPages}, start: ${start} }`).join()}}`,
    source === 'binding' ? 'export { waitUntil } from \'cloudflare:workers\'' : 'export const waitUntil = undefined',
    `export const fonts = ${JSON.stringify(await describeFonts(fonts))}`,
    `export const assetSource = ${JSON.stringify(source)}`,
    `export const publicFiles = ${JSON.stringify(await listPublicFiles(nitro.options.output.publicDir))}`,
  ].join('\n')
  const code = await Promise.all((await filesIn(runtime('server/wasm'))).map(file => readFile(file)))
  return sha256(...code, ...packages.map(([, { start }]) => start))
}

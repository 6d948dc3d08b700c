import { cp, readFile, writeFile } from 'node:fs/promises'
import { createRequire } from 'node:module'
import { join, relative } from 'node:path'
import { useLogger } from '@nuxt/kit'
import type { Nuxt } from '@nuxt/schema'
import type { Nitro } from 'nitropack/types'
import { joinURL } from 'ufo'
import { STATIC_DIR } from '../../runtime/core/bridge'
import type { AssetDir, Locations } from '../../runtime/server/site/build-info'
import type { BuildContext } from '../context'
import { buildCacheDirOf } from './build-cache'
import { copyLibrary, LIBRARY } from './library'
import { afterBundling, nitroMajorOf } from './nitro'
import { copyPublicImages } from './support'

/** Within the server's output. */
const SUPPORT_DIR = 'canvas'
const DENO_FLAGS = '--allow-ffi --allow-run --allow-sys'
const PRESETS_WITHOUT_NATIVE_MODULES = /cloudflare|edge|worker|winterjs|deno-deploy/

export const stagingDirOf = (nuxt: Nuxt): string => join(nuxt.options.buildDir, 'canvas/support')

export function runsNativeModules({ options: { node, noExternals, preset } }: Nitro): boolean {
  return node && noExternals !== true && !PRESETS_WITHOUT_NATIVE_MODULES.test(preset)
}

export function servesPublicDir({ options: { serveStatic } }: Nitro): boolean {
  return !!serveStatic && serveStatic !== 'inline'
}

/** From the server's folder in the output. */
function publicDirOf(nitro: Nitro): string {
  const { serverDir, publicDir } = nitro.options.output
  return servesPublicDir(nitro) ? relative(serverDir, publicDir) : join(SUPPORT_DIR, 'public')
}

/** The folders from which Vite serves imported images in development. */
function importedAssetDirs({ options }: Nuxt): AssetDir[] {
  const base = joinURL('/', options.app.buildAssetsDir, '/')
  const elsewhere = [...options._layers.map(layer => layer.cwd), ...options.modulesDir]
  return [
    { base, dir: options.srcDir, imagesOnly: true },
    ...elsewhere.map(dir => ({ base: joinURL(base, '@fs', dir, '/'), dir, imagesOnly: true })),
  ]
}

/** Where the site's files lie before there is an output: in development, and while prerendering. */
export function locationsInPlace({ nuxt, runtime }: BuildContext, site: Nitro): Locations {
  const served = site.options.publicAssets.map(({ baseURL, dir }) => ({ base: joinURL('/', baseURL ?? '', '/'), dir }))
  const prerenderDir = join(site.options.output.publicDir, STATIC_DIR)
  // One prerendered picture may be an image in another.
  const more = nuxt.options.dev ? importedAssetDirs(nuxt) : [{ base: `/${STATIC_DIR}/`, dir: prerenderDir }]
  return {
    supportDir: stagingDirOf(nuxt),
    libraryFrom: runtime('server/route'),
    assetDirs: [...served, ...more],
    prerenderDir,
    buildCacheDir: buildCacheDirOf(nuxt),
  }
}

export function locationsInOutput(nitro: Nitro): Locations {
  return { supportDir: SUPPORT_DIR, libraryFrom: 'index.mjs', assetDirs: [{ base: '/', dir: publicDirOf(nitro) }] }
}

/** The preset's start task allows neither the native library nor a rendering process. */
async function widenDenoTask(file: string): Promise<void> {
  const config = await readFile(file, 'utf8').catch(() => '')
  if (!config.includes('deno run ') || /--allow-all| -A /.test(config)) return
  await writeFile(file, config.replace('deno run ', `deno run ${DENO_FLAGS} `))
  useLogger('nuxt-canvas').info(`Deno needs ${DENO_FLAGS} to draw pictures. They were added to the start task.`)
}

/** Puts the native library, the fonts and the rendering process's script into the server's output. */
export function shipNodeHost({ nuxt, runtime }: BuildContext, nitro: Nitro): void {
  const { externals, output, preset } = nitro.options
  const library = createRequire(runtime('server/route')).resolve(LIBRARY)
  // That lists it in the output's package.json, from which some hosts install anew.
  if (nitroMajorOf(nuxt) === 2) externals.traceInclude = [...externals.traceInclude ?? [], library]

  afterBundling(nuxt, nitro, async () => {
    await cp(stagingDirOf(nuxt), join(output.serverDir, SUPPORT_DIR), { recursive: true })
    await copyLibrary(library, join(output.serverDir, 'node_modules'))
    if (!servesPublicDir(nitro)) await copyPublicImages(output.publicDir, join(output.serverDir, publicDirOf(nitro)))
  })
  if (preset.includes('deno')) nitro.hooks.hook('compiled', () => widenDenoTask(join(output.dir, 'deno.json')))
}

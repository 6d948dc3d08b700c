import { cp } from 'node:fs/promises'
import { createRequire } from 'node:module'
import { join, relative } from 'node:path'
import type { Nuxt } from '@nuxt/schema'
import type { Nitro } from 'nitropack/types'
import { joinURL } from 'ufo'
import { STATIC_DIR } from '../../runtime/core/bridge'
import type { AssetDir, Locations } from '../../runtime/server/site/build-info'
import type { BuildContext } from '../context'
import { copyPublicImages } from './support'

export const LIBRARY = '@napi-rs/canvas'
/** Within the server's output. */
const SUPPORT_DIR = 'canvas'
const PRESETS_WITHOUT_NATIVE_MODULES = /cloudflare|edge|worker|winterjs|deno-deploy/

export const stagingDirOf = (nuxt: Nuxt): string => join(nuxt.options.buildDir, 'canvas/support')

export function runsNativeModules({ options: { node, noExternals, preset } }: Nitro): boolean {
  return node && !noExternals && !PRESETS_WITHOUT_NATIVE_MODULES.test(preset)
}

const servesPublicDir = ({ options }: Nitro): boolean => options.serveStatic === true || options.serveStatic === 'node'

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
  return {
    supportDir: stagingDirOf(nuxt),
    libraryFrom: runtime('server/route'),
    assetDirs: nuxt.options.dev ? [...served, ...importedAssetDirs(nuxt)] : served,
    prerenderDir: join(site.options.output.publicDir, STATIC_DIR),
  }
}

export function locationsInOutput(nitro: Nitro): Locations {
  return { supportDir: SUPPORT_DIR, libraryFrom: 'index.mjs', assetDirs: [{ base: '/', dir: publicDirOf(nitro) }] }
}

/** Puts the native library, the fonts and the rendering process's script into the server's output. */
export function shipNodeHost({ nuxt, runtime }: BuildContext, nitro: Nitro): void {
  const { externals, output } = nitro.options
  const library = createRequire(runtime('server/route')).resolve(LIBRARY)
  externals.traceInclude = [...externals.traceInclude ?? [], library]

  async function writeBundle(): Promise<void> {
    await cp(stagingDirOf(nuxt), join(output.serverDir, SUPPORT_DIR), { recursive: true })
    if (!servesPublicDir(nitro)) await copyPublicImages(output.publicDir, join(output.serverDir, publicDirOf(nitro)))
  }
  // Within the bundling, and so before any preset packs the output up.
  nitro.hooks.hook('rollup:before', (_, config) => {
    const plugins = config.plugins as object[]
    plugins.push({ name: 'nuxt-canvas:support', writeBundle })
  })
}

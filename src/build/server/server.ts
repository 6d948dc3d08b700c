import { randomBytes } from 'node:crypto'
import { cp } from 'node:fs/promises'
import { createRequire } from 'node:module'
import { join, relative } from 'node:path'
import { addTypeTemplate, useLogger } from '@nuxt/kit'
import { defu } from 'defu'
import type { Nitro } from 'nitropack/types'
import { joinURL } from 'ufo'
import { STATIC_DIR } from '../../runtime/core/bridge'
import { sha256 } from '../../runtime/server/order/digest'
import { FORMATS, routeFor } from '../../runtime/server/order/formats'
import type { Format } from '../../runtime/server/order/formats'
import type { AssetDir, BuildInfo } from '../../runtime/server/site/build-info'
import type { BuildContext } from '../context'
import { copyPublicImages, writeSupportFiles } from './support'

const LIBRARY = '@napi-rs/canvas'
const YEAR = 365 * 24 * 60 * 60
/** Within the server's output. */
const SUPPORT_DIR = 'canvas'

const servesPublicDir = ({ options }: Nitro): boolean => options.serveStatic === true || options.serveStatic === 'node'

/** Where the site's files lie before there is an output: in development, and while prerendering. */
function sourceAssetDirs({ nuxt }: BuildContext, nitro: Nitro): AssetDir[] {
  const served = nitro.options.publicAssets.map(({ baseURL, dir }) => ({ base: joinURL('/', baseURL ?? '', '/'), dir }))
  if (!nuxt.options.dev) return served
  const base = joinURL('/', nuxt.options.app.buildAssetsDir, '/')
  const imported = [...nuxt.options._layers.map(layer => layer.cwd), ...nuxt.options.modulesDir]
  return [...served, { base, dir: nuxt.options.srcDir, imagesOnly: true }, ...imported.map(dir => ({ base: joinURL(base, '@fs', dir, '/'), dir, imagesOnly: true }))]
}

export function setUpServer(context: BuildContext): void {
  const { nuxt, options, fonts, runtime } = context
  const { route, imageHosts, themes, secret, signedOnly, siteUrl, storage = '', limits } = options
  const require = createRequire(runtime('server/route'))
  const stagingDir = join(nuxt.options.buildDir, 'canvas/support')
  const routes = (Object.keys(FORMATS) as Format[]).map(format => routeFor(route, format))
  const shared = {
    route,
    imageHosts,
    themes,
    catalog: fonts.catalog,
    buildSecret: randomBytes(32).toString('base64url'),
    buildId: randomBytes(6).toString('base64url'),
    revision: '',
  }
  let site: Nitro | undefined

  // Runs for the site's server, and again for the one that prerenders it, which can draw whatever the host.
  function setup(nitro: Nitro): void {
    site ??= nitro
    const { dev, node, noExternals, preset, output, static: isStatic } = nitro.options
    const isPrerenderer = nitro !== site
    const canDraw = isPrerenderer || dev || (node && !noExternals && !/cloudflare|edge|worker|winterjs|deno-deploy/.test(preset))
    const handler = runtime(canDraw ? 'server/route' : 'server/unavailable')
    nitro.options.handlers.push(...routes.map(route => ({ route, handler, lazy: true })))
    if (nitro.options.imports) {
      nitro.options.imports.presets = [
        ...nitro.options.imports.presets ?? [],
        { from: canDraw ? runtime('server/render') : handler, imports: ['renderCanvas'] },
        { from: runtime('server/record'), imports: ['recordCanvas'] },
        { from: runtime('core/drawings'), imports: ['defineCanvasDrawing'] },
      ]
    }
    if (!canDraw) {
      if (!isStatic && !nuxt.options._prepare) {
        useLogger('nuxt-canvas').warn(`The preset "${preset}" cannot run native modules. Prerendered pages keep their pictures and canvases work everywhere, but pages rendered on request get no placeholder or share image.`)
      }
      return
    }

    const isInPlace = dev || isPrerenderer
    const publicDir = servesPublicDir(nitro) ? relative(output.serverDir, output.publicDir) : join(SUPPORT_DIR, 'public')
    const info = (): BuildInfo => isInPlace
      ? { ...shared, supportDir: stagingDir, libraryFrom: runtime('server/route'), assetDirs: sourceAssetDirs(context, site!), prerenderDir: join(site!.options.output.publicDir, STATIC_DIR) }
      : { ...shared, supportDir: SUPPORT_DIR, libraryFrom: 'index.mjs', assetDirs: [{ base: '/', dir: publicDir }] }
    nitro.options.virtual['#canvas/build'] = () => `export const build = ${JSON.stringify(info())}`
    nitro.options.virtual['#canvas/host'] = `export { host } from ${JSON.stringify(runtime('server/node/host'))}`
    nitro.options.plugins.push(runtime('server/plugin'))
    if (isInPlace || isStatic) return

    ;(nitro.options.externals.traceInclude ??= []).push(require.resolve(LIBRARY))
    // Within the bundling, and so before any preset packs the output up.
    nitro.hooks.hook('rollup:before', (_, config) => {
      ;(config.plugins as object[]).push({
        name: 'nuxt-canvas:support',
        async writeBundle() {
          await cp(stagingDir, join(output.serverDir, SUPPORT_DIR), { recursive: true })
          if (!servesPublicDir(nitro)) await copyPublicImages(output.publicDir, join(output.serverDir, publicDir))
        },
      })
    })
  }

  const runtimeConfig = nuxt.options.runtimeConfig as Record<string, unknown>
  runtimeConfig.canvas = defu(runtimeConfig.canvas as object, { secret, signedOnly, siteUrl, storage, limits })

  nuxt.hook('build:before', async () => {
    if (nuxt.options._prepare) return
    // The drawing code itself rather than the module's version, which two installs from git may share.
    const code = await writeSupportFiles(context, stagingDir)
    shared.revision = sha256(JSON.stringify([code, require(`${LIBRARY}/package.json`).version, fonts.catalog, themes])).slice(0, 10)
  })
  nuxt.hook('nitro:config', (config) => {
    ;(config.modules ??= []).push({ name: 'nuxt-canvas', setup })
    ;((config.externals ??= {}).inline ??= []).push(runtime('.'))
    ;(config.publicAssets ??= []).push({ dir: join(stagingDir, 'fonts'), baseURL: `/${STATIC_DIR}/fonts`, maxAge: YEAR })
    // A site-wide swr or isr rule would cache the route as text. Only then is it exempted, since rules also reach the browser.
    if (Object.entries(config.routeRules ?? {}).some(([path, rule]) => path.includes('*') && (rule?.cache || rule?.swr || rule?.isr))) {
      config.routeRules = defu(config.routeRules, Object.fromEntries(routes.map(path => [path, { cache: false as const, swr: false, isr: false }])))
    }
  })

  addTypeTemplate({
    filename: 'types/canvas-hooks.d.ts',
    getContents: () => `import type { CanvasRenderReport } from ${JSON.stringify(runtime('server/deliver/report'))}

declare module 'nitropack/types' {
  interface NitroRuntimeHooks {
    'canvas:render': (report: CanvasRenderReport) => void
  }
}
`,
  }, { nitro: true, nuxt: true })
}

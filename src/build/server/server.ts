import { randomBytes } from 'node:crypto'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { addServerImports, addTypeTemplate, hasNuxtModule, useLogger } from '@nuxt/kit'
import type { Nuxt } from '@nuxt/schema'
import { defu } from 'defu'
import type { Nitro } from 'nitropack/types'
import { STATIC_DIR } from '../../runtime/core/bridge'
import { sha256 } from '../../runtime/server/order/digest'
import { routesFor } from '../../runtime/server/order/formats'
import type { BuildInfo, Chunks, Locations } from '../../runtime/server/site/build-info'
import type { BuildContext } from '../context'
import { LIBRARY } from './library'
import { bundleIntoServer, nitroMajorOf } from './nitro'
import {
  locationsInOutput,
  locationsInPlace,
  runsNativeModules,
  servesPublicDir,
  shipNodeHost,
  stagingDirOf,
} from './node-host'
import { warnOfRobotsRules } from './robots'
import { exemptFromRules, warnOfDiversion } from './rules'
import { writeSupportFiles } from './support'

const YEAR = 365 * 24 * 60 * 60

/** What the site's server and its prerenderer have in common. */
type SharedInfo = Omit<BuildInfo, keyof Locations | 'isLongLived'>

function addEntryPoints(context: BuildContext, nitro: Nitro, canDraw: boolean): void {
  const { runtime } = context
  const handler = runtime(canDraw ? 'server/route' : 'server/unavailable')
  nitro.options.handlers.push(...routesFor(context.options.route).map(route => ({ route, handler, lazy: true })))
  if (canDraw) nitro.options.plugins.push(runtime('server/plugin'))
  else nitro.options.alias[runtime('server/render')] = handler
}

function warnOfNoPictures({ nuxt }: BuildContext, { options }: Nitro): void {
  if (options.static || nuxt.options._prepare) return
  useLogger('nuxt-canvas').warn(`The preset "${options.preset}" cannot run native modules. `
    + 'Prerendered pages keep their pictures and canvases work everywhere, '
    + 'but pages rendered on request get no placeholder or share image.')
}

/** `nitro` is the site's server, or the one that prerenders it, which can draw whatever the host. */
function setUpNitro(context: BuildContext, nitro: Nitro, site: Nitro, shared: SharedInfo): void {
  const isInPlace = nitro.options.dev || nitro !== site
  const canDraw = isInPlace || runsNativeModules(nitro)
  addEntryPoints(context, nitro, canDraw)
  if (!canDraw) return warnOfNoPictures(context, nitro)

  const { virtual } = nitro.options
  virtual['#canvas/host'] = `export { host } from ${JSON.stringify(context.runtime('server/node/host'))}`
  virtual['#canvas/build'] = () => {
    const locations = isInPlace ? locationsInPlace(context, site) : locationsInOutput(nitro)
    // A host that serves the files itself runs the server as a function.
    const info: BuildInfo = { ...shared, ...locations, isLongLived: isInPlace || servesPublicDir(nitro) }
    return `export const build = ${JSON.stringify(info)}`
  }
  if (!isInPlace && !nitro.options.static) shipNodeHost(context, nitro)
}

/** Warns of what the site has configured that would hide its pictures. */
async function checkSite(context: BuildContext, site: Nitro): Promise<void> {
  if (!site.options.static) warnOfDiversion(context, site)
  await warnOfRobotsRules(context.nuxt, site.options.static ? `${STATIC_DIR}/` : context.options.route)
}

function siteConfigUrl(nuxt: Nuxt): string {
  if (!hasNuxtModule('nuxt-site-config', nuxt) || nuxt.options.dev) return ''
  const { site } = nuxt.options as { site?: false | { url?: string } }
  const url = process.env.NUXT_SITE_URL ?? process.env.NUXT_PUBLIC_SITE_URL ?? (site ? site.url : '')
  // It accepts a bare host.
  return !url || url.includes('://') ? url ?? '' : `https://${url}`
}

/** From the drawing code itself rather than the module's version, which two installs from git may share. */
function revisionOf({ options, fonts, runtime }: BuildContext, codeDigest: string): string {
  const { version } = createRequire(runtime('server/route'))(`${LIBRARY}/package.json`) as { version: string }
  return sha256(JSON.stringify([codeDigest, version, fonts.catalog, options.themes])).slice(0, 10)
}

function addHookTypes({ runtime }: BuildContext): void {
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

export function setUpServer(context: BuildContext, chunks: Chunks): void {
  const { nuxt, options, fonts, runtime } = context
  const { route, imageHosts, themes, secret, signedOnly, siteUrl, storage = '', limits } = options
  const runtimeConfig = nuxt.options.runtimeConfig as Record<string, unknown>
  runtimeConfig.canvas = defu(runtimeConfig.canvas as object, { secret, signedOnly, siteUrl, storage, limits })

  nuxt.hook('modules:done', () => {
    const settings = runtimeConfig.canvas as { siteUrl: string }
    settings.siteUrl ||= siteConfigUrl(nuxt)
  })

  const shared: SharedInfo = {
    route,
    imageHosts,
    themes,
    catalog: fonts.catalog,
    chunks,
    nitroMajor: nitroMajorOf(nuxt),
    buildSecret: randomBytes(32).toString('base64url'),
    buildId: randomBytes(6).toString('base64url'),
    revision: '',
  }
  nuxt.hook('build:before', async () => {
    if (nuxt.options._prepare) return
    shared.catalog = fonts.catalog
    shared.revision = revisionOf(context, await writeSupportFiles(context, stagingDirOf(nuxt)))
  })

  let site: Nitro | undefined
  async function setup(nitro: Nitro): Promise<void> {
    site ??= nitro
    setUpNitro(context, nitro, site, shared)
    if (nitro === site && !nuxt.options._prepare) await checkSite(context, site)
  }
  nuxt.hook('nitro:config', (config) => {
    const fontFiles = { dir: join(stagingDirOf(nuxt), 'fonts'), baseURL: `/${STATIC_DIR}/fonts`, maxAge: YEAR }
    config.modules = [...config.modules ?? [], { name: 'nuxt-canvas', setup }]
    config.publicAssets = [...config.publicAssets ?? [], fontFiles]
  })
  // After every other module has added its rules.
  nuxt.hook('modules:done', () => void nuxt.hook('nitro:config', config => exemptFromRules(context, config)))
  bundleIntoServer(nuxt, [runtime('.')])
  addServerImports([
    { name: 'renderCanvas', from: runtime('server/render') },
    { name: 'recordCanvas', from: runtime('server/record') },
    { name: 'defineCanvasDrawing', from: runtime('core/drawings') },
    // For the type checker, which meets sketches among the server's drawings.
    { name: 'defineCanvasSketch', from: runtime('core/sketch/define') },
  ])
  addHookTypes(context)
}

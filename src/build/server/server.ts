import { randomBytes } from 'node:crypto'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { addServerImports, addTypeTemplate, hasNuxtModule } from '@nuxt/kit'
import type { Nuxt } from '@nuxt/schema'
import { defu } from 'defu'
import type { Nitro } from 'nitropack/types'
import { STATIC_DIR } from '../../runtime/core/bridge'
import { sha256 } from '../../runtime/server/order/digest'
import { DEFAULT_LIMITS } from '../../runtime/server/order/limits'
import type { CanvasLimits } from '../../runtime/server/order/limits'
import type { Chunks } from '../../runtime/server/site/build-info'
import type { BuildContext } from '../context'
import type { Drawings } from '../drawings/drawings'
import { buildCacheDirOf, trimBuildCache } from './build-cache'
import { setUpNitro } from './hosts'
import type { Shared } from './hosts'
import { LIBRARY } from './library'
import { bundleIntoServer, nitroMajorOf } from './nitro'
import { stagingDirOf } from './node-host'
import { warnOfRobotsRules } from './robots'
import { exemptFromRules, warnOfDiversion } from './rules'
import { writeSupportFiles } from './support'

export const YEAR = 365 * 24 * 60 * 60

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
    /**
     * Called for each image that the server draws or finds in its cache. Use it for metrics and logs.
     *
     * @example
     * nitroApp.hooks.hook('canvas:render', ({ duration, cache }) => console.log(cache, duration))
     */
    'canvas:render': (report: CanvasRenderReport) => void
  }
}
`,
  }, { nitro: true, nuxt: true })
}

/** Puts the options that the environment can override in `runtimeConfig`. Returns the site's own limits. */
function setUpRuntimeConfig({ nuxt, options }: BuildContext): Partial<CanvasLimits> {
  const { secret, signedOnly, siteUrl, storage = '', limits } = options
  const runtimeConfig = nuxt.options.runtimeConfig as Record<string, unknown>
  const given = defu(runtimeConfig.canvas as object, { secret, signedOnly, siteUrl, storage, limits })
  runtimeConfig.canvas = defu(given, { limits: DEFAULT_LIMITS })
  nuxt.hook('modules:done', () => {
    const settings = runtimeConfig.canvas as { siteUrl: string }
    settings.siteUrl ||= siteConfigUrl(nuxt)
  })
  return given.limits
}

function addImports({ runtime }: BuildContext): void {
  addServerImports([
    { name: 'renderCanvas', from: runtime('server/render') },
    { name: 'getCanvasPictureUrl', from: runtime('server/picture-url') },
    { name: 'recordCanvas', from: runtime('server/record') },
    { name: 'defineCanvasDrawing', from: runtime('core/drawings') },
    // For the type checker, which meets sketches among the server's drawings.
    { name: 'defineCanvasSketch', from: runtime('core/sketch/define') },
  ])
}

/** The file behind `#canvas/html`. In development, a card in HTML may be written at any time. */
async function htmlEngineOf({ nuxt, runtime }: BuildContext, { findHtmlCards }: Drawings): Promise<string> {
  return runtime(nuxt.options.dev || (await findHtmlCards()).length ? 'server/html/list' : 'server/html/absent')
}

export function setUpServer(context: BuildContext, chunks: Chunks, drawings: Drawings): void {
  const { nuxt, options, fonts, runtime } = context
  const { route, imageHosts, themes } = options
  const info: Shared['info'] = {
    route,
    imageHosts,
    themes,
    catalog: fonts.catalog,
    chunks,
    nitroMajor: nitroMajorOf(nuxt),
    noScripts: nuxt.options.dev ? nuxt.options.features.noScripts === 'all' : !!nuxt.options.features.noScripts,
    buildSecret: randomBytes(32).toString('base64url'),
    buildId: randomBytes(6).toString('base64url'),
    revision: '',
  }
  const shared = { info, limits: setUpRuntimeConfig(context), findScriptedSketches: drawings.findScriptedSketches }
  nuxt.hook('build:before', async () => {
    if (nuxt.options._prepare) return
    info.catalog = fonts.catalog
    const codeDigest = await writeSupportFiles(context, stagingDirOf(nuxt), await htmlEngineOf(context, drawings))
    info.revision = revisionOf(context, codeDigest)
  })

  let site: Nitro | undefined
  async function setup(nitro: Nitro): Promise<void> {
    site ??= nitro
    setUpNitro(context, nitro, site, shared)
    if (nitro !== site || nuxt.options._prepare) return
    const { maxBuildCacheBytes } = { ...DEFAULT_LIMITS, ...shared.limits }
    site.hooks.hook('prerender:done', () => trimBuildCache(buildCacheDirOf(nuxt), maxBuildCacheBytes))
    await checkSite(context, site)
  }
  nuxt.hook('nitro:config', (config) => {
    const fontFiles = { dir: join(stagingDirOf(nuxt), 'fonts'), baseURL: `/${STATIC_DIR}/fonts`, maxAge: YEAR }
    const adapter = JSON.stringify(runtime(`server/nitro/v${Math.min(3, info.nitroMajor)}`))
    config.virtual = { ...config.virtual, '#canvas/nitro': `export { nitro } from ${adapter}` }
    config.virtual['#canvas/html'] = async () =>
      `export { listOfHtml } from ${JSON.stringify(await htmlEngineOf(context, drawings))}`
    config.modules = [...config.modules ?? [], { name: 'nuxt-canvas', setup }]
    config.publicAssets = [...config.publicAssets ?? [], fontFiles]
  })
  // After every other module has added its rules.
  nuxt.hook('modules:done', () => void nuxt.hook('nitro:config', config => exemptFromRules(context, config)))
  bundleIntoServer(nuxt, [runtime('.')])
  addImports(context)
  addHookTypes(context)
}

import { randomBytes } from 'node:crypto'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { addTypeTemplate, useLogger } from '@nuxt/kit'
import { defu } from 'defu'
import type { Nitro, NitroConfig } from 'nitropack/types'
import { STATIC_DIR } from '../../runtime/core/bridge'
import { sha256 } from '../../runtime/server/order/digest'
import { FORMATS, routeFor } from '../../runtime/server/order/formats'
import type { Format } from '../../runtime/server/order/formats'
import type { BuildInfo, Chunks, Locations } from '../../runtime/server/site/build-info'
import type { BuildContext } from '../context'
import { bundleIntoServer } from './externals'
import {
  LIBRARY,
  locationsInOutput,
  locationsInPlace,
  runsNativeModules,
  shipNodeHost,
  stagingDirOf,
} from './node-host'
import { writeSupportFiles } from './support'

const YEAR = 365 * 24 * 60 * 60

/** What the site's server and its prerenderer have in common. */
type SharedInfo = Omit<BuildInfo, keyof Locations>

const routesOf = ({ options }: BuildContext): string[] =>
  (Object.keys(FORMATS) as Format[]).map(format => routeFor(options.route, format))

function addEntryPoints(context: BuildContext, nitro: Nitro, canDraw: boolean): void {
  const { runtime } = context
  const handler = runtime(canDraw ? 'server/route' : 'server/unavailable')
  nitro.options.handlers.push(...routesOf(context).map(route => ({ route, handler, lazy: true })))
  if (canDraw) nitro.options.plugins.push(runtime('server/plugin'))
  if (!nitro.options.imports) return
  nitro.options.imports.presets = [
    ...nitro.options.imports.presets ?? [],
    { from: runtime(canDraw ? 'server/render' : 'server/unavailable'), imports: ['renderCanvas'] },
    { from: runtime('server/record'), imports: ['recordCanvas'] },
    { from: runtime('core/drawings'), imports: ['defineCanvasDrawing'] },
  ]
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
    const info: BuildInfo = { ...shared, ...isInPlace ? locationsInPlace(context, site) : locationsInOutput(nitro) }
    return `export const build = ${JSON.stringify(info)}`
  }
  if (!isInPlace && !nitro.options.static) shipNodeHost(context, nitro)
}

/** A site-wide swr or isr rule would cache the route as text. It is exempted only then: rules reach the browser too. */
function exemptFromCaching(config: NitroConfig, routes: string[]): void {
  const rules = Object.entries(config.routeRules ?? {})
  if (!rules.some(([path, rule]) => path.includes('*') && (rule?.cache || rule?.swr || rule?.isr))) return
  const exemptions = routes.map(path => [path, { cache: false, swr: false, isr: false }])
  config.routeRules = defu(config.routeRules, Object.fromEntries(exemptions))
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

  const shared: SharedInfo = {
    route,
    imageHosts,
    themes,
    catalog: fonts.catalog,
    chunks,
    buildSecret: randomBytes(32).toString('base64url'),
    buildId: randomBytes(6).toString('base64url'),
    revision: '',
  }
  nuxt.hook('build:before', async () => {
    if (nuxt.options._prepare) return
    shared.revision = revisionOf(context, await writeSupportFiles(context, stagingDirOf(nuxt)))
  })

  let site: Nitro | undefined
  function setup(nitro: Nitro): void {
    site ??= nitro
    setUpNitro(context, nitro, site, shared)
  }
  nuxt.hook('nitro:config', (config) => {
    const fontFiles = { dir: join(stagingDirOf(nuxt), 'fonts'), baseURL: `/${STATIC_DIR}/fonts`, maxAge: YEAR }
    config.modules = [...config.modules ?? [], { name: 'nuxt-canvas', setup }]
    config.publicAssets = [...config.publicAssets ?? [], fontFiles]
    exemptFromCaching(config, routesOf(context))
  })
  bundleIntoServer(nuxt, [runtime('.')])
  addHookTypes(context)
}

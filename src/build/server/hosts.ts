import { useLogger } from '@nuxt/kit'
import type { Nitro } from 'nitropack/types'
import { sha256 } from '../../runtime/server/order/digest'
import { routesFor } from '../../runtime/server/order/formats'
import { EDGE_LIMITS } from '../../runtime/server/order/limits'
import type { CanvasLimits } from '../../runtime/server/order/limits'
import type { BuildInfo, Locations } from '../../runtime/server/site/build-info'
import type { BuildContext } from '../context'
import { locationsInOutput, locationsInPlace, runsNativeModules, servesPublicDir, shipNodeHost } from './node-host'
import { adviceFor, shipWasmHost } from './wasm/wasm-host'

/** What the site's server and its prerenderer have in common. */
export interface Shared {
  info: Omit<BuildInfo, keyof Locations | 'isLongLived' | 'engine'>
  /** Those that the site has set. The defaults depend on the engine. */
  limits: Partial<CanvasLimits>
  /** The names of the sketches that have no `draw`. */
  findScriptedSketches: () => Promise<string[]>
}

const NO_FILES: Locations = { supportDir: '', libraryFrom: '', assetDirs: [] }

function addRoute({ options, runtime }: BuildContext, nitro: Nitro, file: string): void {
  const handler = runtime(file)
  nitro.options.handlers.push(...routesFor(options.route).map(route => ({ route, handler, lazy: true })))
}

function bindHost(context: BuildContext, nitro: Nitro, folder: string, getInfo: () => BuildInfo): void {
  const { virtual, plugins } = nitro.options
  addRoute(context, nitro, 'server/route')
  plugins.push(context.runtime('server/plugin'))
  virtual['#canvas/host'] = `export { host } from ${JSON.stringify(context.runtime(`server/${folder}/host`))}`
  virtual['#canvas/build'] = () => `export const build = ${JSON.stringify(getInfo())}`
}

function setUpWithoutEngine(context: BuildContext, nitro: Nitro, advice?: string): void {
  const { options } = nitro
  addRoute(context, nitro, 'server/unavailable')
  for (const file of ['server/render', 'server/picture-url']) {
    options.alias[context.runtime(file)] = context.runtime('server/unavailable')
  }
  if (options.static || context.nuxt.options._prepare) return
  useLogger('nuxt-canvas').warn(`The preset "${options.preset}" cannot run native modules. `
    + 'Prerendered pages keep their pictures and canvases work everywhere, '
    + `but pages rendered on request get no placeholder or share image. ${advice}`)
}

async function setUpEdge(context: BuildContext, nitro: Nitro, shared: Shared): Promise<void> {
  const advice = adviceFor(context.nuxt, nitro)
  if (advice || nitro.options.static) return setUpWithoutEngine(context, nitro, advice)

  const engineDigest = await shipWasmHost(context, nitro)
  const runtimeConfig = nitro.options.runtimeConfig as Record<string, unknown>
  runtimeConfig.canvas = { ...runtimeConfig.canvas as object, limits: { ...EDGE_LIMITS, ...shared.limits } }
  bindHost(context, nitro, 'wasm', () => {
    const revision = sha256(shared.info.revision, engineDigest).slice(0, shared.info.revision.length)
    return { ...shared.info, ...NO_FILES, revision, engine: 'wasm', isLongLived: false }
  })
  // Sketches are built with the app, which may come after this.
  nitro.hooks.hook('compiled', async () => warnOfSketches(nitro, await shared.findScriptedSketches()))
}

function warnOfSketches(nitro: Nitro, sketches: string[]): void {
  if (!sketches.length) return
  useLogger('nuxt-canvas').warn(`The preset "${nitro.options.preset}" cannot run a sketch apart from the server. `
    + `These get a picture only on prerendered pages, unless you give them a draw(): ${sketches.join(', ')}.`)
}

/** `nitro` is the site's server, or the one that prerenders it, which can draw whatever the host. */
export function setUpNitro(context: BuildContext, nitro: Nitro, site: Nitro, shared: Shared): void {
  const isInPlace = nitro.options.dev || nitro !== site
  if (!isInPlace && !runsNativeModules(nitro)) {
    // Only by then has a preset for Cloudflare settled whether it has Node's modules.
    nitro.hooks.hook('build:before', () => setUpEdge(context, nitro, shared))
    return
  }
  bindHost(context, nitro, 'node', () => {
    const locations = isInPlace ? locationsInPlace(context, site) : locationsInOutput(nitro)
    // A host that serves the files itself runs the server as a function.
    const isLongLived = isInPlace || servesPublicDir(nitro)
    const failsOnError = site.options.prerender.failOnError
    return { ...shared.info, ...locations, engine: 'native', isLongLived, failsOnError }
  })
  if (!isInPlace && !nitro.options.static) shipNodeHost(context, nitro)
}

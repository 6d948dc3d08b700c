import type { Nuxt } from '@nuxt/schema'
import { withTrailingSlash } from 'ufo'
import type { InlineConfig, Plugin, Rollup } from 'vite'
import { importVite } from './app-vite'
import { toOutline } from './outline'

/** What compiling a sketch needs of the app. */
export interface App {
  nuxt: Nuxt
  findConfig: () => Promise<InlineConfig>
}

export type Output = Rollup.RollupOutput['output']

export const SCRIPT = /\.[cm]?js$/

const PATHS = '\0nuxt-canvas:paths'
const FROM_THE_APP = /\bfrom\s*["'](?:#(?:app|imports|build|components)\b|nuxt\/app)/
const ON_THE_SERVER = Object.fromEntries(['import.meta', 'process'].flatMap(object =>
  [[`${object}.server`, true], [`${object}.client`, false], [`${object}.browser`, false]]))

/** No Nuxt app runs beside a sketch on the server. A file may still import from it, for what the sketch never calls. */
function withoutNuxtApp({ options: { appDir } }: Nuxt): Plugin {
  const dir = withTrailingSlash(appDir)
  const isOfTheApp = (id: string): boolean => id.startsWith(dir) && !id.startsWith(`${dir}compat/`)
  return {
    name: 'nuxt-canvas:no-app',
    enforce: 'pre',
    resolveId: { order: 'pre', handler: id => id === '#internal/nuxt/paths' ? PATHS : undefined },
    load: {
      order: 'pre',
      handler(id) {
        if (id === PATHS) return 'export const publicAssetsURL = path => path'
        if (isOfTheApp(id)) return 'export {}'
      },
    },
    // A module's composable may set up a plugin or a component as it loads.
    transform: (code, id) =>
      id.includes('/node_modules/') && FROM_THE_APP.test(code) ? { moduleSideEffects: false } : undefined,
  }
}

const outlining = (file: string): Plugin => ({
  name: 'nuxt-canvas:outline',
  enforce: 'post',
  transform: { order: 'post', handler: (code, id) => id === file ? { code: toOutline(code), map: null } : undefined },
})

/** Has the app's Vite compile a sketch in memory: all of it, or its outline, which runs in the server's own process. */
export async function compileSketch(file: string, app: App, part: 'whole' | 'outline'): Promise<Output> {
  const { nuxt, findConfig } = app
  const [{ build, mergeConfig }, config] = await Promise.all([importVite(nuxt), findConfig()])
  const own: InlineConfig = {
    configFile: false,
    envDir: false,
    publicDir: false,
    logLevel: 'silent',
    define: part === 'outline' ? ON_THE_SERVER : {},
    plugins: [withoutNuxtApp(nuxt), config.plugins, part === 'outline' && outlining(file)],
    build: {
      write: false,
      minify: false,
      target: 'esnext',
      modulePreload: false,
      cssCodeSplit: false,
      // A script's URL may be imported, as libraries do with their worker where there is none.
      assetsInlineLimit: asset => !SCRIPT.test(asset),
      rollupOptions: { input: file, preserveEntrySignatures: 'strict', shimMissingExports: true },
    },
  }
  return (await build(mergeConfig({ ...config, plugins: [] }, own)) as Rollup.RollupOutput).output
}

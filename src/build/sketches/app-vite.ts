// A sketch is built a second time for the server, and must come out as it does for the browser.
import { pathToFileURL } from 'node:url'
import { addVitePlugin } from '@nuxt/kit'
import type { Nuxt } from '@nuxt/schema'
import { resolveModulePath } from 'exsolve'
import type * as Vite from 'vite'
import type { InlineConfig, Plugin, PluginOption, ResolvedConfig, UserConfig } from 'vite'

export const usesVite = ({ options: { builder } }: Nuxt): boolean => String(builder).includes('vite')

/** The version that the app is built with, which the module need not have among its own packages. */
export async function importVite({ options }: Nuxt): Promise<typeof Vite> {
  const builder = resolveModulePath('@nuxt/vite-builder', { from: pathToFileURL(`${options.appDir}/`) })
  return import(pathToFileURL(resolveModulePath('vite', { from: builder })).href) as Promise<typeof Vite>
}

async function flatten(option: PluginOption): Promise<Plugin[]> {
  const settled = await option
  if (Array.isArray(settled)) return (await Promise.all(settled.map(flatten))).flat()
  return settled ? [settled as Plugin] : []
}

/** With only the hooks that find and compile a module. Its others belong to the app's own build, and keep its state. */
function forModulesAlone(plugin: Plugin): Plugin {
  const { name, enforce, resolveId, load, transform, applyToEnvironment } = plugin
  // These are Rolldown's own, and have no hooks in JavaScript.
  if (name?.startsWith('builtin:')) return plugin
  const reduced = { name, enforce, resolveId, load, transform }
  if (!applyToEnvironment) return reduced
  return {
    name,
    enforce,
    async applyToEnvironment(environment) {
      const chosen = await applyToEnvironment(environment)
      return chosen === true ? reduced : (await flatten(chosen)).map(forModulesAlone)
    },
  }
}

async function toSketchConfig(given: UserConfig, resolved: ResolvedConfig): Promise<InlineConfig> {
  const { define, resolve: { conditions, mainFields, extensions, dedupe } } = resolved.environments.client!
  const env = Object.entries(resolved.env).map(([name, value]) => [`import.meta.env.${name}`, JSON.stringify(value)])
  const applied = new Set(resolved.plugins.map(({ name }) => name))
  const { css, json, oxc, esbuild, assetsInclude } = given
  return {
    ...{ css, json, oxc, esbuild, assetsInclude },
    root: resolved.root,
    mode: resolved.mode,
    define: { ...Object.fromEntries(env), ...resolved.define, ...define },
    resolve: { ...given.resolve, alias: resolved.resolve.alias, conditions, mainFields, extensions, dedupe },
    plugins: (await flatten(given.plugins)).filter(({ name }) => applied.has(name)).map(forModulesAlone),
  }
}

/** Under another builder there are still the app's aliases and its auto-imports. */
function useConfigWithoutVite(nuxt: Nuxt): () => Promise<InlineConfig> {
  const plugin: Plugin = { name: 'nuxt-canvas:auto-imports', enforce: 'post' }
  nuxt.hook('imports:context', (imports) => {
    plugin.transform = async (code, id) => {
      const isOwnScript = /\.[cm]?[jt]sx?$/.test(id) && !id.includes('/node_modules/')
      if (isOwnScript) return (await imports.injectImports(code, id, { transformVirtualImports: true })).code
    }
  })
  const { rootDir: root, alias, dev } = nuxt.options
  const define = { 'import.meta.client': true, 'import.meta.server': false, 'import.meta.dev': dev }
  return async () => ({ root, define, resolve: { alias }, plugins: [plugin] })
}

/** Returns a function that gives the app's Vite config for the browser, once Vite has settled it. */
export function useAppConfig(nuxt: Nuxt): () => Promise<InlineConfig> {
  if (!usesVite(nuxt)) return useConfigWithoutVite(nuxt)
  let given: UserConfig = {}
  // The browser's is the first to be settled.
  const first = new Promise<[UserConfig, ResolvedConfig]>((resolve) => {
    addVitePlugin({
      name: 'nuxt-canvas:app-config',
      config: {
        order: 'post',
        handler(config) {
          given = config
        },
      },
      configResolved: resolved => resolve([given, resolved]),
    })
  })
  return async () => toSketchConfig(...await first)
}

import { readFile } from 'node:fs/promises'
import { dirname, extname, resolve } from 'node:path'
import { getLayerDirectories, resolveAlias } from '@nuxt/kit'
import type { Nuxt } from '@nuxt/schema'
import { build, transform } from 'esbuild'
import type { BuildOptions, Loader, Plugin, PluginBuild } from 'esbuild'
import { SITE } from '../../runtime/server/order/site'
import { toOutline } from './outline'

/** What bundling a sketch needs of the app. */
export interface App {
  nuxt: Nuxt
  /** Adds the auto-imports that some code uses. */
  addImports: (code: string, file: string) => Promise<string>
  /** Whether a file is the app's own, or its layers', and not a library's. */
  isOwn: (file: string) => boolean
}

export interface Bundle {
  code: string
  /** The app's own files in it. */
  sources: string[]
}

const SCRIPT = /\.[cm]?[jt]s$/
const ASSET_TYPES = 'png jpg jpeg gif webp avif svg ico bmp pdf wasm woff woff2 ttf otf'.split(' ')
const ASSET_URL = /new URL\(\s*(["'])([^"']+\.\w+)\1\s*,\s*import\.meta\.url\s*\)/g
const FROM_AUTO_IMPORTS = /^import [^;]* from "#imports";/gm

/** As Vite would hand it to the browser. */
async function readOwn(file: string, { addImports }: App, isOutline: boolean): Promise<string> {
  const { code } = await transform(await readFile(file, 'utf8'), { loader: 'ts', sourcefile: file })
  const plain = code.replace(FROM_AUTO_IMPORTS, '').replace(
    ASSET_URL,
    `new URL(require("$2?url").default, "${SITE}")`,
  )
  return addImports(isOutline ? toOutline(plain) : plain, file)
}

/** Within a layer, `~` and its like mean that layer's own folders. */
function unalias(nuxt: Nuxt, path: string, fromDir: string): string {
  const [own] = getLayerDirectories(nuxt)
    .filter(({ root }) => `${fromDir.replaceAll('\\', '/')}/`.startsWith(root))
    .sort((a, b) => b.root.length - a.root.length)
  const isLocal = own && nuxt.options.experimental.localLayerAliases
  const local = isLocal ? { '~': own.app, '@': own.app, '~~': own.root, '@@': own.root } : undefined
  return resolveAlias(path, { ...nuxt.options.alias, ...local })
}

/** Vite's `?raw` and `?url`. A script's URL can be imported, as libraries do with their worker where there is none. */
function handleQueries(bundler: PluginBuild, nuxt: Nuxt): void {
  bundler.onResolve({ filter: /\?(?:raw|url|inline)$/ }, async ({ path, resolveDir, kind }) => {
    const [id = '', query] = unalias(nuxt, path, resolveDir).split('?')
    let found = await bundler.resolve(id, { resolveDir, kind })
    if (!found.path) found = await bundler.resolve(`./${id}`, { resolveDir, kind })
    return found.path ? { path: found.path, namespace: query } : { errors: found.errors }
  })
  bundler.onLoad(
    { filter: /./, namespace: 'raw' },
    async ({ path }) => ({ contents: await readFile(path), loader: 'text' }),
  )
  for (const namespace of ['url', 'inline']) {
    bundler.onLoad({ filter: /./, namespace }, async ({ path }) => {
      if (!SCRIPT.test(path)) return { contents: await readFile(path), loader: 'dataurl' }
      const contents = `export default scriptUrl(() => require(${JSON.stringify(path)}))`
      return { contents, resolveDir: dirname(path) }
    })
  }
}

function likeVite(app: App, sources: string[], outlined?: string): Plugin {
  return {
    name: 'nuxt-canvas',
    setup(bundler) {
      handleQueries(bundler, app.nuxt)
      bundler.onResolve({ filter: /^[^./]/ }, ({ path, resolveDir, kind, pluginData }) => {
        const aliased = pluginData ? path : unalias(app.nuxt, path, resolveDir)
        return aliased === path ? undefined : bundler.resolve(aliased, { resolveDir, kind, pluginData: true })
      })
      bundler.onLoad({ filter: /\.(?:css|s[ac]ss|less)$/, namespace: 'file' }, async ({ path }) => {
        const css = JSON.stringify(extname(path) === '.css' ? await readFile(path, 'utf8') : '')
        return { contents: `document.head.appendChild(document.createElement('style')).textContent = ${css}` }
      })
      bundler.onLoad({ filter: SCRIPT, namespace: 'file' }, async ({ path }) => {
        if (!app.isOwn(path)) return
        sources.push(path)
        return { contents: await readOwn(path, app, !!outlined && resolve(path) === resolve(outlined)) }
      })
    },
  }
}

async function bundle(app: App, options: BuildOptions, outlined?: string): Promise<Bundle> {
  const sources: string[] = []
  const flags = { client: !outlined, server: !!outlined, dev: app.nuxt.options.dev }
  const { outputFiles } = await build({
    bundle: true,
    write: false,
    format: 'esm',
    platform: 'browser',
    minifyWhitespace: true,
    logLevel: 'silent',
    tsconfigRaw: {},
    nodePaths: app.nuxt.options.modulesDir,
    loader: Object.fromEntries(ASSET_TYPES.map((type): [string, Loader] => [`.${type}`, 'dataurl'])),
    define: {
      'process.env.NODE_ENV': '"production"',
      'import.meta.url': `"${SITE}/"`,
      'import.meta': JSON.stringify({ ...flags, env: { SSR: flags.server, DEV: flags.dev, PROD: !flags.dev } }),
    },
    plugins: [likeVite(app, sources, outlined)],
    ...options,
  })
  return { code: outputFiles![0]!.text, sources }
}

/** An expression whose value is a sketch's size, props and `draw`, with none of its library. */
export async function bundleOutline(file: string, app: App): Promise<Bundle> {
  const { code, sources } = await bundle(app, { entryPoints: [file], format: 'iife', globalName: 'outline' }, file)
  return { code: `(() => { ${code}; return outline.default })()`, sources }
}

/** Globals are slow to reach in a sketch's window, so the commonest are made local. */
const PROLOGUE = `(async () => {
"use strict";
const { Math, Object, Array, Number, String, JSON, Symbol, isNaN, isFinite } = globalThis;
const scripts = new Map();
const scriptUrl = load => [...scripts.set("${SITE}/script-" + scripts.size + ".js", load).keys()].at(-1);
const require = url => {
  if (!scripts.has(String(url))) throw new Error("On the server, a sketch cannot import " + url);
  return scripts.get(String(url))();
};
let sketchToReturn;`

/** A script whose value is a promise of the sketch, built as for a browser. */
export function bundleSketch(file: string, app: App): Promise<Bundle> {
  return bundle(app, {
    stdin: {
      contents: `import sketch from ${JSON.stringify(file)}; sketchToReturn = sketch`,
      resolveDir: dirname(file),
    },
    supported: { 'dynamic-import': false },
    banner: { js: `${PROLOGUE} await (async () => {` },
    footer: { js: '})(); return sketchToReturn })()' },
  })
}

import { resolve } from 'node:path'
import { addServerTemplate, addTemplate, addTypeTemplate, updateTemplates, useNitro } from '@nuxt/kit'
import type { Nuxt } from '@nuxt/schema'
import type { BuildContext } from '../context'
import { bundleIntoServer } from '../server/nitro'
import type { App } from './bundle'
import { drawingDirsOf, scan } from './scan'
import type { Found } from './scan'
import { buildSketch, writeScripts } from './sketches'
import type { BuiltSketch } from './sketches'

const TYPES_FILE = 'types/canvas-drawings.d.ts'
const SKETCHES_FILE = 'canvas/sketches.mjs'

/** Nuxt has its own `setInterval` and the like, which forbid what a sketch's window allows. */
const NUXT_TIMERS = /import \{[^}]*\} from '[^']*app\/compat\/[^']*';?/g

const quote = JSON.stringify

/** The server gets a drawing's own file, and of a sketch only its outline. */
function toServerEntry(found: Found, sketch?: BuiltSketch): string {
  if (!sketch) return `[${quote(found.name)}, () => import(${quote(found.file)})]`
  const extra = quote({ script: sketch.script?.name, fault: sketch.fault })
  return `[${quote(found.name)}, once(async () => ({ default: { ...${sketch.outline}, ...${extra} } }))]`
}

function toServerModule(found: Found[], sketches: BuiltSketch[]): string {
  const entries = found.map(one => toServerEntry(one, sketches.find(({ name }) => name === one.name)))
  const once = 'const once = (load, loaded) => () => loaded ??= load()'
  return `${once}\nexport const drawings = new Map([${entries.join(',\n')}])`
}

function toAppModule(sketches: BuiltSketch[]): string {
  const entries = sketches.map(({ name, file, info }) =>
    `${quote(name)}: { ...${quote(info)}, load: import.meta.server ? undefined : () => import(${quote(file)}) }`)
  return `export const sketches = {${entries.join(',\n')}}`
}

function toTypes(found: Found[]): string {
  const members = found.map(({ name, file }) =>
    `    ${quote(name)}: typeof import(${quote(file.replace(/\.[jt]s$/, ''))})['default']\n`)
  return `declare global {\n  interface NuxtCanvasDrawings {\n${members.join('')}  }\n}\nexport {}\n`
}

function appOf({ nuxt, runtime }: BuildContext): App {
  const layers = nuxt.options._layers.map(layer => `${layer.cwd}/`)
  const app: App = {
    nuxt,
    addImports: async code => code,
    isOwn(path) {
      const file = path.replaceAll('\\', '/')
      const within = layers.map(layer => file.startsWith(layer) ? file.slice(layer.length) : file)
      return !file.startsWith(runtime('.')) && within.some(rest => !rest.includes('node_modules/'))
    },
  }
  nuxt.hook('imports:context', (imports) => {
    app.addImports = async (code, file) =>
      (await imports.injectImports(code, file, { autoImport: true })).code.replace(NUXT_TIMERS, '')
  })
  return app
}

/** Calls back when a drawing comes or goes, or a sketch changes. Nitro itself watches the files that it imports. */
function watchDrawings(nuxt: Nuxt, dirs: string[], sources: Set<string>, onChange: () => void): void {
  nuxt.options.watch.push(...dirs)
  nuxt.hook('builder:watch', async (_, path) => {
    const file = resolve(nuxt.options.srcDir, path)
    if (!sources.has(file) && !dirs.some(dir => file.replaceAll('\\', '/').startsWith(`${dir}/`))) return
    onChange()
    await updateTemplates({ filter: ({ filename }) => filename === TYPES_FILE || filename === SKETCHES_FILE })
    await useNitro().hooks.callHook('rollup:reload')
  })
}

/** Finds `canvas/<name>.ts` in the app and its layers, for the server, the browser and the type checker. */
export function setUpDrawings(context: BuildContext): void {
  const { nuxt } = context
  const dirs = drawingDirsOf(nuxt)
  const app = appOf(context)
  const sources = new Set<string>()
  let built: Promise<BuiltSketch[]> | undefined

  async function buildSketches(): Promise<BuiltSketch[]> {
    const found = nuxt.options._prepare ? [] : (await scan(dirs)).filter(({ kind }) => kind === 'sketch')
    const sketches = await Promise.all(found.map(one => buildSketch(one, app, context)))
    for (const file of sketches.flatMap(sketch => sketch.sources)) sources.add(file)
    return sketches
  }

  function useSketches(): Promise<BuiltSketch[]> {
    built ??= buildSketches()
    return built
  }

  addServerTemplate({
    filename: '#canvas/drawings',
    async getContents() {
      await writeScripts(await useSketches(), context)
      return toServerModule(await scan(dirs), await useSketches())
    },
  })
  addTemplate({ filename: SKETCHES_FILE, getContents: async () => toAppModule(await useSketches()) })
  addTypeTemplate({ filename: TYPES_FILE, getContents: async () => toTypes(await scan(dirs)) })
  // Bundled rather than loaded from disk: they use auto-imports, and development must see their changes.
  bundleIntoServer(nuxt, dirs)
  if (!nuxt.options.dev) return
  watchDrawings(nuxt, dirs, sources, () => {
    built = undefined
  })
}

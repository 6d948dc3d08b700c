import { resolve } from 'node:path'
import { addPlugin, addServerTemplate, addTemplate, updateTemplates, useLogger, useNitro } from '@nuxt/kit'
import type { Nuxt } from '@nuxt/schema'
import { uneval } from 'devalue'
import type { BuildContext } from '../context'
import { drawingsInConfig } from '../pictures'
import { bundleIntoServer } from '../server/nitro'
import { pathOfAnyPage } from './any-page'
import type { App } from './bundle'
import { describeCard, mayBeHtml } from './cards'
import { drawingDirsOf, scan } from './scan'
import type { Found } from './scan'
import { buildSketch, writeScripts } from './sketches'
import type { BuiltSketch } from './sketches'
import { addDrawingTypes, TYPE_FILES } from './types'
import { keepUsed } from './used-cards'

const CARDS_FILE = 'canvas/cards.mjs'
const SKETCHES_FILE = 'canvas/sketches.mjs'

/** Nuxt has its own `setInterval` and the like, which forbid what a sketch's window allows. */
const NUXT_TIMERS = /import \{[^}]*\} from '[^']*app\/compat\/[^']*';?/g

const quote = JSON.stringify

/** The server gets a drawing's own file, but only what it must know of a card or a sketch. */
async function toLoader(found: Found, sketches: BuiltSketch[], nuxt: Nuxt): Promise<string> {
  if (found.kind === 'card') return `once(async () => ({ default: ${uneval(await describeCard(found, nuxt))} }))`
  const sketch = sketches.find(({ name }) => name === found.name)
  if (!sketch) return `() => import(${quote(found.file)})`
  const extra = quote({ script: sketch.script?.name, fault: sketch.fault })
  return `once(async () => ({ default: { ...${sketch.outline}, ...${extra} } }))`
}

async function toServerModule(found: Found[], sketches: BuiltSketch[], nuxt: Nuxt): Promise<string> {
  const loaders = await Promise.all(found.map(one => toLoader(one, sketches, nuxt)))
  const entries = found.map(({ name }, index) => `[${quote(name)}, ${loaders[index]}]`)
  const once = 'const once = (load, loaded) => () => loaded ??= load()'
  return `${once}\nexport const drawings = new Map([${entries.join(',\n')}])`
}

function toCardsModule(found: Found[], anyPage: string): string {
  const cards = found.filter(({ kind }) => kind === 'card')
  const entries = cards.map(({ name, file }) => `${quote(name)}: () => import(${quote(file)})`)
  return `export const cards = {${entries.join()}}\nexport const anyPage = ${quote(anyPage)}`
}

function toAppModule(sketches: BuiltSketch[]): string {
  const entries = sketches.map(({ name, file, info }) =>
    `${quote(name)}: { ...${quote(info)}, load: import.meta.server ? undefined : () => import(${quote(file)}) }`)
  return `export const sketches = {${entries.join(',\n')}}`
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

/** The app's own drawings, then those of the module's cards that they do not replace. */
async function findDrawings(context: BuildContext, onlyUsed: boolean): Promise<Found[]> {
  const { nuxt, runtime } = context
  const own = await scan(drawingDirsOf(nuxt))
  const builtIn = (await scan([runtime('cards')]))
    .filter(({ name, kind }) => kind === 'card' && !own.some(other => other.name === name))
  if (!onlyUsed) return [...own, ...builtIn]
  return [...own, ...await keepUsed(builtIn, nuxt, drawingsInConfig(context).map(([name]) => name))]
}

function checkNamesInConfig(context: BuildContext, found: Found[]): void {
  const [name, option] = drawingsInConfig(context).find(([name]) => !found.some(one => one.name === name)) ?? []
  if (!name) return
  const message = `The option ${option} names the drawing "${name}", but there is no such file in canvas/.`
  // In development, the file may be the next thing that is written.
  if (context.nuxt.options.dev) useLogger('nuxt-canvas').warn(message)
  else throw new Error(`[nuxt-canvas] ${message}`)
}

/** Nitro itself watches only the files that it imports, and cards and sketches are not among them. */
function watchDrawings(context: BuildContext, sources: Set<string>, onChange: () => void): void {
  const { nuxt } = context
  const dirs = drawingDirsOf(nuxt)
  const namesInUse = async (): Promise<string> => (await findDrawings(context, true)).map(({ name }) => name).join()
  let names = namesInUse()
  nuxt.options.watch.push(...dirs)
  nuxt.hook('builder:watch', async (_, path) => {
    const file = resolve(nuxt.options.srcDir, path)
    const before = names
    names = namesInUse()
    const isDrawing = sources.has(file) || dirs.some(dir => file.replaceAll('\\', '/').startsWith(`${dir}/`))
    if (!isDrawing && await before === await names) return
    onChange()
    await updateTemplates({ filter: ({ filename }) => [...TYPE_FILES, SKETCHES_FILE, CARDS_FILE].includes(filename) })
    await useNitro().hooks.callHook('rollup:reload')
  })
}

async function htmlCardsAmong(found: Found[], nuxt: Nuxt): Promise<string[]> {
  const verdicts = await Promise.all(found.map(one => one.kind === 'card' && mayBeHtml(one, nuxt)))
  return found.filter((_, index) => verdicts[index]).map(({ file }) => file)
}

export interface Drawings {
  /** The names of the sketches whose own code a server has to run. */
  findScriptedSketches: () => Promise<string[]>
  /** The files of the cards that may be in HTML. */
  findHtmlCards: () => Promise<string[]>
}

/** Finds `canvas/<name>.ts` and `.vue` in the app and its layers, for the server, the browser and the type checker. */
export function setUpDrawings(context: BuildContext): Drawings {
  const { nuxt, runtime } = context
  const app = appOf(context)
  const sources = new Set<string>()
  let built: Promise<{ found: Found[], sketches: BuiltSketch[] }> | undefined

  async function buildAll(): NonNullable<typeof built> {
    const found = nuxt.options._prepare ? [] : await findDrawings(context, true)
    if (!nuxt.options._prepare) checkNamesInConfig(context, found)
    const building = found.filter(({ kind }) => kind === 'sketch').map(one => buildSketch(one, app, context))
    const sketches = await Promise.all(building)
    for (const file of sketches.flatMap(sketch => sketch.sources)) sources.add(file)
    return { found, sketches }
  }

  function useBuilt(): NonNullable<typeof built> {
    built ??= buildAll()
    return built
  }

  addServerTemplate({
    filename: '#canvas/drawings',
    async getContents() {
      const { found, sketches } = await useBuilt()
      await writeScripts(sketches, context)
      return toServerModule(found, sketches, nuxt)
    },
  })
  addTemplate({ filename: SKETCHES_FILE, getContents: async () => toAppModule((await useBuilt()).sketches) })
  addTemplate({
    filename: CARDS_FILE,
    getContents: async ({ app }) => toCardsModule((await useBuilt()).found, pathOfAnyPage(app.pages)),
  })
  addDrawingTypes(nuxt, () => findDrawings(context, false))
  for (const step of ['start', 'finish']) addPlugin({ src: runtime(`app/cards/${step}`), mode: 'server' })
  // Bundled rather than loaded from disk: they use auto-imports, and development must see their changes.
  bundleIntoServer(nuxt, drawingDirsOf(nuxt))
  if (nuxt.options.dev) {
    watchDrawings(context, sources, () => {
      built = undefined
    })
  }
  return {
    findScriptedSketches: async () =>
      (await useBuilt()).sketches.filter(({ script }) => script).map(({ name }) => name),
    findHtmlCards: async () => htmlCardsAmong(await scan(drawingDirsOf(nuxt)), nuxt),
  }
}

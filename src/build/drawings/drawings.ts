import { resolve } from 'node:path'
import { addPlugin, addServerTemplate, addTemplate, updateTemplates, useLogger, useNitro } from '@nuxt/kit'
import type { Nuxt } from '@nuxt/schema'
import { uneval } from 'devalue'
import type { BuildContext } from '../context'
import { drawingsInConfig } from '../pictures'
import { bundleIntoServer } from '../server/nitro'
import { addSketchesModule, SKETCHES_FILE } from '../sketches/app-module'
import { useAppConfig } from '../sketches/app-vite'
import { buildSketch, writeScripts } from '../sketches/sketches'
import type { BuiltSketch } from '../sketches/sketches'
import { pathOfAnyPage } from './any-page'
import { describeCard, mayBeHtml } from './cards'
import { drawingDirsOf, scan } from './scan'
import type { Found } from './scan'
import { addDrawingTypes, TYPE_FILES } from './types'
import { keepUsed } from './used-cards'

const CARDS_FILE = 'canvas/cards.mjs'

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

/** The app's own drawings, then those of the module's cards that they do not replace. */
async function findDrawings(context: BuildContext, onlyUsed: boolean): Promise<Found[]> {
  const { nuxt, runtime } = context
  const own = await scan(drawingDirsOf(nuxt))
  const builtIn = (await scan([runtime('cards')]))
    .filter(({ name, kind }) => kind === 'card' && !own.some(other => other.name === name))
  if (!onlyUsed) return [...own, ...builtIn]
  return [...own, ...await keepUsed(builtIn, nuxt, drawingsInConfig(context).map(([name]) => name))]
}

async function findForBuild(context: BuildContext): Promise<Found[]> {
  if (context.nuxt.options._prepare) return []
  const found = await findDrawings(context, true)
  const [name, option] = drawingsInConfig(context).find(([name]) => !found.some(one => one.name === name)) ?? []
  if (!name) return found
  const message = `The option ${option} names the drawing "${name}", but there is no such file in canvas/.`
  if (!context.nuxt.options.dev) throw new Error(`[nuxt-canvas] ${message}`)
  // The file may be the next thing that is written.
  useLogger('nuxt-canvas').warn(message)
  return found
}

/** Nitro itself watches only the files that it imports, and cards and sketches are not among them. */
function watchDrawings(context: BuildContext, sources: Set<string>, onChange: () => void): void {
  const { nuxt } = context
  if (!nuxt.options.dev) return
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
  const app = { nuxt, findConfig: useAppConfig(nuxt) }
  const sources = new Set<string>()
  let found: Promise<Found[]> | undefined
  let sketches: Promise<BuiltSketch[]> | undefined
  let edits = 0

  function useFound(): Promise<Found[]> {
    found ??= findForBuild(context)
    return found
  }

  function useSketches(): Promise<BuiltSketch[]> {
    sketches ??= useFound().then(all => Promise.all(all.filter(({ kind }) => kind === 'sketch').map(async (one) => {
      const built = await buildSketch(one, app, context)
      for (const file of built.sources) sources.add(file)
      return built
    })))
    return sketches
  }

  addServerTemplate({
    filename: '#canvas/drawings',
    async getContents() {
      await writeScripts(await useSketches(), context)
      return toServerModule(await useFound(), await useSketches(), nuxt)
    },
  })
  addSketchesModule(nuxt, useSketches, () => edits)
  addTemplate({
    filename: CARDS_FILE,
    getContents: async ({ app }) => toCardsModule(await useFound(), pathOfAnyPage(app.pages)),
  })
  addDrawingTypes(nuxt, () => findDrawings(context, false))
  for (const step of ['start', 'finish']) addPlugin({ src: runtime(`app/cards/${step}`), mode: 'server' })
  // Bundled rather than loaded from disk: they use auto-imports, and development must see their changes.
  bundleIntoServer(nuxt, drawingDirsOf(nuxt))
  watchDrawings(context, sources, () => {
    found = undefined
    sketches = undefined
    edits++
  })
  return {
    findScriptedSketches: async () => (await useSketches()).filter(({ script }) => script).map(({ name }) => name),
    findHtmlCards: async () => htmlCardsAmong(await scan(drawingDirsOf(nuxt)), nuxt),
  }
}

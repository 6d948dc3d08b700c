import { existsSync } from 'node:fs'
import { mkdir, readFile, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { runInThisContext } from 'node:vm'
import { useLogger } from '@nuxt/kit'
import { build } from 'esbuild'
import { hasThemes } from '../../options'
import type { CanvasSketch } from '../../runtime/core/sketch/define'
import type { SketchInfo } from '../../runtime/app/sketch/info'
import { DOM_FILE, SKETCH_DIR } from '../../runtime/server/node/pool/messages'
import { sha256 } from '../../runtime/server/order/digest'
import { messageOf } from '../../runtime/server/order/refusal'
import type { BuildContext } from '../context'
import type { Found } from '../drawings/scan'
import { stagingDirOf } from '../server/node-host'
import { compileSketch } from './compile'
import type { App, Output } from './compile'
import { linkOutline, linkSketch } from './link'

export interface BuiltSketch extends Found {
  outline: string
  /** Nothing for a sketch with a `draw`, or with a `fault`. */
  script?: { name: string, code: string }
  fault?: string
  info: Omit<SketchInfo, 'load'>
  /** The app's own files in it, and its layers'. */
  sources: string[]
}

const MAX_SAMPLED_CHARACTERS = 500
const TEXT_FILE = /\.(?:[cm]?[jt]sx?|json|ya?ml)$/
/** An emoji's characters stay together, since only the whole tells its file. */
const BEYOND_ASCII = /\p{RGI_Emoji}|\P{ASCII}/gv

/** Reads off a sketch's own code which fonts it will need, so that the browser has them before it measures. */
async function hintsFor(
  sources: string[],
  { fonts, options }: BuildContext,
): Promise<Pick<SketchInfo, 'words' | 'isThemed'>> {
  const texts = sources.filter(file => TEXT_FILE.test(file)).map(file => readFile(file, 'utf8'))
  const code = (await Promise.all(texts)).join('\n').toLowerCase()
  const names = [...fonts.catalog.map(family => family.names[0]!), 'italic'].filter(name => code.includes(name))
  const characters = [...new Set(code.match(BEYOND_ASCII))].slice(0, MAX_SAMPLED_CHARACTERS)
  const isThemed = hasThemes(options) && /\btheme\b|\bcolors\b|var\(--/.test(code)
  return { words: [...names, characters.join('')].join(' '), isThemed }
}

function sourcesIn(output: Output, { nuxt, runtime }: BuildContext): string[] {
  const layers = nuxt.options._layers.map(layer => `${layer.cwd}/`)
  const isOwn = (file: string): boolean => !file.startsWith(runtime('.'))
    && layers.some(layer => !(file.startsWith(layer) ? file.slice(layer.length) : file).includes('node_modules/'))
  const files = output.flatMap(file => file.type === 'chunk' ? file.moduleIds : []).map(id => id.split('?')[0]!)
  return [...new Set(files)].filter(file => !file.startsWith('\0') && isOwn(file) && existsSync(file))
}

interface Outline {
  output: Output
  code: string
  sketch: CanvasSketch
}

async function readOutline({ name, file }: Found, app: App): Promise<Outline> {
  try {
    const output = await compileSketch(file, app, 'outline')
    const code = await linkOutline(output)
    return { output, code, sketch: runInThisContext(code) as CanvasSketch }
  }
  catch (cause) {
    throw new Error(`[nuxt-canvas] The size and the props of the sketch "${name}" cannot be read. They must not need `
      + `the browser or the Nuxt app: ${messageOf(cause).slice(0, 500)}`, { cause })
  }
}

export async function buildSketch(found: Found, app: App, context: BuildContext): Promise<BuiltSketch> {
  const { code: outline, sketch: { width, height, draw }, output } = await readOutline(found, app)
  const built: Omit<BuiltSketch, 'info'> = { ...found, outline, sources: sourcesIn(output, context) }
  try {
    if (!draw) {
      const whole = await compileSketch(found.file, app, 'whole')
      const code = await linkSketch(whole)
      built.script = { name: `${sha256(code).slice(0, 16)}.js`, code }
      built.sources = sourcesIn(whole, context)
    }
  }
  catch (error) {
    built.fault = 'its code could not be bundled'
    useLogger('nuxt-canvas').warn(`The sketch "${found.name}" gets no picture from the server. ${messageOf(error)}`)
  }
  return { ...built, info: { width, height, ...await hintsFor(built.sources, context) } }
}

/** Writes the scripts for a rendering process, and the DOM that they run in. */
export async function writeScripts(sketches: BuiltSketch[], { nuxt, runtime }: BuildContext): Promise<void> {
  const scripts = sketches.flatMap(sketch => sketch.script ?? [])
  if (!scripts.length) return
  const dir = join(stagingDirOf(nuxt), SKETCH_DIR)
  await mkdir(dir, { recursive: true })
  await Promise.all(scripts.map(({ name, code }) => writeFile(join(dir, name), code)))
  if (existsSync(join(dir, DOM_FILE))) return
  const names = 'Window, PropertySymbol, Element, HTMLElement, HTMLCanvasElement, HTMLImageElement'
  await build({
    stdin: { contents: `export { ${names} } from 'happy-dom'`, resolveDir: runtime('.') },
    outfile: join(dir, DOM_FILE),
    bundle: true,
    platform: 'node',
    minifyWhitespace: true,
    logLevel: 'error',
  })
}

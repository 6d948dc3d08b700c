import { readFile } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { sha256 } from '../../../runtime/server/order/digest'
import { findPackage } from '../library'
import { burningFuel } from './fuel'
import { importingMemory } from './memory'

/** An optional package, and how to make it run at the edge. That depends on its very files, so each has a digest. */
export interface Recipe {
  name: string
  version: string
  script: [path: string, digest: string]
  binary: [path: string, digest: string]
  /** What its data and its stack need. */
  initialPages: number
  /** Whether its work is counted, so that it can be stopped. That slows it. */
  burnsFuel?: boolean
  /** Makes the script the body of a function, which is given `hooks` and returns the started package. */
  adapt: (script: string) => string
}

export interface Adapted {
  /** The source of that function. */
  start: string
  binary: Buffer
  initialPages: number
}

/** Hidden from a script, which would take a Worker for Node, or free an old engine's objects in a new one's memory. */
const HIDDEN = 'process, require, exports, define, __filename, __dirname, window, document, WorkerGlobalScope, '
  + 'FinalizationRegistry'

const CANVASKIT_EDITS = [
  // Text is measured in the middle of a render, so it has to start without a wait.
  ['async function(moduleArg = {})', 'function(moduleArg = {})'],
  ['ie=await (async function(){', 'ie=(function(){'],
  ['(await ib(a)).instance', 'hooks.instantiate(a)'],
  ['catch(b){return ia(b),Promise.reject(b)}', 'catch(b){throw b}'],
  ['moduleRtn=ka;', 'moduleRtn=u;'],
  // Its memory grows up to our limit.
  ['if(2147483648<a)return!1;', 'if(hooks.maxMemory<a)hooks.onExhausted();'],
  ['Math.min(2147483648,', 'Math.min(hooks.maxMemory,'],
] as const

export const CANVASKIT: Recipe = {
  name: 'canvaskit-wasm',
  version: '0.42.0',
  // The default build encodes neither JPEG nor WebP.
  script: ['bin/full/canvaskit.js', '894815b2d39b24de2eacdb01453778d8'],
  binary: ['bin/full/canvaskit.wasm', 'aca7fa6019f95d3de98d4a49ae60a3d6'],
  initialPages: 128,
  adapt: script => `${CANVASKIT_EDITS.reduce((code, [from, to]) => code.replace(from, to), script)}
    return CanvasKitInit()`,
}

export const RESVG: Recipe = {
  name: '@resvg/resvg-wasm',
  version: '2.6.2',
  script: ['index.js', '0c1cd17c478a10ad891b147808c4f27b'],
  binary: ['index_bg.wasm', '22bf6e9f9a100d972da0411a69c5ba50'],
  initialPages: 32,
  burnsFuel: true,
  adapt: script => `${script}
    __wbg_finalize_init(hooks.instantiate(__wbg_get_imports()))
    initialized = true
    return { Resvg: Resvg2, fuel: wasm.fuel }`,
}

/** The package's folder, if the app has it. Node's own lookup finds it, since not every package exports a manifest. */
export function locatePackage({ name }: Recipe, modulesDirs: string[]): string | undefined {
  return modulesDirs.map(dir => findPackage(name, join(dirname(dir), 'index.js'))).find(Boolean)
}

export const installCommand = ({ name, version }: Recipe): string => `npm install --save-exact ${name}@${version}`

async function readChecked(recipe: Recipe, dir: string, [path, digest]: Recipe['script']): Promise<Buffer> {
  const bytes = await readFile(join(dir, path)).catch(() => undefined)
  if (bytes && sha256(bytes).startsWith(digest)) return bytes
  const { version } = JSON.parse(await readFile(join(dir, 'package.json'), 'utf8')) as { version: string }
  const fault = version === recipe.version
    ? `its file ${path} is missing or has been changed`
    : `version ${version} is installed`
  throw new Error(`[nuxt-canvas] Drawing at the edge needs ${recipe.name} ${recipe.version} as it was published, `
    + `but ${fault}. Run: ${installCommand(recipe)}`)
}

export async function adaptPackage(recipe: Recipe, dir: string): Promise<Adapted> {
  const script = await readChecked(recipe, dir, recipe.script)
  const binary = await readChecked(recipe, dir, recipe.binary)
  const { initialPages } = recipe
  return {
    start: `function (hooks, ${HIDDEN}) {\nconst module = {};\n${recipe.adapt(script.toString())}\n}`,
    binary: importingMemory(recipe.burnsFuel ? burningFuel(binary) : binary, initialPages),
    initialPages,
  }
}

import { existsSync } from 'node:fs'
import { join, relative, resolve } from 'node:path'
import {
  addServerTemplate,
  addTypeTemplate,
  getLayerDirectories,
  resolveFiles,
  updateTemplates,
  useNitro,
} from '@nuxt/kit'
import type { BuildContext } from '../context'
import { bundleIntoServer } from '../server/nitro'

const TYPES_FILE = 'types/canvas-drawings.d.ts'
const NOT_DRAWINGS = ['**/*.{d,test,spec}.*', '**/_*', '**/_*/**']

type Found = [name: string, file: string][]

/** Of two files with one name, that in the earlier folder wins. */
async function scan(dirs: string[]): Promise<Found> {
  const found = new Map<string, string>()
  for (const dir of dirs.filter(dir => existsSync(dir))) {
    for (const file of await resolveFiles(dir, '**/*.{ts,js,mts,mjs}', { ignore: NOT_DRAWINGS })) {
      const name = relative(dir, file).replaceAll('\\', '/').replace(/\.\w+$/, '')
      if (!found.has(name)) found.set(name, file)
    }
  }
  return [...found]
}

function toModule(found: Found): string {
  const entries = found.map(([name, file]) => `[${JSON.stringify(name)}, () => import(${JSON.stringify(file)})]`)
  return `export const drawings = new Map([${entries.join(', ')}])`
}

function toTypes(found: Found): string {
  const members = found.map(([name, file]) => {
    const module = JSON.stringify(file.replace(/\.[jt]s$/, ''))
    return `    ${JSON.stringify(name)}: typeof import(${module})['default']\n`
  })
  return `declare global {\n  interface NuxtCanvasDrawings {\n${members.join('')}  }\n}\nexport {}\n`
}

/** Finds `canvas/<name>.ts` in the app and its layers, for the server and for the type checker. */
export function setUpDrawings({ nuxt }: BuildContext): void {
  const parents = new Set(getLayerDirectories(nuxt).flatMap(layer => [layer.app, layer.root]))
  const dirs = [...parents].map(parent => join(parent, 'canvas'))
  addServerTemplate({ filename: '#canvas/drawings', getContents: async () => toModule(await scan(dirs)) })
  addTypeTemplate({ filename: TYPES_FILE, getContents: async () => toTypes(await scan(dirs)) })
  // Bundled rather than loaded from disk: they use auto-imports, and development must see their changes.
  bundleIntoServer(nuxt, dirs.map(dir => dir.replaceAll('\\', '/')))

  if (!nuxt.options.dev) return
  // Nitro watches the files that it has imported; only one that comes or goes needs a word from us.
  nuxt.options.watch.push(...dirs)
  nuxt.hook('builder:watch', async (event, path) => {
    const file = resolve(nuxt.options.srcDir, path)
    if (event === 'change' || !dirs.some(dir => file.startsWith(join(dir, '/')))) return
    await updateTemplates({ filter: template => template.filename === TYPES_FILE })
    await useNitro().hooks.callHook('rollup:reload')
  })
}

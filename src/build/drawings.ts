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
import type { BuildContext } from './context'

const TYPES_FILE = 'types/canvas-drawings.d.ts'

/** Finds `canvas/<name>.ts` in the app and its layers, for the server and for the type checker. */
export function setUpDrawings({ nuxt }: BuildContext): void {
  const dirs = [...new Set(getLayerDirectories(nuxt).flatMap(layer => [join(layer.app, 'canvas'), join(layer.root, 'canvas')]))]

  async function scan(): Promise<[name: string, file: string][]> {
    const found = new Map<string, string>()
    for (const dir of dirs.filter(dir => existsSync(dir))) {
      for (const file of await resolveFiles(dir, '**/*.{ts,js,mts,mjs}', { ignore: ['**/*.{d,test,spec}.*', '**/_*', '**/_*/**'] })) {
        const name = relative(dir, file).replaceAll('\\', '/').replace(/\.\w+$/, '')
        if (!found.has(name)) found.set(name, file)
      }
    }
    return [...found]
  }

  addServerTemplate({
    filename: '#canvas/drawings',
    getContents: async () => `export const drawings = new Map([${(await scan()).map(([name, file]) => `[${JSON.stringify(name)}, () => import(${JSON.stringify(file)})]`).join(', ')}])`,
  })
  addTypeTemplate({
    filename: TYPES_FILE,
    async getContents() {
      const entries = (await scan()).map(([name, file]) => `    ${JSON.stringify(name)}: typeof import(${JSON.stringify(file.replace(/\.[jt]s$/, ''))})['default']\n`)
      return `declare global {\n  interface NuxtCanvasDrawings {\n${entries.join('')}  }\n}\nexport {}\n`
    },
  })

  nuxt.hook('nitro:config', (config) => {
    // Bundled rather than loaded from disk: they use auto-imports, and development must see their changes.
    ((config.externals ??= {}).inline ??= []).push(...dirs.map(dir => dir.replaceAll('\\', '/')))
  })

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

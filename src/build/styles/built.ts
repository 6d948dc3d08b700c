// In a build, a card's stylesheets are those that Vite has made for the server's bundle, and is about to throw away.
import { isAbsolute, relative } from 'node:path'
import type { Plugin, Rollup } from 'vite'
import type { AppStyles } from '../../runtime/server/html/styles'
import type { ShipAssets } from './assets'
import { lowerSheet } from './lower'

type Chunk = Rollup.OutputChunk

interface Found extends Omit<AppStyles, 'metrics'> {
  /** The files that the cards and their stylesheets import. */
  assets: Rollup.OutputAsset[]
}

/** Stands in the server's code until the stylesheets are known. */
export const PLACEHOLDER = '__NUXT_CANVAS_STYLES__'

const COMPONENT_STYLE = /\?vue&type=style&/

/** As Vue names a component in `ssrContext.modules`. */
const moduleNameOf = (file: string, root: string): string => relative(root, file).replaceAll('\\', '/')

class Bundle {
  readonly chunks: Map<string, Chunk>

  constructor(bundle: Rollup.OutputBundle) {
    this.chunks = new Map(Object.values(bundle).flatMap(file => file.type === 'chunk' ? [[file.fileName, file]] : []))
  }

  holding(files: string[]): Chunk[] {
    return [...this.chunks.values()].filter(chunk => chunk.moduleIds.some(id => files.includes(id)))
  }

  /** Some chunks, each after those that it imports. */
  withImports(chunks: Chunk[], follows: (chunk: Chunk) => string[] = chunk => chunk.imports): Chunk[] {
    const seen = new Set<Chunk>()
    const visit = (chunk: Chunk | undefined): Chunk[] => {
      if (!chunk || seen.has(chunk)) return []
      seen.add(chunk)
      return [...follows(chunk).flatMap(name => visit(this.chunks.get(name))), chunk]
    }
    return chunks.flatMap(visit)
  }
}

const cssFilesOf = (chunks: Chunk[]): string[] =>
  [...new Set(chunks.flatMap(chunk => [...chunk.viteMetadata?.importedCss ?? []]))]

/** `files` are the cards, and the components that any card may name without importing them. */
function stylesIn(output: Rollup.OutputBundle, files: string[], root: string): Found {
  const bundle = new Bundle(output)
  const entries = [...bundle.chunks.values()].filter(chunk => chunk.isEntry && !chunk.facadeModuleId?.includes('?'))
  const always = bundle.withImports(entries)
  const reachable = bundle.withImports(bundle.holding(files), chunk =>
    always.includes(chunk) ? [] : [...chunk.imports, ...chunk.dynamicImports])
  const names = cssFilesOf([...always, ...reachable])
  const indexesOf = (chunks: Chunk[]): number[] => cssFilesOf(chunks).map(name => names.indexOf(name))
  const byModule: AppStyles['byModule'] = {}
  for (const chunk of reachable.filter(chunk => !always.includes(chunk))) {
    const indexes = indexesOf(bundle.withImports([chunk]))
    for (const id of chunk.moduleIds.filter(id => id.endsWith('.vue'))) byModule[moduleNameOf(id, root)] = indexes
  }
  const sheets = names.map((name) => {
    const file = output[name]
    const css = file?.type === 'asset' ? Buffer.from(file.source).toString() : ''
    return lowerSheet(css, `/${name}`)
  })
  const imported = new Set(reachable.flatMap(chunk => [...chunk.viteMetadata?.importedAssets ?? []]))
  const assets = Object.values(output).flatMap(file => file.type === 'asset' && imported.has(file.fileName) ? file : [])
  return { sheets, everywhere: indexesOf(always), byModule, assets }
}

export function builtStyles(
  findFiles: () => Promise<string[]>,
  findMetrics: () => Promise<AppStyles['metrics']>,
  shipAssets: ShipAssets,
): Plugin {
  return {
    name: 'nuxt-canvas:styles',
    applyToEnvironment: ({ name }) => name === 'ssr',
    enforce: 'pre',
    configEnvironment: name => name === 'ssr' ? { build: { cssCodeSplit: true } } : undefined,
    // Nuxt would leave components' styles out of the server's build.
    resolveId: { order: 'pre', filter: { id: COMPONENT_STYLE }, handler: id => isAbsolute(id) ? id : undefined },
    generateBundle: {
      order: 'pre',
      async handler(_, output) {
        const holders = [...new Bundle(output).chunks.values()].filter(chunk => chunk.code.includes(PLACEHOLDER))
        if (!holders.length) return
        const { assets, ...found } = stylesIn(output, await findFiles(), this.environment.config.root)
        await shipAssets(assets)
        const json = JSON.stringify({ ...found, metrics: await findMetrics() } satisfies AppStyles)
        const quoted = new RegExp(`["'\`]${PLACEHOLDER}["'\`]`, 'g')
        for (const chunk of holders) chunk.code = chunk.code.replace(quoted, () => JSON.stringify(json))
      },
    },
  }
}

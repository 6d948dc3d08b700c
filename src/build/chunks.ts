import { basename } from 'node:path'
import { addVitePlugin } from '@nuxt/kit'
import type { NuxtHooks } from '@nuxt/schema'
import type { Chunks } from '../runtime/server/site/build-info'
import type { BuildContext } from './context'

/**
 * Files that are always needed together, by how their paths start. Left to itself, the bundler makes many small chunks,
 * which compress badly.
 */
const GROUPS = {
  canvas: [
    'core/geometry/units.',
    'core/surface/',
    'core/table/',
    ...['compile', 'errors', 'instructions', 'play', 'steps'].map(name => `core/list/${name}.`),
    ...['frames', 'list-watcher', 'painter', 'resource', 'screen'].map(name => `app/paint/${name}.`),
    ...['download', 'filters', 'listeners', 'on-demand', 'placement', 'renderer', 'shapes', 'sizer', 'ticks']
      .map(name => `app/renderer/${name}.`),
    'app/status.',
    'app/components/CanvasRenderer.',
  ],
  shapes: ['app/shapes/', 'app/interaction/', 'app/renderer/interactive.'],
}

/** These are fetched by the pages that need them, and by no others. */
const ON_DEMAND: Record<keyof Chunks, string> = {
  text: 'app/paint/text.',
  images: 'app/paint/images.',
  shapes: 'app/renderer/interactive.',
}

type Bundle = Record<string, { fileName: string, moduleIds?: string[] }>
type Manifest = Parameters<NuxtHooks['build:manifest']>[0]

/** Some chunks, and all that they import. */
function withImports(manifest: Manifest, ids: string[]): Set<string> {
  const all = new Set(ids)
  for (const id of all) manifest[id]?.imports?.forEach(imported => all.add(imported))
  return all
}

/** The files that a chunk adds to what every page with a canvas has. */
function filesOf(manifest: Manifest, id: string): string[] {
  const always = Object.keys(manifest).filter(id => manifest[id]!.isEntry || manifest[id]!.name === 'canvas')
  const had = withImports(manifest, always)
  return [...withImports(manifest, [id])].filter(id => !had.has(id)).map(id => manifest[id]!.file)
}

/** Keeps the browser's download small. What it returns is filled in once the browser's scripts are built. */
export function setUpChunks({ nuxt, runtime }: BuildContext): Chunks {
  const root = `${runtime('.')}/`
  const groups = Object.entries(GROUPS).map(([name, paths]) => ({
    name,
    test: (id: string) => paths.some(path => id.startsWith(root + path)),
  }))
  const onDemand = new Map<keyof Chunks, string>()
  addVitePlugin({
    name: 'nuxt-canvas:chunks',
    enforce: 'post',
    outputOptions({ codeSplitting }: { codeSplitting?: boolean | { groups?: object[] } }) {
      // Only after groups that exist already: a first one would switch Nuxt's own off.
      if (typeof codeSplitting === 'object') codeSplitting.groups?.push(...groups)
    },
    // The manifest names a chunk's source only if nothing else shares the chunk.
    generateBundle(_: unknown, bundle: Bundle) {
      for (const [name, path] of Object.entries(ON_DEMAND)) {
        const chunk = Object.values(bundle).find(({ moduleIds }) => moduleIds?.some(id => id.startsWith(root + path)))
        if (chunk) onDemand.set(name as keyof Chunks, chunk.fileName)
      }
    },
  }, { server: false, dev: false })

  const chunks: Chunks = { text: [], images: [], shapes: [] }
  nuxt.hook('build:manifest', (manifest) => {
    for (const [name, fileName] of onDemand) {
      const id = Object.keys(manifest).find(id => basename(manifest[id]!.file) === basename(fileName))
      if (!id) continue
      manifest[id]!.prefetch = false
      chunks[name] = filesOf(manifest, id)
    }
  })
  return chunks
}

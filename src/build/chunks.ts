import { basename } from 'node:path'
import { addVitePlugin } from '@nuxt/kit'
import type { NuxtHooks } from '@nuxt/schema'
import type { Chunks } from '../runtime/server/site/build-info'
import type { BuildContext } from './context'
import { drawingDirsOf, scan } from './drawings/scan'
import type { Found } from './drawings/scan'

/**
 * Files that are always needed together, by how their paths start. Left to itself, the bundler makes many small chunks,
 * which compress badly.
 */
const GROUPS = {
  // What a sketch has in common with the renderer, apart so that it does not get the player.
  stage: [
    'core/bridge.',
    'core/text/catalog.',
    'app/collected.',
    'app/paint/resource.',
    'app/status.',
    'app/theme.',
    ...['download', 'placement', 'stage'].map(name => `app/renderer/${name}.`),
  ],
  // With all that they import. Shapes need the last too, and not the rest of the text engine.
  canvas: ['app/components/CanvasRenderer.', 'app/paint/painter.', 'core/text/spaces.'],
  text: ['app/paint/text.'],
  wrapping: ['app/paint/wrapping.'],
  images: ['app/paint/images.'],
  // Shapes and layers both need these.
  geometry: ['core/list/reach.', 'core/list/transform.'],
  shapes: ['app/scene/', 'app/input/', 'app/renderer/interactive.'],
}

type OnDemand = Exclude<keyof Chunks, 'sketches'>

/** These are fetched by the pages that need them, and by no others. */
const ON_DEMAND: Record<OnDemand, string> = {
  text: 'app/paint/text.',
  wrapping: 'app/paint/wrapping.',
  images: 'app/paint/images.',
  layers: 'core/layers/layers.',
  direction: 'core/text/bidi-pieces.',
  emoji: 'app/paint/emoji.',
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

/** Keeps other pages from prefetching a chunk and its imports. Returns their files. */
function takeOnDemand(manifest: Manifest, fileName?: string): string[] {
  const id = Object.keys(manifest).find(id => basename(manifest[id]!.file) === basename(fileName ?? ''))
  if (!id) return []
  for (const chunk of Object.values(manifest)) chunk.dynamicImports &&= chunk.dynamicImports.filter(one => one !== id)
  return filesOf(manifest, id)
}

/** Keeps the browser's download small. What it returns is filled in once the browser's scripts are built. */
export function setUpChunks({ nuxt, runtime }: BuildContext): Chunks {
  const root = `${runtime('.')}/`
  let sketches: Found[] = []
  let built: Bundle[string][] = []
  nuxt.hook('build:before', async () => {
    sketches = (await scan(drawingDirsOf(nuxt))).filter(({ kind }) => kind === 'sketch')
  })
  addVitePlugin({
    name: 'nuxt-canvas:chunks',
    enforce: 'post',
    outputOptions({ codeSplitting }: { codeSplitting?: boolean | { groups?: object[] } }) {
      const groups = Object.entries(GROUPS).map(([name, starts]) => ({
        name,
        test: (id: string) => starts.some(start => id.startsWith(root + start)),
      }))
      // Only after groups that exist already: a first one would switch Nuxt's own off.
      if (typeof codeSplitting === 'object') codeSplitting.groups?.push(...groups)
    },
    // The manifest names a chunk's source only if nothing else shares the chunk.
    generateBundle(_: unknown, bundle: Bundle) {
      built = Object.values(bundle).map(({ fileName, moduleIds }) => ({ fileName, moduleIds }))
    },
  }, { server: false, dev: false })

  const chunks: Chunks = {
    text: [], wrapping: [], images: [], layers: [], direction: [], emoji: [], shapes: [], sketches: {},
  }
  nuxt.hook('build:manifest', (manifest) => {
    const take = (start: string): string[] =>
      takeOnDemand(manifest, built.find(({ moduleIds }) => moduleIds?.some(id => id.startsWith(start)))?.fileName)
    for (const [name, path] of Object.entries(ON_DEMAND)) chunks[name as OnDemand] = take(root + path)
    for (const { name, file } of sketches) chunks.sketches[name] = take(file)
  })
  return chunks
}

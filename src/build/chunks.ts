import { addVitePlugin } from '@nuxt/kit'
import type { BuildContext } from './context'

/**
 * Files that are always needed together, by how their paths start. Left to itself, the bundler makes many small chunks,
 * which compress badly.
 */
const GROUPS = {
  canvas: [
    'core/geometry/units.',
    'core/hosts.',
    'core/surface/',
    'core/table/',
    ...['compile', 'errors', 'instructions', 'play', 'steps'].map(name => `core/list/${name}.`),
    ...['frames', 'images', 'list-watcher', 'painter', 'resource', 'screen'].map(name => `app/paint/${name}.`),
    ...['listeners', 'placement', 'renderer', 'shapes', 'ticks'].map(name => `app/renderer/${name}.`),
    'app/status.',
    'app/components/CanvasRenderer.',
  ],
  shapes: ['app/shapes/', 'app/interaction/', 'app/renderer/interactive.'],
}

const ON_DEMAND = /runtime\/app\/(?:paint\/text|renderer\/interactive)\.[jt]s$/

/** Keeps the browser's download small. */
export function setUpChunks({ nuxt, runtime }: BuildContext): void {
  const root = `${runtime('.')}/`
  const groups = Object.entries(GROUPS).map(([name, paths]) => ({
    name,
    test: (id: string) => paths.some(path => id.startsWith(root + path)),
  }))
  addVitePlugin({
    name: 'nuxt-canvas:chunks',
    enforce: 'post',
    outputOptions({ codeSplitting }: { codeSplitting?: boolean | { groups?: object[] } }) {
      // Only after groups that exist already: a first one would switch Nuxt's own off.
      if (typeof codeSplitting === 'object') codeSplitting.groups?.push(...groups)
    },
  }, { server: false, dev: false })

  // The text engine, the shape tree and hit testing are fetched by the pages that need them, and by no others.
  nuxt.hook('build:manifest', (manifest) => {
    for (const [id, chunk] of Object.entries(manifest)) {
      if (ON_DEMAND.test(id)) chunk.prefetch = false
    }
  })
}

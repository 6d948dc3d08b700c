import { addVitePlugin } from '@nuxt/kit'
import type { BuildContext } from './context'

/** Files that are always needed together. Left to itself, the bundler makes many small chunks, which compress badly. */
const GROUPS = {
  canvas: /^(?:core\/(?:hosts\.|list\/|surface\/|table\/)|app\/(?:renderer\/(?!interactive)|status\.|components\/CanvasRenderer\.|paint\/(?:frames|images|list-watcher|painter|resource|screen)\.))/,
  shapes: /^app\/(?:shapes\/|interaction\/|renderer\/interactive\.)/,
}

const ON_DEMAND = /runtime\/app\/(?:paint\/text|renderer\/interactive)\.[jt]s$/

/** Keeps the browser's download small. */
export function setUpChunks({ nuxt, runtime }: BuildContext): void {
  const root = `${runtime('.')}/`
  addVitePlugin({
    name: 'nuxt-canvas:chunks',
    enforce: 'post',
    outputOptions({ codeSplitting }: { codeSplitting?: boolean | { groups?: object[] } }) {
      // Only after groups that exist already: a first one would switch Nuxt's own off.
      if (typeof codeSplitting !== 'object') return
      codeSplitting.groups?.push(...Object.entries(GROUPS).map(([name, pattern]) => ({ name, test: (id: string) => id.startsWith(root) && pattern.test(id.slice(root.length)) })))
    },
  }, { server: false, dev: false })

  // The text engine, the shape tree and hit testing are fetched by the pages that need them, and by no others.
  nuxt.hook('build:manifest', (manifest) => {
    for (const [id, chunk] of Object.entries(manifest)) if (ON_DEMAND.test(id)) chunk.prefetch = false
  })
}

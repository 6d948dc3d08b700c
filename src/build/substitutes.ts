import type { addVitePlugin } from '@nuxt/kit'

type Plugin = Parameters<typeof addVitePlugin>[0]

export const COPY = '?sketch'
const OF_SKETCHES = /^(?:app\/sketch\/|core\/sketch\/|app\/components\/CanvasSketch\.)/

/**
 * Gives `<CanvasSketch>` its own copy of the few small files that it has in common with the renderer. In the renderer's
 * chunk they would bring it the player, and as a chunk of their own they would cost every page with a canvas more.
 */
export function copiesForSketches(root: string): Plugin {
  const isOfSketches = (id: string): boolean => id.startsWith(root) && OF_SKETCHES.test(id.slice(root.length))
  return {
    name: 'nuxt-canvas:sketch-copies',
    enforce: 'pre',
    async resolveId(source, importer = '') {
      if (!source.startsWith('.') || !(isOfSketches(importer) || importer.endsWith(COPY))) return
      const { id = '' } = await this.resolve(source, importer.replace(COPY, '')) ?? {}
      // The theme is one state for the whole page.
      if (id.startsWith(`${root}app/theme.`)) return
      if (id.startsWith(root) && /\.[jt]s$/.test(id) && !isOfSketches(id)) return id + COPY
    },
  }
}

/** The bundler folds `hasThemes` only after it has decided what to keep, so it would keep the code for themes. */
export function withoutThemes(root: string): Plugin {
  return {
    name: 'nuxt-canvas:without-themes',
    enforce: 'pre',
    resolveId(source, importer = '') {
      const draws = importer.startsWith(root) && /^app\/(?:paint|sketch|components)\//.test(importer.slice(root.length))
      const isTheme = /^\.\.\/theme(?:\.js)?$/.test(source)
      if (draws && isTheme) return this.resolve(source.replace('theme', 'no-theme'), importer)
    },
  }
}

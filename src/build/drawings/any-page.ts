import type { NuxtPage } from '@nuxt/schema'

/** Captures a parameter's own pattern, and what says how often it may stand there. */
const PARAMETER = /(?<!\\):\w+(?:\(([^)]*)\))?([?*+]?)/g

function sampleOf(path: string): string {
  const filled = path.replace(PARAMETER, (_, pattern = '', count: string) =>
    count === '?' || count === '*' ? '' : /^[\w-]+(?=\||$)/.exec(pattern)?.[0] ?? '0')
  return filled.replace(/\/{2,}/g, '/').replaceAll('\\', '')
}

/** A path that the router has a page for: the home page if there is one, or else the shortest. */
export function pathOfAnyPage(pages: NuxtPage[] = []): string {
  const paths = pages.filter(page => !page.redirect).map(page => sampleOf(page.path))
  return paths.sort((a, b) => a.length - b.length)[0] || '/'
}

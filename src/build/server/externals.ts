import type { Nuxt } from '@nuxt/schema'

/** Has Nitro bundle the files under some paths, rather than load them from disk when the server runs. */
export function bundleIntoServer(nuxt: Nuxt, paths: string[]): void {
  nuxt.hook('nitro:config', (config) => {
    config.externals ??= {}
    config.externals.inline = [...config.externals.inline ?? [], ...paths]
  })
}

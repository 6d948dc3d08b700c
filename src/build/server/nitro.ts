import type { Nuxt } from '@nuxt/schema'
import type { Nitro } from 'nitropack/types'

// What Nitro 2 and Nitro 3 do differently at build time.

export const nitroMajorOf = (nuxt: Nuxt): number => (nuxt.options as { _nitroMajor?: number })._nitroMajor ?? 2

/** Has Nitro bundle the files under some paths, rather than load them from disk when the server runs. */
export function bundleIntoServer(nuxt: Nuxt, paths: string[]): void {
  nuxt.hook('nitro:config', (config) => {
    if (nitroMajorOf(nuxt) === 2) {
      config.externals ??= {}
      config.externals.inline = [...config.externals.inline ?? [], ...paths]
      return
    }
    const newer = config as { noExternals?: boolean | unknown[] }
    if (newer.noExternals !== true) newer.noExternals = [...newer.noExternals || [], ...paths]
  })
}

/** Adds to the server's output, before any preset packs it up where Nitro allows that. */
export function afterBundling(nuxt: Nuxt, nitro: Nitro, writeBundle: () => Promise<void>): void {
  if (nitroMajorOf(nuxt) > 2) {
    nitro.hooks.hook('compiled', writeBundle)
    return
  }
  nitro.hooks.hook('rollup:before', (_, config) => {
    const plugins = config.plugins as object[]
    plugins.push({ name: 'nuxt-canvas:support', writeBundle })
  })
}

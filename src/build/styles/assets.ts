import { mkdir, rm, writeFile } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import type { Nuxt } from '@nuxt/schema'
import { joinURL, withoutLeadingSlash } from 'ufo'
import type { Rollup } from 'vite'
import { IMAGE_EXTENSION } from '../../runtime/server/order/image-file'
import { YEAR } from '../server/server'

export type ShipAssets = (assets: Rollup.OutputAsset[]) => Promise<void>

/** An image that only a card imports is not in the browser's build. Returns a way to add it to the public files. */
export function setUpCardAssets(nuxt: Nuxt): ShipAssets {
  const dir = join(nuxt.options.buildDir, 'canvas/card-assets')
  const baseURL = joinURL('/', nuxt.options.app.buildAssetsDir, '/')
  nuxt.hook('nitro:config', (config) => {
    config.publicAssets = [...config.publicAssets ?? [], { dir, baseURL, maxAge: YEAR }]
  })
  return async (assets) => {
    await rm(dir, { recursive: true, force: true })
    for (const { fileName, source } of assets.filter(({ fileName }) => IMAGE_EXTENSION.test(fileName))) {
      const file = join(dir, fileName.replace(withoutLeadingSlash(baseURL), ''))
      await mkdir(dirname(file), { recursive: true })
      await writeFile(file, source)
    }
  }
}

import { decode } from 'ufo'
import { assetSource, fonts, packages, waitUntil } from '#canvas/wasm'
import { STATIC_DIR } from '../../core/bridge'
import type { Host } from '../site/host'
import { useSettings } from '../site/settings'
import { readPublicFile } from './assets'
import type { WasmSetup } from './setup'
import { measuringSurface } from './surface'
import { withFonts } from './text/files'

async function readFont(file: string): Promise<Uint8Array> {
  const found = await readPublicFile(`/${STATIC_DIR}/fonts/${file}`)
  if (!found) throw new Error('it is not among the public files')
  return found.bytes
}

function useSetup(): WasmSetup {
  const { catalog, limits } = useSettings()
  return { packages, catalog, fonts, limits, readFont }
}

/** The host where there are no native modules: draws with CanvasKit, in the request's own turn. */
export const host: Host = {
  draw: async job => (await import('./draw')).draw(job, useSetup()),
  async listOfHtml(task) {
    const { listOfHtml } = await import('#canvas/html')
    const setup = useSetup()
    const surface = measuringSurface(setup, task)
    return listOfHtml(task, {
      ...setup,
      surface,
      layoutLimit: 'maxLayoutTime',
      withFonts: work => withFonts(setup, work, true),
    })
  },
  measuring: size => measuringSurface(useSetup(), size),
  withFonts: (work, options) => withFonts(useSetup(), work, options?.isStrict),
  readAsset: path => readPublicFile(decode(path), useSettings().limits.maxImageBytes),
  openCache: assetSource === 'binding' ? name => caches.open(name) : undefined,
  waitUntil,
}

import { dirname, isAbsolute, join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { warnOnce } from '../../core/warn'
import type { AssetDir } from '../site/build-info'
import type { Host } from '../site/host'
import { useSettings } from '../site/settings'
import { readAsset } from './assets'
import { measuringSurface } from './library'
import { CHILD_FILE, SKETCH_DIR } from './pool/messages'
import { Pool } from './pool/pool'
import { prerendering } from './prerendering'
import type { DrawingSetup } from './setup'

/** Called no earlier than the first use: Nitro knows its entry file only once all modules have loaded. */
function locate(path: string): string {
  if (isAbsolute(path)) return path
  // Nitro 2 rewrites import.meta to mean the entry file. Nitro 3 has a global for it.
  const entry = (globalThis as { __nitro_main__?: string }).__nitro_main__ ?? import.meta.url
  return resolve(dirname(fileURLToPath(entry)), path)
}

function locateSetup(): DrawingSetup {
  const { catalog, supportDir, libraryFrom, limits } = useSettings()
  const [fontDir, sketchDir] = [join(locate(supportDir), 'fonts'), join(locate(supportDir), SKETCH_DIR)]
  return { catalog, fontDir, sketchDir, libraryFrom: locate(libraryFrom), limits, isBuild: import.meta.prerender }
}

let setup: DrawingSetup | undefined
let pool: Pool | undefined
let assetDirs: AssetDir[] | undefined

function drawingSetup(): DrawingSetup {
  setup ??= locateSetup()
  return setup
}

function usePool(): Pool {
  pool ??= new Pool(join(locate(useSettings().supportDir), CHILD_FILE), drawingSetup())
  return pool
}

/** The host where there are native modules and files: draws with @napi-rs/canvas, in child processes. */
export const host: Host = {
  // Once the server's modules have all loaded.
  prepare: () => void setImmediate(() => usePool().prepare()),
  draw: (job, lane, signal, loadFile) => usePool().run(job, lane, signal, loadFile),
  listOfHtml: (task, lane) => usePool().run(task, lane),
  readLargeRequest: (request, signal) => usePool().run(request, 'unsigned', signal),
  readLargeSource: (source, lane, signal) => usePool().run(source, lane, signal),
  measuring: size => measuringSurface(drawingSetup(), size, import.meta.dev ? warnOnce : undefined),
  withFonts: async work => work(),
  readAsset(path) {
    const settings = useSettings()
    assetDirs ??= settings.assetDirs.map(assets => ({ ...assets, dir: locate(assets.dir) }))
    return readAsset(path, assetDirs, settings.limits.maxImageBytes)
  },
  prerendering: import.meta.prerender ? prerendering : undefined,
  close: () => pool?.close(),
}

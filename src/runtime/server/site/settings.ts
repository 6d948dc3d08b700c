import { dirname, isAbsolute, join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { useRuntimeConfig } from 'nitropack/runtime'
import { build } from '#canvas/build'
import type { DrawingSetup } from '../order/job'
import { DEFAULT_LIMITS } from '../order/limits'
import type { CanvasLimits } from '../order/limits'
import type { BuildInfo } from './build-info'

/** The options that the environment can override, as `runtimeConfig.canvas`. */
export interface RuntimeOptions {
  secret: string
  signedOnly: boolean
  siteUrl: string
  storage: string
  limits: CanvasLimits
}

export interface Settings extends BuildInfo, Omit<RuntimeOptions, 'secret'> {
  /** The first signs; all verify. */
  secrets: string[]
  baseURL: string
  cdnURL: string
  drawingSetup: DrawingSetup
}

const locate = (path: string): string => isAbsolute(path) ? path : resolve(dirname(fileURLToPath(import.meta.url)), path)

function readSettings(): Settings {
  const { app, canvas } = useRuntimeConfig() as unknown as { app: { baseURL: string, cdnURL?: string }, canvas: RuntimeOptions }
  const { limits, signedOnly } = canvas
  for (const name of Object.keys(DEFAULT_LIMITS) as (keyof CanvasLimits)[]) {
    if (typeof limits[name] !== 'number' || limits[name] < 0) throw new TypeError(`[nuxt-canvas] The limit ${name} must be a number, not "${limits[name]}".`)
  }
  const secrets = String(canvas.secret).split(',').map(secret => secret.trim()).filter(Boolean)
  const supportDir = locate(build.supportDir)
  return {
    ...build,
    limits,
    signedOnly: !!signedOnly,
    siteUrl: canvas.siteUrl,
    storage: canvas.storage,
    secrets: secrets.length ? secrets : [build.buildSecret],
    baseURL: app.baseURL,
    cdnURL: app.cdnURL ?? '',
    supportDir,
    assetDirs: build.assetDirs.map(assets => ({ ...assets, dir: locate(assets.dir) })),
    drawingSetup: { catalog: build.catalog, fontDir: join(supportDir, 'fonts'), libraryFrom: locate(build.libraryFrom), limits },
  }
}

let settings: Settings | undefined

/** Read on first use: Nitro knows its entry file only once all modules have loaded. */
export const useSettings = (): Settings => settings ??= readSettings()

import { build } from '#canvas/build'
import { nitro } from '#canvas/nitro'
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
  buildAssetsDir: string
}

interface RuntimeConfig {
  app: { baseURL: string, cdnURL?: string, buildAssetsDir: string }
  canvas: RuntimeOptions
}

/** The options were checked at build time, but the environment may have changed them since. */
function checkLimits(limits: CanvasLimits): void {
  for (const name of Object.keys(DEFAULT_LIMITS) as (keyof CanvasLimits)[]) {
    if (typeof limits[name] !== 'number' || limits[name] < 0) {
      throw new TypeError(`[nuxt-canvas] The limit ${name} must be a number, not "${limits[name]}".`)
    }
  }
}

function readSettings(): Settings {
  const { app, canvas } = nitro.useRuntimeConfig() as RuntimeConfig
  checkLimits(canvas.limits)
  const secrets = String(canvas.secret).split(',').map(secret => secret.trim()).filter(Boolean)
  return {
    ...build,
    limits: canvas.limits,
    signedOnly: Boolean(canvas.signedOnly),
    siteUrl: canvas.siteUrl,
    storage: canvas.storage,
    secrets: secrets.length ? secrets : [build.buildSecret],
    baseURL: app.baseURL,
    cdnURL: app.cdnURL ?? '',
    buildAssetsDir: app.buildAssetsDir,
  }
}

let settings: Settings | undefined

export function useSettings(): Settings {
  settings ??= readSettings()
  return settings
}

/** What an issued URL carries so that it changes when its picture may have. Each build may bring new inputs. */
export function revisionFor(hasInputs: boolean): string {
  const { revision, buildId } = useSettings()
  return hasInputs ? buildId : revision
}

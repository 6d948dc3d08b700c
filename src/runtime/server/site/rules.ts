import { withoutBase } from 'ufo'
import { build } from '#canvas/build'
import type { ShareDefaults } from '../../core/pictures'
import { routesFor } from '../order/formats'
import type { Exchange } from './exchange'
import { currentCapture } from './nested'
import { useSettings } from './settings'

const ROUTES = routesFor(build.route)

export function isRoutePath(path: string): boolean {
  if (!ROUTES.some(route => path.includes(route))) return false
  return ROUTES.includes(withoutBase(path.split('?', 1)[0]!, useSettings().baseURL))
}

/** Takes from one request the route rules that were not meant for it. Nitro 2 cannot unset them in its config. */
export function liftRouteRules(exchange: Exchange): void {
  if (isRoutePath(exchange.path)) Object.assign(exchange.rules, { cache: false, proxy: undefined, redirect: undefined })
  // A page that is rendered again for its list must really run, also under `swr`.
  else if (currentCapture()) exchange.rules.cache = false
}

/** The request that set this one off has been through nuxt-security, and has been counted by its rate limiter. */
export function liftSecurityRules({ context }: Exchange): void {
  context.security = { ...context.security as object, rules: { enabled: false } }
}

export const shareRuleOf = ({ status, rules }: Exchange): ShareDefaults | false | undefined =>
  status < 300 && rules.canvasOgImage as ShareDefaults | false | undefined

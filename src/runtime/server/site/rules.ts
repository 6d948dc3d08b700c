import type { H3Event } from 'h3'
import { getRouteRules } from 'nitropack/runtime'
import { withoutBase } from 'ufo'
import { build } from '#canvas/build'
import { routesFor } from '../order/formats'
import { currentCapture } from './nested'
import { useSettings } from './settings'

const ROUTES = routesFor(build.route)

function isForRoute({ path }: H3Event): boolean {
  if (!ROUTES.some(route => path.includes(route))) return false
  return ROUTES.includes(withoutBase(path.split('?', 1)[0]!, useSettings().baseURL))
}

/** Takes from one request the route rules that were not meant for it. Nitro 2 cannot unset them in its config. */
export function liftRouteRules(event: H3Event): void {
  if (isForRoute(event)) Object.assign(getRouteRules(event), { cache: false, proxy: undefined, redirect: undefined })
  // A page that is rendered again for its list must really run, also under `swr`.
  else if (currentCapture()) getRouteRules(event).cache = false
}

import { build } from '#canvas/build'
import { host } from '#canvas/host'
import { nitro } from '#canvas/nitro'
import { bridge } from '../core/bridge'
import type { Size } from '../core/geometry/units'
import type { Surface } from '../core/surface/surface'
import { warnOnce } from '../core/warn'
import { holdStreamForCrawlers } from './issue/crawlers'
import { giveUp } from './issue/faults'
import { sumUpFiles } from './issue/files'
import { findImageSizes } from './issue/image-sizes'
import { issue } from './issue/issue'
import { fillInOrigin } from './issue/origin'
import { preloadsFor, preloadsForSketch } from './issue/preloads'
import { messageOf } from './order/refusal'
import { runLayout } from './resolve/layout'
import { currentCapture, isNested } from './site/nested'
import { liftRouteRules, liftSecurityRules, shareRuleOf } from './site/rules'

function measuring(size: Size): Surface | undefined {
  try {
    return host.measuring(size)
  }
  catch (error) {
    warnOnce(messageOf(error))
  }
}

export default function startCanvas(): void {
  const hooks = nitro.useHooks()
  bridge.__nuxtCanvasServer = {
    issue: (event, order) => issue(nitro.exchangeOf(event), order),
    preloads: preloadsFor,
    sketchPreloads: preloadsForSketch,
    measuring,
    withFonts: host.withFonts,
    giveUp: (event, purpose, cause) => giveUp(event ? nitro.exchangeOf(event) : undefined, { purpose }, cause),
    layOut: runLayout,
    imageSizes: (event, srcs) => findImageSizes(event ? nitro.exchangeOf(event) : undefined, srcs),
    hasScripts: event => !build.noScripts && !nitro.exchangeOf(event).rules.noScripts,
    shareRule: event => shareRuleOf(nitro.exchangeOf(event)),
    cardOrder: () => currentCapture()?.card,
  }
  holdStreamForCrawlers(hooks)
  hooks.hook('request', event => isNested() ? liftSecurityRules(nitro.exchangeOf(event)) : undefined)
  // Nitro 3 shares its rules between requests, and keeps a cached page for each origin.
  if (build.nitroMajor === 2) {
    hooks.hook('request', event => liftRouteRules(nitro.exchangeOf(event)))
    hooks.hook('beforeResponse', (event, response: { body?: unknown }) =>
      fillInOrigin(nitro.exchangeOf(event), response))
  }
  if (import.meta.prerender) hooks.hook('close', sumUpFiles)
  else if (!import.meta.dev) host.prepare?.()
  if (host.close) hooks.hook('close', host.close)
}

import type { H3Event } from 'h3'
import { defineNitroPlugin, getRouteRules } from 'nitropack/runtime'
import { bridge } from '../core/bridge'
import { issue } from './issue/issue'
import { fillInOrigin } from './issue/origin'
import { closePool } from './node/host'
import { measuringSurface } from './node/library'
import { warnOnce } from './site/log'
import { currentCapture } from './site/nested'
import { useSettings } from './site/settings'

export default defineNitroPlugin(({ hooks }) => {
  bridge.__nuxtCanvasServer = {
    issue: (event, order) => issue(event as H3Event, order),
    measuring: size => measuringSurface(useSettings().drawingSetup, size, import.meta.dev ? warnOnce : undefined),
  }

  hooks.hook('request', (event) => {
    // A page that is rendered again for its list must really run, also under `swr`.
    if (currentCapture()) getRouteRules(event).cache = false
  })
  hooks.hook('beforeResponse', (event, response) => {
    if (typeof response.body === 'string' && getRouteRules(event).cache) response.body = fillInOrigin(response.body, event)
  })
  hooks.hook('close', closePool)
})

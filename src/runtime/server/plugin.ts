import type { H3Event } from 'h3'
import { defineNitroPlugin, getRouteRules } from 'nitropack/runtime'
import { host } from '#canvas/host'
import { bridge } from '../core/bridge'
import { issue } from './issue/issue'
import { fillInOrigin } from './issue/origin'
import { preloadsFor } from './issue/preloads'
import { currentCapture } from './site/nested'

export default defineNitroPlugin(({ hooks }) => {
  bridge.__nuxtCanvasServer = {
    issue: (event, order) => issue(event as H3Event, order),
    preloads: preloadsFor,
    measuring: host.measuring,
  }
  if (!import.meta.dev && !import.meta.prerender) host.prepare()

  hooks.hook('request', (event) => {
    // A page that is rendered again for its list must really run, also under `swr`.
    if (currentCapture()) getRouteRules(event).cache = false
  })
  hooks.hook('beforeResponse', (event, response) => {
    const isCachedPage = typeof response.body === 'string' && getRouteRules(event).cache
    if (isCachedPage) response.body = fillInOrigin(response.body as string, event)
  })
  hooks.hook('close', host.close)
})

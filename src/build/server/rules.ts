import { useLogger } from '@nuxt/kit'
import type { Nitro, NitroConfig } from 'nitropack/types'
import { CARD_PATH } from '../../runtime/core/bridge'
import { routesFor } from '../../runtime/server/order/formats'
import type { BuildContext } from '../context'
import { nitroMajorOf } from './nitro'

/** These hand proxy and redirect rules to a CDN, which applies them before the server is asked. */
const PRESETS_WITH_OWN_RULES = /vercel|netlify|cloudflare|azure|amplify/

/** Errs towards yes, since routers differ in the details. */
function mayMatch(pattern: string, path: string): boolean {
  const segments = path.split('/')
  const parts = pattern.replace(/\/$/, '').split('/')
  for (const [index, part] of parts.entries()) {
    if (part.startsWith('**') || /[*+]$/.test(part)) return true
    if (!/[*:]/.test(part) && part !== segments[index]) return false
  }
  return parts.length >= segments.length
}

/**
 * A cache would keep a picture as text. The route is exempted only where a rule reaches it: rules go to the browser.
 */
export function exemptFromRules({ nuxt, options }: BuildContext, config: NitroConfig): void {
  const rules = config.routeRules ?? {}
  const forCards = Object.entries(rules).filter(([pattern]) => mayMatch(pattern, CARD_PATH)).map(([, rule]) => rule)
  if (forCards.some(rule => rule?.ssr === false || rule?.cache || rule?.swr || rule?.isr)) {
    rules[CARD_PATH] = { ssr: true, cache: false, swr: false, isr: false }
  }
  // The server lifts these itself under Nitro 2, whose config cannot.
  const diversions = nitroMajorOf(nuxt) > 2 ? ['proxy', 'redirect'] : []
  for (const route of routesFor(options.route)) {
    const reaching = Object.entries(rules).filter(([pattern]) => mayMatch(pattern, route))
    const merged = Object.assign({}, ...reaching.map(([, rule]) => rule)) as object
    const harmful = ['cache', 'swr', 'isr', ...diversions]
    if (!harmful.some(name => name in merged)) continue
    rules[route] = { ...rules[route], ...Object.fromEntries(harmful.map(name => [name, false])) }
  }
  // Of rules with as many segments, Vercel's config gives a path to the first.
  const own = routesFor(options.route).filter(route => route in rules).map(route => [route, rules[route]])
  if (own.length) config.routeRules = { ...Object.fromEntries(own), ...rules }
}

function findDiversion({ nuxt, options: { route } }: BuildContext, { options }: Nitro): string | undefined {
  if (options.dev) {
    const prefixes = Object.keys({ ...options.devProxy, ...nuxt.options.vite.server?.proxy })
    const prefix = prefixes.find(prefix => route.startsWith(prefix))
    return prefix && `The development proxy for "${prefix}"`
  }
  if (!PRESETS_WITH_OWN_RULES.test(options.preset)) return
  const [pattern] = Object.entries(options.routeRules)
    .find(([pattern, { proxy, redirect }]) => (proxy || redirect) && mayMatch(pattern, route)) ?? []
  return pattern && `The route rule for "${pattern}"`
}

/** Says so where requests for pictures would go elsewhere before the server can take them. */
export function warnOfDiversion(context: BuildContext, nitro: Nitro): void {
  const diversion = findDiversion(context, nitro)
  if (!diversion) return
  useLogger('nuxt-canvas').warn(`${diversion} also takes ${context.options.route}, so pages will have no pictures. `
    + 'Set canvas.route to a path outside it, such as "/canvas.png".')
}

import { joinURL } from 'ufo'
import { host } from '#canvas/host'
import { STATIC_DIR } from '../../core/bridge'
import { renderOrders } from '../deliver/own'
import { sha256 } from '../order/digest'
import { FORMATS } from '../order/formats'
import { MEGABYTE } from '../order/limits'
import type { Exchange } from '../site/exchange'
import { useSettings } from '../site/settings'
import type { Described } from './describe'
import { tellOfFaults } from './faults'
import { ordersFor } from './urls'
import type { Located } from './urls'
import type { Look } from './variants'

const PROGRESS_INTERVAL = 5000

/** Of the files that this build has written. One that is reused is from an earlier build. */
const tally = { drawn: 0, reused: 0, bytes: 0 }
let nextProgress: number | undefined

function describeTally(): string {
  const { drawn, reused, bytes } = tally
  const size = bytes < MEGABYTE ? `${Math.ceil(bytes / 1024)} KB` : `${(bytes / MEGABYTE).toFixed(1)} MB`
  return `${drawn} drawn, ${reused} reused, ${size}`
}

function count(bytes: number, isReused: boolean): void {
  tally[isReused ? 'reused' : 'drawn']++
  tally.bytes += bytes
  nextProgress ??= Date.now() + PROGRESS_INTERVAL
  if (Date.now() < nextProgress) return
  nextProgress = undefined
  console.info(`[nuxt-canvas] Pictures so far: ${describeTally()}`)
}

export function sumUpFiles(): void {
  if (tally.bytes) console.info(`[nuxt-canvas] Pictures: ${describeTally()}`)
}

/** Files of a prerendered site. They are named by their content, so pages share those that are the same. */
export function fileUrls(exchange: Exchange, described: Described, looks: Look[]): Promise<Located[]> {
  const { baseURL, cdnURL } = useSettings()
  return Promise.all(renderOrders(ordersFor(described, looks), { cached: true, exchange }).map(async (rendering) => {
    const { bytes, details: { format, warnings }, isFromEarlierBuild } = await rendering
    tellOfFaults(exchange, warnings)
    const name = sha256(bytes).slice(0, 16) + FORMATS[format].extension
    if (await host.prerendering!.addFile(name, bytes)) count(bytes.length, isFromEarlierBuild)
    return { url: joinURL(cdnURL || baseURL, STATIC_DIR, name), format, size: bytes.length }
  }))
}

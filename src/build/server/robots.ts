import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { getLayerDirectories, useLogger } from '@nuxt/kit'
import type { Nuxt } from '@nuxt/schema'
import parseRobots from 'robots-parser'
import { joinURL } from 'ufo'
import { SITE } from '../../runtime/server/order/site'

type OneOrMore = string | string[]

/** As @nuxtjs/robots takes it. */
interface Group {
  userAgent?: OneOrMore
  allow?: OneOrMore
  disallow?: OneOrMore
}

/** The crawlers of previews that obey robots.txt. */
const CRAWLERS = ['Twitterbot', 'facebookexternalhit', 'LinkedInBot']

function toText({ userAgent = '*', allow = [], disallow = [] }: Group): string {
  const lines = (name: string, values: OneOrMore): string[] => [values].flat().map(value => `${name}: ${value}\n`)
  return [...lines('User-agent', userAgent), ...lines('Allow', allow), ...lines('Disallow', disallow)].join('')
}

async function readRules(nuxt: Nuxt): Promise<string> {
  const files = getLayerDirectories(nuxt)
    .flatMap(layer => ['robots.txt', '_robots.txt'].map(name => join(layer.public, name)))
  const texts = await Promise.all(files.map(file => readFile(file, 'utf8').catch(() => '')))
  const { robots } = nuxt.options as { robots?: false | (Group & { groups?: Group[] }) }
  const groups = robots ? [robots, ...robots.groups ?? []].filter(({ allow, disallow }) => allow ?? disallow) : []
  return [texts.find(Boolean) ?? '', ...groups.map(toText)].join('\n')
}

/** Warns if robots.txt lets a crawler read the site's pages but not their share images, which lie under `path`. */
export async function warnOfRobotsRules(nuxt: Nuxt, path: string): Promise<void> {
  const robots = parseRobots(`${SITE}/robots.txt`, await readRules(nuxt))
  const home = joinURL('/', nuxt.options.app.baseURL)
  const pictures = joinURL(home, path)
  const sample = pictures + (path.endsWith('/') ? 'picture.png' : '?c=picture')
  const shutOut = CRAWLERS.find(name => robots.isAllowed(SITE + home, name) && !robots.isAllowed(SITE + sample, name))
  if (!shutOut) return
  useLogger('nuxt-canvas').warn(`robots.txt keeps ${shutOut} from ${pictures}, so it will show no share images. `
    + `Add "Allow: ${pictures}".`)
}

import { existsSync } from 'node:fs'
import { mkdir, writeFile } from 'node:fs/promises'
import { extname, join } from 'node:path'
import { useLogger, useNitro } from '@nuxt/kit'
import type { Nuxt } from '@nuxt/schema'
import { decodePath, withTrailingSlash } from 'ufo'
import { SITE } from '../../runtime/server/order/site'
import type { CanvasFont } from '../../options'
import { sha256 } from '../../runtime/server/order/digest'
import { messageOf } from '../../runtime/server/order/refusal'

// As much of @nuxt/fonts, and of unifont beneath it, as is used here.
type Source = string | { url?: string }
type Weight = string | number
interface Face {
  src: Source | Source[]
  weight?: Weight | [number, number]
  style?: string
  unicodeRange?: string | string[]
}
interface Wanted {
  weights?: Weight[]
  styles?: string[]
  subsets?: string[]
  formats?: string[]
}
interface Family extends Partial<Face>, Wanted {
  name: string
  provider?: string
  providerOptions?: Record<string, object>
}
interface Options {
  priority?: string[]
  throwOnError?: boolean
  defaults?: Wanted
  families?: Family[]
}
interface Provider {
  resolveFont: (family: string, wanted: object) => Promise<{ fonts: Face[] } | undefined>
}
type Start = (context: unknown) => Promise<Provider | undefined>

export type FontFile = CanvasFont & { src: string }

/** Regular and bold, as for a Fontsource package, unless the site's options name others. */
const DEFAULTS = {
  weights: [400, 700],
  styles: ['normal', 'italic'],
  subsets: ['cyrillic-ext', 'cyrillic', 'greek-ext', 'greek', 'vietnamese', 'latin-ext', 'latin'],
  formats: ['woff2'],
}

async function download(url: string, nuxt: Nuxt): Promise<string> {
  const dir = join(nuxt.options.rootDir, 'node_modules/.cache/nuxt-canvas/fonts')
  const file = join(dir, sha256(url).slice(0, 16) + (extname(new URL(url).pathname) || '.woff2'))
  if (existsSync(file)) return file
  const response = await fetch(url)
  if (!response.ok) throw new Error(`[nuxt-canvas] The font file ${url} could not be fetched: ${response.status}.`)
  await mkdir(dir, { recursive: true })
  await writeFile(file, new Uint8Array(await response.arrayBuffer()))
  return file
}

/** The local provider looks in every folder that the site serves, and not in `public/` alone. */
function findServed(url: string): string | undefined {
  if (!url.startsWith('/')) return
  return useNitro().options.publicAssets
    .filter(({ baseURL = '/' }) => url.startsWith(withTrailingSlash(baseURL)))
    .map(({ baseURL = '/', dir }) => join(dir, decodePath(url.slice(baseURL.length))))
    .find(file => existsSync(file))
}

/** Takes one of a face's formats, the preferred one. */
async function toFile(family: string, { src, weight, style, unicodeRange }: Face, nuxt: Nuxt): Promise<FontFile[]> {
  const url = [src].flat().map(source => typeof source === 'string' ? source : source.url).find(
    url => url?.includes('/'),
  )
  if (!url) return []
  return [{
    family,
    src: /^(?:https?:)?\/\//.test(url) ? await download(new URL(url, SITE).href, nuxt) : findServed(url) ?? url,
    weight: [weight ?? []].flat().join(' ') || undefined,
    style: style as CanvasFont['style'],
    unicodeRange: [unicodeRange ?? []].flat().join() || undefined,
  }]
}

/** Notes each provider as @nuxt/fonts starts it, so that none is started twice. */
function watchProviders(nuxt: Nuxt): Map<string, ReturnType<Start>> {
  const started = new Map<string, ReturnType<Start>>()
  function wrap(providers: Record<string, unknown>): void {
    for (const [name, create] of Object.entries(providers)) {
      if (typeof create !== 'function') continue
      providers[name] = (...options: unknown[]): Start => {
        const start = create(...options) as Start
        // Async, for a provider that throws at once.
        const startAsync: Start = async context => start(context)
        return Object.assign((context: unknown) => started.set(name, startAsync(context)).get(name)!, start)
      }
    }
  }
  nuxt.hook('fonts:providers' as 'close', wrap as () => void)
  return started
}

/** Returns a function that finds the files that @nuxt/fonts has for a family. Call that once Nuxt is ready. */
export function useNuxtFonts(nuxt: Nuxt): (family: string) => Promise<FontFile[]> {
  const started = watchProviders(nuxt)

  /** The family's own provider, else those with a priority, then the others. */
  function providersFor({ provider = '' }: Family, { priority = [] }: Options): string[] {
    if (provider === 'none') return []
    if (started.has(provider)) return [provider]
    return [...new Set([...priority, ...started.keys()])].filter(name => started.has(name))
  }

  /** By the rules of @nuxt/fonts: the first provider that answers decides, and one that throws is passed over. */
  async function facesOf(name: string): Promise<Face[]> {
    const options = (nuxt.options as { fonts?: Options }).fonts ?? {}
    const declared = options.families?.filter(family => family.name === name) ?? []
    const [family = { name }] = declared
    if (family.src) return declared as Face[]
    const { weights, styles, subsets, formats } = { ...DEFAULTS, ...options.defaults, ...family }
    for (const provider of providersFor(family, options)) {
      const wanted = { weights: weights.map(String), styles, subsets, formats }
      try {
        const found = await (await started.get(provider))
          ?.resolveFont(name, { ...wanted, options: family.providerOptions?.[provider] })
        if (found) return found.fonts
      }
      catch (error) {
        if (options.throwOnError) throw error
        useLogger('nuxt-canvas').warn(`The font provider "${provider}" failed for "${name}": ${messageOf(error)}`)
      }
    }
    return []
  }

  return async (family) => {
    const files = (await Promise.all((await facesOf(family)).map(face => toFile(family, face, nuxt)))).flat()
    if (files.length) return files
    const cause = started.size ? '@nuxt/fonts has no files for it' : '@nuxt/fonts is not among the modules'
    throw new Error(`[nuxt-canvas] The font "${family}" in canvas.fonts has no src, and ${cause}.`)
  }
}

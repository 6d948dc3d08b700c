import { encodePath, joinURL } from 'ufo'
import { assetSource, publicFiles } from '#canvas/wasm'
import { tooManyBytes } from '../order/image-file'
import type { ImageFile } from '../order/image-file'
import { download } from '../resolve/download'
import { createFileCache } from '../site/caches'
import { fetchOwn } from '../site/nested'
import { useSettings } from '../site/settings'

/** Where an edge host keeps the public files: behind Cloudflare's binding, in the server, or on its CDN alone. */
export type AssetSource = 'binding' | 'server' | 'cdn'

interface Bindings {
  __env__?: { ASSETS?: { fetch: typeof fetch } }
}

const recent = createFileCache()

function fetchAsset(path: string): Promise<Response> {
  const { baseURL, siteUrl, limits } = useSettings()
  if (assetSource === 'server') return fetchOwn(path)
  if (assetSource === 'cdn') {
    // Never the request's origin, which a visitor chooses.
    if (!siteUrl) throw new Error('this host reads public files through canvas.siteUrl, which is not set')
    return fetch(new URL(joinURL(baseURL, path), siteUrl), { signal: AbortSignal.timeout(limits.timeout) })
  }
  const assets = (globalThis as Bindings).__env__?.ASSETS
  if (!assets) throw new Error('the Worker has no binding named ASSETS for its public files')
  return assets.fetch(`https://assets.invalid${joinURL(baseURL, path)}`)
}

/** Reads a public file. The build lists them, since a host may answer any other path with a page. */
export async function readPublicFile(path: string, maxBytes = Infinity): Promise<ImageFile | undefined> {
  if (!Object.hasOwn(publicFiles, path)) return
  if (publicFiles[path]! > maxBytes) throw tooManyBytes(maxBytes)
  const known = recent.get(path)
  if (known) return known
  const file = { ...await download(await fetchAsset(encodePath(path)), maxBytes, () => {}), freshFor: Infinity }
  recent.set(path, file)
  return file
}

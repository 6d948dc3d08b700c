import { readFile, stat } from 'node:fs/promises'
import { join, sep } from 'node:path'
import { LRUCache } from 'lru-cache'
import { sha256 } from '../order/digest'
import { IMAGE_EXTENSION, tooManyBytes } from '../order/image-file'
import type { ImageFile } from '../order/image-file'
import { MEGABYTE } from '../order/limits'
import type { AssetDir } from '../site/build-info'

const recent = new LRUCache<string, ImageFile>({ maxSize: 16 * MEGABYTE, sizeCalculation: ({ bytes }) => bytes.length + 256 })

/** Reads the public asset at a path of the site, if there is one. Never reads outside `dirs`. */
export async function readAsset(encodedPath: string, dirs: readonly AssetDir[], maxImageBytes: number): Promise<ImageFile | undefined> {
  let path: string
  try {
    path = decodeURIComponent(encodedPath)
  }
  catch {
    // A browser sends a stray "%" as it is.
    path = encodedPath
  }
  for (const { base, dir, imagesOnly } of dirs) {
    if (!path.startsWith(base) || (imagesOnly && !IMAGE_EXTENSION.test(path))) continue
    const file = join(dir, path.slice(base.length))
    const stats = file.startsWith(join(dir, sep)) ? await stat(file).catch(() => undefined) : undefined
    if (!stats?.isFile()) continue
    if (stats.size > maxImageBytes) throw tooManyBytes(maxImageBytes)
    const key = `${stats.ctimeMs} ${stats.size} ${file}`
    let image = recent.get(key)
    if (!image) {
      const bytes = await readFile(file)
      recent.set(key, image = { bytes, digest: sha256(bytes), freshFor: Infinity })
    }
    return image
  }
}

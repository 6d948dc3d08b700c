import type { Stats } from 'node:fs'
import { readFile, stat } from 'node:fs/promises'
import { join, sep } from 'node:path'
import { decode } from 'ufo'
import { sha256 } from '../order/digest'
import { IMAGE_EXTENSION, tooManyBytes } from '../order/image-file'
import type { ImageFile } from '../order/image-file'
import type { AssetDir } from '../site/build-info'
import { createFileCache } from '../site/caches'

const recent = createFileCache()

/** Where in a folder a path of the site would lie. Never outside it. */
function fileIn({ base, dir, imagesOnly }: AssetDir, path: string): string | undefined {
  if (!path.startsWith(base) || (imagesOnly && !IMAGE_EXTENSION.test(path))) return
  const file = join(dir, path.slice(base.length))
  return file.startsWith(join(dir, sep)) ? file : undefined
}

async function readVersion(file: string, { ctimeMs, size }: Stats): Promise<ImageFile> {
  const key = `${ctimeMs} ${size} ${file}`
  const known = recent.get(key)
  if (known) return known
  const bytes = await readFile(file)
  const image = { bytes, digest: sha256(bytes), freshFor: Infinity }
  recent.set(key, image)
  return image
}

/** Reads the public asset at a path of the site, if there is one. */
export async function readAsset(
  encodedPath: string,
  dirs: readonly AssetDir[],
  maxImageBytes: number,
): Promise<ImageFile | undefined> {
  // A stray "%", which a browser sends as it is, stays.
  const path = decode(encodedPath)
  for (const dir of dirs) {
    const file = fileIn(dir, path)
    if (!file) continue
    const stats = await stat(file).catch(() => undefined)
    if (!stats?.isFile()) continue
    if (stats.size > maxImageBytes) throw tooManyBytes(maxImageBytes)
    return readVersion(file, stats)
  }
}

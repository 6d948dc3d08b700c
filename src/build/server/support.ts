import { copyFile, mkdir, readdir, readFile, rm, stat } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { resolvePath, useLogger } from '@nuxt/kit'
import { build } from 'esbuild'
import { STATIC_DIR } from '../../runtime/core/bridge'
import { CHILD_FILE } from '../../runtime/server/node/pool/messages'
import { sha256 } from '../../runtime/server/order/digest'
import { IMAGE_EXTENSION } from '../../runtime/server/order/image-file'
import { MEGABYTE } from '../../runtime/server/order/limits'
import type { BuildContext } from '../context'

/** Serverless functions have size limits, which a site's photos must not use up. */
const MAX_COPIED_BYTES = 50 * MEGABYTE

async function copy(from: string, to: string): Promise<void> {
  await mkdir(dirname(to), { recursive: true })
  await copyFile(from, to)
}

/** Writes the fonts, and the script of a rendering process, as real files. Returns the script's digest. */
export async function writeSupportFiles(
  { fonts, runtime }: BuildContext,
  dir: string,
  htmlEngine = runtime('server/html/absent'),
): Promise<string> {
  await rm(dir, { recursive: true, force: true })
  await Promise.all([...fonts.files].map(([name, path]) => copy(path, join(dir, 'fonts', name))))
  await build({
    entryPoints: [await resolvePath(runtime('server/node/pool/child'))],
    outfile: join(dir, CHILD_FILE),
    bundle: true,
    alias: { '#canvas/html': await resolvePath(htmlEngine) },
    platform: 'node',
    format: 'esm',
    target: 'node20',
    // Drops the comments that name this machine's paths, which would change the digest.
    minifyWhitespace: true,
    tsconfigRaw: {},
    logLevel: 'error',
  })
  return sha256(await readFile(join(dir, CHILD_FILE)))
}

/** For hosts that keep the public files on a CDN, out of the server's reach: gives the server its own images. */
export async function copyPublicImages(publicDir: string, dir: string): Promise<void> {
  const files = await readdir(publicDir, { recursive: true })
  const images = await Promise.all(files
    .filter(file => IMAGE_EXTENSION.test(file) && !file.startsWith(STATIC_DIR))
    .map(async file => ({ file, size: (await stat(join(publicDir, file))).size })))

  let total = 0
  const kept: string[] = []
  for (const { file, size } of images.sort((a, b) => a.size - b.size)) {
    total += size
    if (total <= MAX_COPIED_BYTES) kept.push(file)
  }
  await Promise.all(kept.map(file => copy(join(publicDir, file), join(dir, file))))

  const leftOut = images.length - kept.length
  if (!leftOut) return
  useLogger('nuxt-canvas').warn(`The ${leftOut} largest public images do not fit in the server's bundle, `
    + 'so it cannot draw them. Load those from a host in canvas.imageHosts.')
}

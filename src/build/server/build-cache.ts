import { existsSync, statSync } from 'node:fs'
import { readdir, rm } from 'node:fs/promises'
import { join, relative } from 'node:path'
import type { Nuxt } from '@nuxt/schema'
import { sha256 } from '../../runtime/server/order/digest'

/** Beside Nuxt's own cache, which hosts carry from build to build. Each app of a workspace has a folder. */
export function buildCacheDirOf({ options: { workspaceDir, rootDir, modulesDir } }: Nuxt): string {
  const candidates = [join(workspaceDir, 'node_modules'), ...modulesDir.toSorted((a, b) => a.length - b.length)]
  const packages = candidates.find(dir => existsSync(dir)) ?? candidates[0]!
  return join(packages, '.cache/nuxt/canvas', sha256(relative(workspaceDir, rootDir)).slice(0, 8))
}

/** Removes the entries that were used least lately, until the rest fit. */
export async function trimBuildCache(dir: string, maxBytes: number): Promise<void> {
  const files = (await readdir(dir).catch(() => [])).map(name => join(dir, name))
  const entries = files.map((file) => {
    const { size = 0, mtimeMs = 0 } = statSync(file, { throwIfNoEntry: false }) ?? {}
    return { file, size, mtimeMs }
  })
  let total = 0
  for (const { file, size } of entries.sort((a, b) => b.mtimeMs - a.mtimeMs)) {
    total += size
    // A cache that cannot be trimmed could not be written either, and that has been said.
    if (total > maxBytes) await rm(file, { force: true, recursive: true }).catch(() => {})
  }
}

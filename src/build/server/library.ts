import { existsSync } from 'node:fs'
import { cp, readFile, realpath } from 'node:fs/promises'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'

export const LIBRARY = '@napi-rs/canvas'

const NOT_NEEDED = /(?:\.md|\.d\.ts|sbom\.cdx\.json|node_modules)$/

export function findPackage(name: string, from: string): string | undefined {
  const dirs = createRequire(from).resolve.paths(name) ?? []
  return dirs.map(dir => join(dir, name)).find(dir => existsSync(dir))
}

async function copyPackage(from: string, to: string): Promise<void> {
  // Tracing may have left a link there.
  const target = await realpath(to).catch(() => to)
  await cp(await realpath(from), target, { recursive: true, force: false, filter: file => !NOT_NEEDED.test(file) })
}

/**
 * Copies the library and each of its installed binaries, whole. Tracing follows only what JavaScript requires, and so
 * misses the `icudtl.dat` that the binary for Windows reads from beside itself.
 */
export async function copyLibrary(entry: string, modulesDir: string): Promise<void> {
  const manifest = await readFile(join(dirname(entry), 'package.json'), 'utf8')
  const { optionalDependencies = {} } = JSON.parse(manifest) as { optionalDependencies?: object }
  await copyPackage(dirname(entry), join(modulesDir, LIBRARY))
  for (const name of Object.keys(optionalDependencies)) {
    const dir = findPackage(name, entry)
    if (dir) await copyPackage(dir, join(modulesDir, name))
  }
}

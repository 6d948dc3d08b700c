import { mkdir, writeFile } from 'node:fs/promises'
import { dirname, join, posix } from 'node:path'
import { gzipSync } from 'node:zlib'

interface Chunk {
  fileName: string
}

interface PluginContext {
  emitFile: (file: { type: 'asset', fileName: string, source: Uint8Array }) => string
}

/** No path, so that the bundler leaves it as it is. Nitro lets only an id with this ending stay outside a bundle. */
const idOf = (name: string): string => `nuxt-canvas:${name}.wasm`
const fileOf = (name: string): string => `wasm/${name}.wasm`

/** Source that defines `compile_<name>`. workerd compiles only what is uploaded as a module. */
export const asModule = (name: string, id = idOf(name)): string =>
  `import module_${name} from ${JSON.stringify(id)}\nconst compile_${name} = () => module_${name}`

/** The same for Nitro 3, which ships any Wasm file that is imported. */
export async function asImportedFile(name: string, binary: Uint8Array, dir: string): Promise<string> {
  const file = join(dir, fileOf(name))
  await mkdir(dirname(file), { recursive: true })
  await writeFile(file, binary)
  return asModule(name, `${file.replaceAll('\\', '/')}?module`)
}

/** The same for Deno, whose hosts bundle scripts alone but let them compile. */
export const asText = (name: string, binary: Uint8Array): string => `
import { gunzipSync as gunzip_${name} } from 'node:zlib'
const packed_${name} = '${gzipSync(binary).toString('base64')}'
let module_${name}
const compile_${name} = () =>
  module_${name} ??= new WebAssembly.Module(gunzip_${name}(Buffer.from(packed_${name}, 'base64')))`

/**
 * Writes the binaries beside the server, and points its imports at them. Nitro 2's `experimental.wasm` would do that,
 * but also changes which build of every other package the app gets.
 */
export function wasmModules(binaries: Map<string, Uint8Array>): object {
  const names = [...binaries.keys()]
  return {
    name: 'nuxt-canvas:wasm',
    resolveId: (id: string) => names.some(name => idOf(name) === id) ? { id, external: true } : undefined,
    renderChunk(code: string, { fileName }: Chunk) {
      const pathTo = (name: string): string => `./${posix.relative(posix.dirname(fileName), fileOf(name))}`
      const pointed = names.reduce((text, name) => text.replaceAll(idOf(name), pathTo(name)), code)
      return pointed === code ? undefined : { code: pointed, map: null }
    },
    generateBundle(this: PluginContext) {
      for (const [name, source] of binaries) this.emitFile({ type: 'asset', fileName: fileOf(name), source })
    },
  }
}

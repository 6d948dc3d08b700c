// npm run bench [phone] [encode] [server] [cards] [html] [stalls] [parsers] [edge] [prerender] [browser] [scenes]
import { execFileSync } from 'node:child_process'
import { mkdirSync, rmSync } from 'node:fs'
import { availableParallelism, cpus } from 'node:os'
import { buildSync } from 'esbuild'
import { createJiti } from 'jiti'

const jiti = createJiti(import.meta.url)
const { BUILDS, ROOT } = await jiti.import('../test/helpers/apps')
const { ENVIRONMENT } = await jiti.import('../src/runtime/server/node/pool/environment')
const PARTS = [
  'phone', 'encode', 'server', 'cards', 'html', 'stalls', 'parsers', 'edge', 'prerender', 'browser', 'scenes',
]
const parts = process.argv.length > 2 ? process.argv.slice(2) : PARTS
if (!process.env.KEEP_BUILDS) rmSync(BUILDS, { recursive: true, force: true })
mkdirSync(BUILDS, { recursive: true })

console.log(`${availableParallelism()} cores, ${cpus()[0].model}, Node ${process.version}\n`)
console.log('| | nuxt-canvas | peer | ratio | target |\n| --- | --- | --- | --- | --- |')
for (const part of parts) {
  // Bundled as the real renderer is, and in a process of its own. It lies as deep as test/helpers, which finds the root
  // by that.
  const outfile = `${ROOT}/bench/.cache/${part}.mjs`
  buildSync({
    entryPoints: [`${ROOT}/bench/${part}.ts`],
    outfile,
    bundle: true,
    packages: 'external',
    alias: {
      'miniflare': `${ROOT}/test/hosts/node_modules/miniflare/dist/src/index.js`,
      '#canvas/html': `${ROOT}/src/runtime/server/html/list.ts`,
    },
    external: [`${ROOT}/test/hosts/node_modules/*`],
    platform: 'node',
    format: 'esm',
  })
  // Both contenders draw in that process, so both get a rendering process's settings.
  const env = { ...process.env, ...part === 'encode' ? ENVIRONMENT : {} }
  execFileSync(process.execPath, [outfile], { env, stdio: 'inherit' })
}
